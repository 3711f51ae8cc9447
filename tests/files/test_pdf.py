"""PDFs, as ReportLab and LibreOffice write them."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from libreoffice import convert, needs_libreoffice
from office_files import check, labels, read
from pdf_files import pdf, wrapped
from support import FIXED, ROOT, TYPO, write

SENTENCES = [
    "図書室は、平日の朝九時から夕方の六時まで開いています。",
    "借りた本は二週間以内に受付へ返却してください。",
    "雑誌の最新号と辞書は、室内でだけ読むことができます。",
    "読みたい本が見つからないときは、係の人に相談しましょう。",
]
TEXT = "".join(SENTENCES)


def text_of(data):
    return read(data, "a.pdf").text


def sentences_in(data):
    return re.findall("[^。\n]+。?", text_of(data))


def picture(canvas):
    canvas._code.append("q 500 0 0 700 50 50 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q")


@given(st.integers(10, 40), st.integers(12, 30))
def test_wrapped_lines_are_joined(width, pitch):
    assert sentences_in(pdf(wrapped(TEXT * 2, width, step=(0, -pitch)))) == SENTENCES * 2


def test_a_vertical_font_is_read_from_right_to_left():
    assert sentences_in(pdf(wrapped(TEXT, 20, x=500, step=(-16, 0)), is_vertical=True)) == SENTENCES


@pytest.mark.parametrize("is_drawn_by_row", [False, True])
def test_columns_are_read_one_after_the_other(is_drawn_by_row):
    lines = wrapped(TEXT[:60], 20) + wrapped(TEXT[60:], 20, x=295)
    lines = sorted(lines, key=lambda line: -line[1]) if is_drawn_by_row else lines
    assert sentences_in(pdf(lines)) == SENTENCES


def test_a_sentence_goes_on_past_running_heads_and_notes(cli, folder):
    text = TEXT[:78] + TYPO + TEXT[77:] + TYPO
    bodies = [
        [*wrapped(text[:80], 20, y=150), (70, 70, "これは注です。", 8)],
        wrapped(text[80:], 20, y=760),
    ]
    pages = [
        [(70, 800, "図書室だより"), *body, (290, 30, f"- {n} -")]
        for n, body in enumerate(bodies, 1)
    ]
    data = pdf(*pages)
    assert text_of(data).replace("\n", "") == f"{text}これは注です。" and "鍵をを" in text[78:81]
    outcome = check(cli, write(folder / "a.pdf", data))
    assert [each["location"] for each in outcome.json] == [{"label": "page 2", "page": 2}] * 2


def test_the_body_of_similar_pages_is_no_running_head():
    page = [(70, 800 - 16 * number, text) for number, text in enumerate(SENTENCES)]
    assert sentences_in(pdf(page, page, page)) == SENTENCES * 3


def test_a_recurring_title_is_read_once():
    pages = [[(70, 790, "図書室だより", 18), *wrapped(text, 20)] for text in (TEXT[:60], TEXT[60:])]
    assert sentences_in(pdf(*pages)) == ["図書室だより", *SENTENCES]


def test_a_line_that_a_few_slides_share_at_their_foot_is_read_once():
    pages = [wrapped(TEXT, 20) + [(70, 60, "・返却の期限")] * (number < 2) for number in range(5)]
    assert text_of(pdf(*pages)).count("・返却の期限") == 1


def test_short_last_lines_at_the_edge_are_no_running_heads():
    page = wrapped(SENTENCES[0], len(SENTENCES[0]) - 2, x=30)
    assert sentences_in(pdf(page, page)) == SENTENCES[:1] * 2


def test_headings_items_and_cells_are_not_joined():
    heading = (70, 730, "図書室の使い方と本の借り方について", 14)
    items = [
        (70, 700, "・借りた本は二週間以内に、受付へ返却"),
        (70, 684, "・雑誌の最新号は、室内で閲覧"),
    ]
    cells = [(70, 600, "本の種類"), (170, 600, "返す場所"), (70, 584, "辞書"), (170, 584, "受付")]
    parts = re.split("[\n↵]", text_of(pdf([heading, *items, *cells])))
    assert sorted(parts) == sorted(["", *(line[2] for line in (heading, *items, *cells))])


def test_a_book_that_is_bound_on_the_right_is_not_read_backwards():
    def page(canvas):
        canvas.setViewerPreference("Direction", "R2L")
        return wrapped(TEXT, 20, x=500, step=(-16, 0))

    assert sentences_in(pdf(page, is_vertical=True)) == SENTENCES


@pytest.mark.parametrize("heading", [[], [(70, 780, "規則"), (230, 780, "補足")]])
def test_the_cells_of_a_row_go_on_across_a_page(heading):
    left, right = "".join(SENTENCES[:2]), "".join(SENTENCES[2:])
    first = [*wrapped(left[:42], 14, y=130), *wrapped(right[:42], 14, x=230, y=130)]
    second = [*wrapped(left[42:], 14, y=760), *wrapped(right[42:], 14, x=230, y=760)]
    above = [(x, 150, text) for x, _, text in heading]
    text = text_of(pdf(above + first, heading + second))
    assert left in text and right in text


def test_a_short_column_at_the_foot_of_a_page_is_no_cell():
    first = wrapped(TEXT[:42], 14, y=130) + wrapped(TEXT[42:84], 14, x=230, y=130)
    rest = TEXT[84:] + TEXT * 4
    second = wrapped(rest[:280], 14, y=760) + wrapped(rest[280:], 14, x=230, y=760)
    assert sentences_in(pdf(first, second)) == SENTENCES * 5


@pytest.mark.parametrize("are_markers_first", [False, True])
def test_items_whose_markers_stand_apart_are_not_joined(are_markers_first):
    items = ["借りた本は、二週間以内に受付へ返却", "雑誌の最新号は、室内の机でだけ閲覧"] * 2
    lines = [
        (x, 700 - 16 * number, text)
        for number, item in enumerate(items)
        for x, text in ((70, "①②③④"[number]), (100, item))
    ]
    data = pdf(sorted(lines, key=lambda line: line[0]) if are_markers_first else lines)
    assert text_of(data)[:-1].split("↵") == [m + i for m, i in zip("①②③④", items, strict=True)]


def test_headings_of_one_length_do_not_make_a_margin():
    lines = [
        (70, 700 - 32 * number - drop, text)
        for number, sentence in enumerate(SENTENCES)
        for drop, text in ((0, "図書室の利用案内事項"), (16, sentence))
    ]
    assert sentences_in(pdf(lines)) == [f"図書室の利用案内事項↵{each}" for each in SENTENCES]


def test_a_word_that_wraps_in_a_narrow_shape_is_joined():
    shape = [(70, 700, "返却された本を書"), (70, 687, "架に戻してから記"), (95, 674, "録する")]
    assert text_of(pdf(shape)) == "返却された本を書架に戻してから記録する\n"


def test_a_line_is_full_if_a_comma_and_a_number_had_no_room():
    cell = ["貸し出しの上限", "は、120冊までと決め", "ています。"]
    lines = [(70, 700 - 13 * number, text) for number, text in enumerate(cell)]
    assert text_of(pdf(lines)) == "".join(cell) + "\n"


def test_a_wide_space_does_not_part_a_line():
    rest = TEXT[14:]
    lines = [(70, 700, "お探しですか？"), (155, 700, TEXT[:14]), *wrapped(rest, 22, y=684)]
    assert text_of(pdf(lines)).replace("\n", "") == f"お探しですか？\u3000{TEXT}"


def test_a_large_label_does_not_part_its_line_from_the_next():
    lines = [(70, 700, "要", 13), (83, 700, "点", 13), (96, 700, SENTENCES[0][:18])]
    assert text_of(pdf([*lines, (70, 684, SENTENCES[0][18:])])) == f"要点{SENTENCES[0]}\n"


def test_a_large_page_number_close_to_the_body_is_dropped():
    bodies = wrapped(TEXT[:60], 20, y=112), wrapped(TEXT[60:], 20, y=112)
    pages = ([*body, (270, 62, str(number), 14)] for number, body in enumerate(bodies, 1))
    assert sentences_in(pdf(*pages)) == SENTENCES


def test_ruby_and_the_marks_of_notes_are_left_out():
    line = [
        (70, 700, "古い"),
        (90, 710, "しょか", 5),
        (90, 700, "書架に本"),
        (130, 704, "1", 6),
        (134, 700, "を戻します。"),
    ]
    assert text_of(pdf(line)) == "古い書架に本を戻します。\n"


def test_pages_without_text_are_named(cli, folder):
    outcome = check(
        cli, write(folder / "a.pdf", pdf([(70, 700, TYPO)], picture, picture, [], picture))
    )
    assert labels(outcome) == ["page 1"] and "(1 only in part)" in outcome.err
    assert "not read: page 2-3, 5, which has no text and needs OCR first" in outcome.err


def test_a_pdf_with_no_text_needs_ocr(cli, folder):
    write(folder / "scan.pdf", pdf(picture))
    status, _, err = check(cli, "scan.pdf")
    assert (status, err) == (
        2,
        "seigo: scan.pdf: not read: a PDF with no text; it needs OCR first\n",
    )


def test_comments_are_named_as_not_read(cli, folder):
    def page(canvas):
        canvas.textAnnotation(TYPO)
        return [(70, 700, FIXED)]

    assert "not read: comments\n" in check(cli, write(folder / "a.pdf", pdf(page))).err


def test_a_pdf_that_opens_without_a_password_is_read():
    from reportlab.lib.pdfencrypt import StandardEncryption

    encryption = StandardEncryption("", "owner", canPrint=0)
    assert text_of(pdf([(70, 700, TYPO)], encrypt=encryption)) == f"{TYPO}\n"


@needs_libreoffice
def test_the_layouts_of_libreoffice_are_read_whole(tmp_path_factory):
    work = tmp_path_factory.mktemp("office")
    ruby = "<text:ruby><text:ruby-base>受付</text:ruby-base><text:ruby-text>うけつけ</text:ruby-text></text:ruby>"
    paragraphs = [SENTENCES[n % 4 :] + SENTENCES[: n % 3] for n in range(60)]
    body = "".join(f"<text:p>{''.join(each)}</text:p>" for each in paragraphs).replace("受付", ruby)
    template = (ROOT / "tests/word/layout.fodt").read_text(encoding="utf-8")
    layouts = [
        write(
            work / f"{mode}{columns}.fodt", template.format(mode=mode, columns=columns, body=body)
        )
        for mode in ("lr-tb", "tb-rl")
        for columns in (1, 2)
    ]
    for path in convert(work, "pdf", *layouts):
        assert sentences_in(path.read_bytes()) == [s for each in paragraphs for s in each], (
            path.name
        )

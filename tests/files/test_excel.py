"""Excel files, as XlsxWriter, openpyxl and LibreOffice write them."""

import io
from contextlib import contextmanager
from xml.etree import ElementTree

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from libreoffice import convert, needs_libreoffice
from office_files import changed_parts, check, labels, parts_of, read, with_link, with_replaced
from openpyxl.comments import Comment
from support import FIXED, TYPO, write

from seigo.files.documents.office.locks import Lock
from seigo.text.edits import Edit

SHEET, STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"


@contextmanager
def workbook(stream, **options):
    with xlsxwriter.Workbook(stream, options) as book:
        yield book, book.add_worksheet("Sheet1")


def column_of(*texts, **options):
    with workbook(stream := io.BytesIO(), **options) as (_, sheet):
        for row, text in enumerate(texts):
            sheet.write_string(row, 0, text)
    return stream.getvalue()


def cells(data):
    rows = openpyxl.load_workbook(io.BytesIO(data)).worksheets[0].iter_rows()
    return [(cell.value, cell.data_type) for row in rows for cell in row]


@pytest.fixture(scope="module")
def ledger():
    with workbook(stream := io.BytesIO()) as (book, first):
        first.write("A1", 120)
        first.write("B1", TYPO)
        first.write_formula("C1", '="窓をを閉めます。"', value="窓をを閉めます。")
        first.write_rich_string(
            "A2", "鍵を", book.add_format({"bold": True}), "を机の上に置きました。"
        )
        first.write_comment("D4", TYPO)
        first.insert_textbox("AB6", TYPO)
        second = book.add_worksheet("4月 '控'え")
        second.write("B7", f"朝です。\n{TYPO}")
        second.write("B8", TYPO)
        second.hide()
    return stream.getvalue()


IN_LEDGER = [
    *("Sheet1!B1", "Sheet1!A2", "Sheet1!D4, comment", "Sheet1!AB6, text box"),
    *("'4月 ''控''え'!B7", "'4月 ''控''え'!B8"),
]


def test_each_finding_names_its_cell_and_formulas_are_not_prose(cli, folder, ledger):
    write(folder / "a.xlsx", ledger)
    outcome = check(cli, ".")
    assert labels(outcome) == IN_LEDGER and outcome.err.startswith("seigo: checked 1 file;")
    assert outcome.json[0]["location"] == {"label": "Sheet1!B1", "sheet": "Sheet1", "cell": "B1"}


def test_the_copy_differs_only_in_the_fixed_text(cli, folder, ledger):
    write(folder / "a.xlsx", ledger)
    assert cli("fix", "a.xlsx").status == 0 and (folder / "a.xlsx").read_bytes() == ledger
    copy = (folder / "a.seigo.xlsx").read_bytes()
    assert changed_parts(ledger, copy) == {STRINGS, "xl/comments1.xml", "xl/drawings/drawing1.xml"}
    assert cells(copy)[:4] == [(120, "n"), (FIXED, "s"), ('="窓をを閉めます。"', "f"), (None, "n")]
    assert (FIXED, "s") in cells(copy)[4:]


def test_openpyxl_writes_cells_and_comments(cli, folder):
    book = openpyxl.Workbook()
    book.create_sheet("Sheet2")["B7"] = TYPO
    book.active["A1"].comment = Comment(TYPO, "Editor")
    book.save(folder / "a.xlsx")
    assert labels(check(cli, "a.xlsx")) == ["Sheet!A1, comment", "Sheet2!B7"]
    assert cli("fix", "a.xlsx").status == 0
    copy = openpyxl.load_workbook(folder / "a.seigo.xlsx")
    assert (copy["Sheet2"]["B7"].value, copy.active["A1"].comment.text) == (FIXED, FIXED)


def test_a_shared_string_changes_only_in_the_cell_that_was_chosen(cli, folder):
    write(folder / "a.xlsx", column_of(TYPO, TYPO, "朝です。"))
    cli("fix", "--interactive", "a.xlsx", stdin=b"n\ny\n")
    copy = (folder / "a.seigo.xlsx").read_bytes()
    assert [value for value, _ in cells(copy)] == [TYPO, FIXED, "朝です。"]
    assert b'uniqueCount="3"' in parts_of(copy)[STRINGS]


TEXTS = st.sampled_from(["鍵を机", "鍵 <&😀", " 鍵\n机"])


@given(
    st.lists(st.tuples(TEXTS, st.sampled_from([None, "", "窓", " "])), min_size=1), st.booleans()
)
def test_openpyxl_reads_the_edited_cells(rows, is_inline):
    old = read(column_of(*(text for text, _ in rows), constant_memory=is_inline), "a.xlsx")
    edits = [
        Edit(at, at + 1, new)
        for at, (_, new) in zip(old.starts, rows, strict=True)
        if new is not None
    ]
    expected = [(text if new is None else new + text[1:], "s") for text, new in rows]
    assert cells(old.edited(edits)) == expected


def test_text_never_becomes_a_formula(cli, folder):
    write(folder / "a.xlsx", column_of(f"={TYPO}"))
    cli("fix", "--all", "a.xlsx")
    assert cells((folder / "a.seigo.xlsx").read_bytes()) == [(f"={FIXED}", "s")]
    file = read(column_of("朝", "を=1+1"), "a.xlsx")
    assert file.obstacle(Edit(2, 3, "")) == file.obstacle(Edit(2, 2, "@")) == Lock.FORMULA.value


def test_furigana_are_not_read_and_stay_over_their_kanji(cli, folder):
    readings = [(0, 1, "カギ"), (1, 3, "ヲヲ"), (3, 4, "ツクエ")]
    furigana = "".join(f'<rPh sb="{a}" eb="{b}"><t>{text}</t></rPh>' for a, b, text in readings)
    path = write(
        folder / "a.xlsx", with_replaced(column_of(TYPO), STRINGS, "</t>", f"</t>{furigana}")
    )
    assert read(path.read_bytes(), "a.xlsx").text == f"{TYPO}\n"
    cli("fix", path)
    strings = ElementTree.fromstring(parts_of((folder / "a.seigo.xlsx").read_bytes())[STRINGS])
    kept = [(each.get("sb"), each.get("eb"), each[0].text) for each in strings[0][1:]]
    assert kept == [("0", "1", "カギ"), ("2", "3", "ツクエ")]


def test_an_escaped_line_end_stays(cli, folder):
    cli("fix", write(folder / "a.xlsx", column_of(f"朝です。\r\n{TYPO}_x0041_")))
    strings = parts_of((folder / "a.seigo.xlsx").read_bytes())[STRINGS].decode()
    assert f"朝です。_x000D_\n{FIXED}_x005F_x0041_" in strings


@pytest.mark.parametrize(
    "use",
    [
        lambda sheet: sheet.add_table("A1:A3", {"columns": [{"header": TYPO}]}),
        lambda sheet: sheet.write_formula("B1", f'=COUNTIF(A:A,"{TYPO}")'),
        lambda sheet: sheet.data_validation("A1", {"validate": "list", "source": ["a", TYPO]}),
    ],
)
def test_a_text_that_the_workbook_depends_on_is_not_fixed(cli, folder, use):
    with workbook(folder / "a.xlsx") as (_, sheet):
        sheet.write("A1", TYPO)
        use(sheet)
    outcome = cli("fix", "--all", "--language", "en", "a.xlsx")
    assert outcome.status == 1 and f"{Lock.KEY.value.en} [Sheet1!A1]" in outcome.err
    assert not (folder / "a.seigo.xlsx").exists()


def test_a_thread_is_reported_once_and_a_chart_without_its_cells(cli, folder):
    with workbook(stream := io.BytesIO()) as (book, sheet):
        sheet.write_row("A1", [TYPO, 1])
        sheet.write_comment("B2", f"[Threaded comment]\n{TYPO}")
        chart = book.add_chart({"type": "pie"})
        chart.add_series({"categories": "=Sheet1!$A$1:$A$1", "values": "=Sheet1!$B$1:$B$1"})
        chart.set_title({"name": TYPO})
        sheet.insert_chart("C3", chart)
    thread = f'<all><threadedComment ref="B2"><text>{TYPO}</text></threadedComment></all>'
    write(
        folder / "a.xlsx",
        with_link(stream.getvalue(), SHEET, "threadedComment", "xl/t.xml", thread),
    )
    assert labels(check(cli, "a.xlsx")) == ["Sheet1!A1", "Sheet1!B2, comment", "Sheet1!C3, chart"]


def test_cells_need_not_name_themselves(cli, folder):
    unnamed = (
        f'<row><c/><c t="inlineStr"><is><t>{TYPO}</t></is></c><c t="str"><v>{TYPO}</v></c></row>'
    )
    write(folder / "a.xlsx", with_replaced(column_of("a"), SHEET, "</row>", f"</row>{unnamed}"))
    assert labels(check(cli, "a.xlsx")) == ["Sheet1!B2", "Sheet1!C2"]


@pytest.mark.parametrize(
    ("use", "notice"),
    [
        (lambda sheet: sheet.set_header(f"&C{TYPO}"), "the headers and footers for printing"),
        (lambda sheet: sheet.insert_button("A1", {"caption": TYPO}), "text in forms"),
        (
            lambda sheet: sheet.data_validation("A1", {"validate": "any", "input_message": TYPO}),
            "the lists and messages of data validation",
        ),
    ],
)
def test_what_is_not_read_is_named(cli, folder, use, notice):
    with workbook(folder / "a.xlsx") as (_, sheet):
        use(sheet)
    assert f"a.xlsx: not read: {notice}\n" in check(cli, "a.xlsx").err


@needs_libreoffice
def test_libreoffice_writes_a_workbook_and_opens_its_copy(cli, folder, ledger, tmp_path_factory):
    work = tmp_path_factory.mktemp("office")
    [written] = convert(work, "xlsx", write(folder / "a.xlsx", ledger))
    assert labels(check(cli, written)) == IN_LEDGER
    assert [cli("fix", path).status for path in (written, "a.xlsx")] == [0, 0]
    own = (folder / "a.seigo.xlsx").rename(folder / "own.xlsx")
    for opened in convert(work, "fods", work / "a.seigo.xlsx", own):
        text = "".join(ElementTree.parse(opened).getroot().itertext())
        assert TYPO not in text and text.count(FIXED) == 6 and "窓をを閉めます。" in text

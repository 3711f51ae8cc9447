"""PowerPoint files, as python-pptx and LibreOffice write them."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from libreoffice import convert, needs_libreoffice
from office_files import changed_parts, check, labels, parts_of, read, with_link, with_replaced
from pptx import Presentation
from pptx.chart.data import CategoryChartData
from pptx.enum.chart import XL_CHART_TYPE
from support import FIXED, HABIT, LAPSE, TYPO, git, write

from seigo.files.documents.office.locks import Lock
from seigo.text.edits import Edit, apply_edits

BOX = (0, 0, 5_000_000, 1_000_000)
SLIDE = "ppt/slides/slide1.xml"


def saved(deck):
    deck.save(stream := io.BytesIO())
    return stream.getvalue()


def deck_of(*slides):
    """Make a deck with one text box on each slide, from the texts of its runs."""
    deck = Presentation()
    for runs in slides:
        box = deck.slides.add_slide(deck.slide_layouts[6]).shapes.add_textbox(*BOX)
        for number, text in enumerate(runs):
            run = box.text_frame.paragraphs[0].add_run()
            run.text, run.font.bold = text, number % 2 == 1
    return deck


@pytest.fixture(scope="module")
def talk():
    deck = deck_of(["鍵を", "を机の上に", "置きました。"], ["表です。"], [TYPO])
    _, second, third = deck.slides
    second.shapes.add_table(2, 2, *BOX).table.cell(1, 0).text = TYPO
    second.shapes.add_group_shape().shapes.add_group_shape().shapes.add_textbox(*BOX).text = TYPO
    second.notes_slide.notes_text_frame.text = f"朝です。\v{TYPO}"
    third.element.set("show", "0")
    order = deck.slides._sldIdLst
    order.insert(0, order[2])  # The parts' numbers are now not those of the slides.
    return saved(deck)


IN_TALK = ["slide 1", "slide 2", "slide 3, table 1, row 2, column 1", "slide 3", "slide 3, notes"]


def test_each_finding_names_its_slide(cli, folder, talk):
    write(folder / "d/talk.pptx", talk)
    outcome = check(cli, "d")
    assert labels(outcome) == IN_TALK and outcome.err.startswith("seigo: checked 1 file;")
    assert outcome.json[4]["location"] == {"label": "slide 3, notes", "slide": 3, "story": "notes"}
    assert "paragraph" not in outcome.json[0]


def test_every_output_says_where_to_look(cli, folder):
    write(folder / "a.pptx", saved(deck_of([HABIT.replace("\n", "")], [LAPSE + TYPO])))
    for flags in ([], ["--format", "github"], ["--format", "sarif"], ["--show-prose"]):
        assert "スライド 2" in cli("check", *flags, "a.pptx").out
    assert "<span>スライド 2</span>" in cli("check", "--format", "html", "a.pptx").out
    assert "プリンタ [スライド 2]" in cli("variants", "a.pptx").out
    [word] = cli("variants", "--format", "json", "a.pptx").json
    assert word["spellings"][1]["places"][0]["location"]["slide"] == 2
    results = cli("check", "--format", "sarif", "a.pptx").json["runs"][0]["results"]
    assert results and not any(each["fixes"] for each in results)
    assert ",line=" not in cli("check", "--format", "github", "a.pptx").out


def test_the_copy_differs_only_in_the_fixed_text(cli, folder, talk):
    write(folder / "talk.pptx", talk)
    outcome = cli("fix", "--language", "en", "talk.pptx")
    assert outcome.status == 0 and "fixed 5, in talk.seigo.pptx" in outcome.err
    assert (folder / "talk.pptx").read_bytes() == talk
    copy = (folder / "talk.seigo.pptx").read_bytes()
    old, new = parts_of(talk), parts_of(copy)
    assert list(old) == list(new) and len(changed_parts(talk, copy)) == 4
    for name in changed_parts(talk, copy):
        assert new[name].decode() == old[name].decode().replace("をを", "を").replace(
            ">を机", ">机"
        )
    runs = Presentation(io.BytesIO(copy)).slides[1].shapes[0].text_frame.paragraphs[0].runs
    assert [(run.text, run.font.bold) for run in runs][:2] == [("鍵を", False), ("机の上に", True)]
    assert "1 written by seigo fix" in cli("check", "--language", "en", ".").err


def test_a_clean_deck_gets_no_copy(cli, folder):
    path = write(folder / "a.pptx", saved(deck_of([FIXED])))
    assert cli("fix", path).status == 0 and list(folder.iterdir()) == [path]


def test_charts_smartart_comments_and_templates_are_read(cli, folder):
    deck, data = deck_of([FIXED]), CategoryChartData()
    data.categories = [TYPO]
    data.add_series("A", [1])
    chart = deck.slides[0].shapes.add_chart(XL_CHART_TYPE.PIE, *BOX, data).chart
    chart.chart_title.text_frame.text = TYPO
    deck.slide_master.placeholders[0].text = TYPO  # a prompt, which no slide shows
    shown = deck_of([TYPO]).slides[0].shapes[0].element
    deck.slide_master.shapes._spTree.append(shown)
    paragraph = f"<p><r><t>{TYPO}</t></r></p>"
    file = with_link(saved(deck), SLIDE, "diagramData", "ppt/d.xml", f"<d><t>{paragraph}</t></d>")
    file = with_replaced(file, SLIDE, "</p:spTree>", '<relIds r:dm="rId900"/></p:spTree>')
    comments = f"<cmLst><cm><text>{TYPO}</text></cm><cm><txBody>{paragraph}</txBody></cm></cmLst>"
    write(folder / "a.pptx", with_link(file, SLIDE, "comments", "ppt/c.xml", comments, "rId901"))
    stories = ["chart", "chart", "SmartArt", "comment", "comment", "slide master"]
    assert labels(check(cli, "a.pptx")) == [f"slide 1, {each}" for each in stories]
    outcome = cli("fix", "--all", "--language", "en", "--format", "json", "a.pptx")
    assert labels(outcome) == ["slide 1, chart", "slide 1, SmartArt"]
    assert Lock.DERIVED.value.en in outcome.err and Lock.STORED_TWICE.value.en in outcome.err


@pytest.mark.parametrize(
    ("old", "new", "notice"),
    [
        ('name="TextBox 1"', f'name="a" descr="{TYPO}"', "alt text"),
        ('<a:rPr b="0"', '<a:rPr strike="sngStrike"', "struck-out text"),
        ("</a:p>", f"<m><t>{TYPO}</t></m></a:p>", "words in equations"),
        ("</p:spTree>", "<p:oleObj/></p:spTree>", "embedded files"),
        ("</p:spTree>", f"<unknown>{TYPO}</unknown></p:spTree>", "WordArt or other text"),
    ],
)
def test_what_is_not_read_is_named(cli, folder, old, new, notice):
    write(folder / "a.pptx", with_replaced(saved(deck_of([FIXED])), SLIDE, old, new))
    assert f"a.pptx: not read: {notice}" in check(cli, "a.pptx").err


@pytest.mark.parametrize(
    "description", ["机 枠線", "時計 単色塗りつぶし", "本棚&#xA;&#xA;自動的に生成された説明"]
)
def test_the_alt_text_that_office_writes_gets_no_notice(description):
    attributes = f'name="a" descr="{description}"'
    data = with_replaced(saved(deck_of([FIXED])), SLIDE, 'name="TextBox 1"', attributes)
    assert read(data, "a.pptx").unread == []


def test_a_fallback_is_not_read_but_is_fixed_if_it_says_the_same():
    same, other = (f"<p><r><t>{text}</t></r></p>" for text in (TYPO, "この版では表示できません。"))
    both = "<AlternateContent><Choice>{}</Choice><Fallback>{}</Fallback></AlternateContent>"
    shapes = both.format(same, same) + both.format("", other)
    file = read(
        with_replaced(saved(deck_of([])), SLIDE, "</p:spTree>", f"{shapes}</p:spTree>"), "a.pptx"
    )
    assert file.text == f"{TYPO}\n"
    assert parts_of(file.edited([Edit(2, 3, "")]))[SLIDE].decode().count(FIXED) == 2


WORDS = st.text("鍵を机 a<&😀", min_size=1, max_size=4)
STEPS = st.lists(st.tuples(st.integers(1, 3), st.integers(0, 3), WORDS), min_size=1)


@given(st.lists(WORDS, min_size=1, max_size=5), STEPS)
def test_python_pptx_reads_the_edited_text(runs, steps):
    old = read(saved(deck_of(runs)), "a.pptx")
    edits, end = [], -1
    for gap, length, text in steps:
        edit = Edit(end + gap, end := end + gap + length, text)
        edits += [edit] * (end < len(old.text))
    [shape] = Presentation(io.BytesIO(old.edited(edits))).slides[0].shapes
    assert shape.text + "\n" == apply_edits(old.text, edits)


def test_only_changed_paragraphs_are_reported_and_a_deck_is_evidence(cli, folder):
    git("init")
    write(folder / "a.pptx", saved(deck_of([TYPO], [HABIT.replace("\n", "")])))
    git("add", ".")
    git("commit", "-m", "a")
    write(
        folder / "a.pptx", saved(deck_of([TYPO], [HABIT.replace("\n", "")], ["窓をを閉めます。"]))
    )
    git("add", ".")
    assert labels(check(cli, "--staged")) == labels(check(cli, "--since", "HEAD")) == ["slide 3"]
    write(folder / "b.md", LAPSE)
    assert ("b.md", "variant") in [(each["path"], each["code"]) for each in check(cli, ".").json]


@needs_libreoffice
def test_libreoffice_writes_a_deck_and_opens_its_copy(cli, folder, talk, tmp_path_factory):
    work = tmp_path_factory.mktemp("office")
    [written] = convert(work, "pptx", write(folder / "talk.pptx", talk))
    assert labels(check(cli, written)) == IN_TALK
    assert [cli("fix", path).status for path in (written, "talk.pptx")] == [0, 0]
    own = (folder / "talk.seigo.pptx").rename(folder / "own.pptx")
    for opened in convert(work, "fodp", work / "talk.seigo.pptx", own):
        text = opened.read_text(encoding="utf-8")
        assert "をを" not in text and text.count(FIXED) == 4

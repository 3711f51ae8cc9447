"""ODT, EPUB and RTF, as LibreOffice and other programs write them."""

import pytest
from libreoffice import convert, needs_libreoffice
from office_files import check, labels, read
from support import ROOT, TYPO, write
from word_files import archive, epub

from seigo.files.documents.causes import Unread

BODY = ["paragraph 2", "paragraph 4", "paragraph 6", "paragraph 7", "paragraph 8", "paragraph 9"]
STORIES = ["text box", "footnote", "endnote", "header", "footer", "comment"]


@needs_libreoffice
@pytest.mark.parametrize(("kind", "cell"), [("odt", ", table 1, row 1, column 2"), ("rtf", "")])
def test_every_story_of_a_report_is_read(cli, tmp_path_factory, kind, cell):
    [path] = convert(tmp_path_factory.mktemp("office"), kind, ROOT / "tests/word/report.fodt")
    outcome = check(cli, path)
    body = [each + cell * (each == "paragraph 6") for each in BODY]
    assert labels(outcome) == body + [f"{story} 1, paragraph 1" for story in STORIES]
    assert "not read: hidden text\n" in outcome.err
    text = read(path.read_bytes(), path.name).text
    assert (
        "\n📚 雑誌と辞書意外の" in text
        and "\n｜書架《しょか》に本" in text
        and "古い本" not in text
    )


@needs_libreoffice
def test_a_book_of_libreoffice_is_read_with_its_ruby(tmp_path_factory):
    [path] = convert(tmp_path_factory.mktemp("office"), "epub", ROOT / "tests/word/report.fodt")
    text = read(path.read_bytes(), path.name).text
    assert "\n｜書架《しょか》に本をを戻して" in text and f"\n{TYPO}\n" in text


def test_the_fields_and_merged_cells_of_an_odt(cli, folder):
    cell = f"<table-cell><p><date>今日</date>、{TYPO}</p></table-cell>"
    table = f"<table><table-row><table-cell/><covered-table-cell/>{cell}</table-row></table>"
    data = archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.text",
            "content.xml": f"<a><body>{table}</body></a>",
        }
    )
    assert read(data, "a.odt").text == f"今日、{TYPO}\n"
    assert labels(check(cli, write(folder / "a.odt", data))) == [
        "paragraph 1, table 1, row 1, column 3"
    ]


def test_a_book_is_read_in_the_order_of_its_spine(cli, folder):
    first = f"<h1><ruby>鍵<rt>かぎ</rt></ruby>の話</h1><p>{TYPO}</p>"
    write(folder / "a.epub", epub({"z 1.xhtml": first, "a.xhtml": f"<p>{TYPO}</p>"}))
    assert labels(check(cli, ".")) == [
        "鍵の話 (book/z 1.xhtml), paragraph 2",
        "book/a.xhtml, paragraph 1",
    ]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("<ruby>書<rt>しょ</rt>架<rt>か</rt></ruby>に", "｜書《しょ》｜架《か》に"),
        (
            "<ruby><rb>書架</rb><rp>（</rp><rt><b>しょか</b></rt><rp>）</rp></ruby>に",
            "｜書架《しょか》に",
        ),
        ("<ruby>書架<rp>(<rt>しょか<rp>)</ruby>に", "｜書架《しょか》に"),
        ("<p>\n  鍵を\n  <em>机</em>に&#x7f6e;く&amp;<br/>\n a\n b </p>", "鍵を机に置く&↵a b"),
        (
            "<script/><p>鍵<sup>1</sup>と<code>を<b>を</b></code>と<img/></p><pre>をを</pre>",
            "鍵と\ufffcと\ufffc",
        ),
        ("<ul><li>鍵<li><code>a<li>机</ul>", "鍵\n\ufffc\n机"),
        ("<p><![CDATA[鍵<を]]></p>", "鍵<を"),
    ],
)
def test_the_text_of_a_page(markup, text):
    assert read(epub({"a.xhtml": markup}), "a.epub").text == f"{text}\n"


def test_what_is_not_read_of_a_book_is_named():
    file = read(
        epub({"a.xhtml": f'<p>鍵<del>古い</del><img alt="{TYPO}"/></p><pre>{TYPO}</pre>'}), "a.epub"
    )
    assert file.unread == [Unread.STRUCK.value, Unread.ALT_TEXT.value, Unread.PREFORMATTED.value]


FONTS = rb"{\fonttbl{\f0\fcharset128 \'82\'6c\'82\'72;}{\f1\fcharset0 Century;}}"


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (rb"\ansicpg932 \'8c\'ae\'82\'f0\par \'83e\'83\\\'83\{", "鍵を\nテソボ"),
        (rb"\ansicpg1252" + FONTS + rb"\f0 \'8c" + b"\r\n" + rb"\'ae{\f1 \'e9}\'82\'f0", "鍵éを"),
        (rb"\ansicpg932 " + "鍵を".encode("cp932"), "鍵を"),
        (rb"\uc2\u-27787\'8c\'ae\uc0\u12434 \uc1\u-10179?\u-8704?!", "鍵を😀!"),
        (rb"a{\deleted b\par}{\*\unknown c}{\info{\title d}}e\line f", "ae↵f"),
        (rb"a{\pict\bin3 }}}}b", "a\ufffcb"),
        (rb'{\field{\*\fldinst HYPERLINK "x"}{\fldrslt a}}\cell b\cell\row', "a\nb"),
        (b"a\\\nb", "a\nb"),
    ],
)
def test_the_text_of_rtf(markup, text):
    file = read(rb"{\rtf1 %s}" % markup, "a.rtf")
    assert (file.text, file.unread) == (f"{text}\n", [])

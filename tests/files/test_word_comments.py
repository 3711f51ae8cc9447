"""Each finding that is not applied to a Word file becomes a comment."""

import io
import re
import time
from datetime import datetime, timedelta, timezone

import docx as python_docx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from office_files import changed_parts, parts_of
from support import FIXED, TYPO
from word_files import docx, read_word_file, run

from seigo.files.documents.office.word.file import WordComment

UNSURE = "明日は資料配ります。"


def written(folder, *paragraphs, header="", comment=""):
    document = python_docx.Document()
    runs = [document.add_paragraph().add_run(text) for text in paragraphs]
    if header:
        document.sections[0].header.paragraphs[0].text = header
    if comment:
        document.add_comment(runs[0], comment, author="Editor")
    document.save(folder / "a.docx")
    return folder / "a.docx"


def comments_in(data):
    """List the author, the first line and the marked text of each comment."""
    body = parts_of(data)["word/document.xml"].decode()

    def marked(number):
        found = re.search(
            f'RangeStart w:id="{number}"/>(.*)<w:commentRangeEnd w:id="{number}"', body
        )
        assert f'<w:commentReference w:id="{number}"/>' in body
        return re.sub("<w:delText.*?</w:delText>|<[^>]*>", "", found[1])

    comments = python_docx.Document(io.BytesIO(data)).comments
    return [(each.author, each.paragraphs[0].text, marked(each.comment_id)) for each in comments]


def test_a_copy_is_written_even_with_no_sure_fix(cli, folder):
    original = written(folder, FIXED, UNSURE).read_bytes()
    [finding] = cli("check", "--format", "json", "a.docx").json
    outcome = cli("fix", "a.docx")
    assert outcome.status == 1 and "残る 1 件の指摘をコメントとして a.seigo.docx に" in outcome.err
    copy = (folder / "a.seigo.docx").read_bytes()
    marked = read_word_file(original).text[finding["start"] : finding["end"]]
    assert comments_in(copy) == [("Seigo", finding["message"], marked)]
    assert (folder / "a.docx").read_bytes() == original
    listings = {"[Content_Types].xml", "word/_rels/document.xml.rels"}
    assert changed_parts(original, copy) == {"word/document.xml", "word/comments.xml", *listings}


def test_applied_fixes_get_no_comment_and_other_comments_stay(cli, folder):
    written(folder, TYPO + UNSURE, header=UNSURE, comment="見てください")
    cli("fix", "--language", "en", "a.docx")
    theirs, in_body, of_header = comments_in((folder / "a.seigo.docx").read_bytes())
    assert theirs == ("Editor", "見てください", FIXED + UNSURE)
    assert in_body[0] == of_header[0] == "Seigo" and in_body[2] in "資料配り"
    assert of_header[1] == f"header 1, paragraph 1: {in_body[1]}"


def test_no_second_copy_repeats_the_comments(cli, folder):
    written(folder, UNSURE)
    for name in ("a.docx", "a.docx", "a.seigo.docx"):
        assert cli("fix", name).status == 1
    assert sorted(path.name for path in folder.iterdir()) == ["a.docx", "a.seigo.docx"]


def test_a_clean_file_gets_no_copy(cli, folder):
    path = written(folder, FIXED)
    assert cli("fix", path).status == 0 and list(folder.iterdir()) == [path]


@given(st.lists(st.tuples(st.integers(0, 8), st.integers(1, 4)), min_size=1, max_size=4))
def test_comments_may_overlap_anywhere(spans):
    inserted = f'<w:ins w:id="1" w:author="Editor">{run("いうえ")}</w:ins>'
    old = read_word_file(
        docx(run("あ", "<w:b/>") + inserted + f"<w:hyperlink>{run('おかきくけ')}</w:hyperlink>")
    )
    comments = [WordComment(start, min(start + n, 9), ("<&\0",)) for start, n in spans]
    parts = parts_of(old.with_comments(comments, "en").body)
    body = parts["word/document.xml"].decode()
    numbers = re.findall(r'<w:comment w:id="(\d+)"', parts["word/comments.xml"].decode())
    for number, (start, end, _) in zip(numbers, comments, strict=True):
        marked = re.search(f'Start w:id="{number}"/>(.*)<w:commentRangeEnd w:id="{number}"', body)[
            1
        ]
        assert re.sub("<[^>]*>", "", marked) == old.text[start:end]


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="cannot set the time zone")
def test_changes_and_comments_carry_the_local_time(cli, folder):
    written(folder, TYPO, UNSURE)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "JST-9")
        time.tzset()
        cli("fix", "a.docx")
    time.tzset()
    xml = b"".join(parts_of((folder / "a.seigo.docx").read_bytes()).values())
    dates = re.findall(rb'w:author="Seigo" w:date="([^"]*)Z"', xml)
    in_japan = datetime.now(timezone(timedelta(hours=9))).replace(tzinfo=None)
    ages = [in_japan - datetime.fromisoformat(date.decode()) for date in dates]
    assert len(ages) == 2 and all(timedelta(0) <= age < timedelta(hours=1) for age in ages)

"""Word files, with the markup that Word itself writes."""

import io
import os
import stat
import zipfile
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import FIXED, HABIT, LAPSE, TYPO, write
from word_files import LINKS, NAMESPACE, archive, docx, read_word_file, run

from seigo.errors import SeigoError
from seigo.files.documents.causes import Unread
from seigo.files.documents.office.locks import Lock
from seigo.text.edits import Edit, apply_edits

W = f"{{{NAMESPACE}}}"
BY_EDITOR = 'w:id="1" w:author="Editor"'


def field(instruction, result=""):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{each}"/></w:r>' for each in ("begin", "separate", "end")
    )
    return begin + run(instruction, tag="instrText") + separate + run(result) + end


def control(properties, content):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


def ruby(base, reading):
    return f"<w:r><w:ruby><w:rt>{run(reading)}</w:rt><w:rubyBase>{run(base)}</w:rubyBase></w:ruby></w:r>"


def text_box(text):
    box = f"<w:txbxContent><w:p>{run(text)}</w:p></w:txbxContent>"
    return f"<w:r><AlternateContent><Choice>{box}</Choice><Fallback>{box}</Fallback></AlternateContent></w:r>"


def main_part(data):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read("word/document.xml"))


def rejected(element, around=()):
    """Each character and sign with all that encloses it, once Seigo's changes are rejected."""
    is_ours = element.get(f"{W}author") == "Seigo"
    if element.tag == f"{W}rPr" or (is_ours and element.tag == f"{W}ins"):
        return []
    if element.tag in (f"{W}t", f"{W}delText"):
        return [(character, around) for character in element.text or ""]
    if not is_ours:
        around += (element.tag, *(each.tag for each in element.iterfind(f"{W}rPr/*")))
    return [x for child in element for x in rejected(child, around)] if len(element) else [around]


WORDS = st.text("鍵を机 a<&😀", min_size=1, max_size=4)
STYLES = st.sampled_from(["", "<w:b/>", f"<w:i/><w:rPrChange {BY_EDITOR}><w:rPr/></w:rPrChange>"])
RUNS = st.builds(run, WORDS, STYLES)
WRAPPERS = [
    "<w:hyperlink>{}</w:hyperlink>",
    f"<w:ins {BY_EDITOR}>{{}}</w:ins>",
    f"<w:moveTo {BY_EDITOR}>{{}}</w:moveTo>",
    control("", "{}"),
]
PIECES = st.one_of(
    RUNS,
    RUNS,
    st.builds(str.format, st.sampled_from(WRAPPERS), st.lists(RUNS, min_size=1).map("".join)),
    st.builds(field, st.sampled_from(["REF a", "HYPERLINK a"]), WORDS),
    st.builds(text_box, WORDS),
    st.sampled_from(
        [
            ruby("鍵", "かぎ"),
            f"<w:del {BY_EDITOR}>{run('古', tag='delText')}</w:del>",
            "<w:r><w:t>上</w:t><w:tab/><w:lastRenderedPageBreak/><w:t>下</w:t></w:r>",
            '<w:bookmarkStart w:id="2"/>',
            run("隠", "<w:vanish/>"),
        ]
    ),
)


@settings(max_examples=150)
@given(
    st.lists(st.lists(PIECES, max_size=4).map("".join), min_size=1, max_size=2),
    st.lists(st.tuples(st.integers(1, 3), st.integers(0, 3), st.just("") | WORDS), min_size=1),
    st.sampled_from(["utf-8", "utf-16"]),
)
def test_edits_can_be_accepted_or_rejected_and_nothing_else_changes(paragraphs, steps, encoding):
    old = read_word_file(docx(*paragraphs, encoding=encoding))
    edits, end = [], -1
    for gap, length, text in steps:
        edit = Edit(end + gap, end := end + gap + length, text)
        if end < len(old.text) and not old.obstacle(edit):
            edits.append(edit)
    data = old.edited(edits)
    assert read_word_file(data).text == apply_edits(old.text, edits)
    root = main_part(data)
    assert rejected(root) == rejected(main_part(old.body))
    assert not root.findall(f".//{W}del//{W}t") and not root.findall(f".//{W}ins/{W}ins")
    ours = [each.get(f"{W}id") for each in root.iter() if each.get(f"{W}author") == "Seigo"]
    theirs = {each.get(f"{W}id") for each in main_part(old.body).iter()}
    assert len(set(ours) - theirs) == len(ours)
    assert zipfile.ZipFile(io.BytesIO(data)).read("word/media/a.png") == b"\x89PNG"


def test_both_copies_of_a_text_box_are_fixed():
    data = read_word_file(docx(text_box(TYPO))).edited([Edit(3, 4, "")])
    assert [each.text for each in main_part(data).iter(f"{W}delText")] == ["を", "を"]


def test_a_particle_after_a_bold_word_is_not_bold():
    data = read_word_file(docx(run("鍵", "<w:b/>") + run("机"))).edited([Edit(1, 1, "を")])
    assert main_part(data).find(f".//{W}ins//{W}b") is None


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (
            run("鍵") + f"<w:moveFrom>{run('古')}</w:moveFrom><w:moveTo>{run('を')}</w:moveTo>",
            "鍵を",
        ),
        (f"<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run('鍵')}</w:p><w:p>{run('を')}", "鍵を"),
        (ruby("鍵", "かぎ") + field(r"EQ \o\ad(\s\up 9(つくえ),机)"), "｜鍵《かぎ》｜机《つくえ》"),
        (run("式") + "<oMath><t>x</t></oMath><w:r><w:br/><w:tab/></w:r>", "式\ufffc↵\t"),
        (run("鍵", '<w:vanish w:val="0"/>') + f"<w:smartTag>{run('を')}</w:smartTag>", "鍵を"),
    ],
)
def test_the_text_is_that_with_all_changes_accepted(body, text):
    file = read_word_file(docx(body))
    assert (file.text, file.unread) == (f"{text}\n", [])


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        (run(TYPO, "<w:strike/>"), Unread.STRUCK),
        ("<w:r><w:drawing><chart/></w:drawing></w:r>", Unread.CHARTS),
        ("<w:r><w:drawing><relIds/></w:drawing></w:r>", Unread.SMART_ART),
        (f'<w:r><w:drawing><docPr descr="{TYPO}"/></w:drawing></w:r>', Unread.ALT_TEXT),
        (f'<w:r><w:pict><textpath string="{TYPO}"/></w:pict></w:r>', Unread.DRAWN),
        (f"<oMath><t>{TYPO}</t></oMath>", Unread.EQUATIONS),
        ("<w:altChunk/>", Unread.EMBEDDED),
    ],
)
def test_what_is_not_read_is_named(cli, folder, body, kind):
    write(folder / "a.docx", docx(body))
    for command in (["check"], ["check", "--show-prose"], ["fix"], ["variants"]):
        assert f"a.docx: 読んでいない部分: {kind.value.ja}\n" in cli(*command, "a.docx").err


@pytest.mark.parametrize(
    ("body", "lock"),
    [
        (field("TOC", TYPO), Lock.FIELD),
        (f'<w:fldSimple w:instr="TITLE">{run(TYPO)}</w:fldSimple>', Lock.FIELD),
        (control("<w:dataBinding/>", run(TYPO)), Lock.CONTROL),
        (control('<w:lock w:val="contentLocked"/>', run(TYPO)), Lock.CONTROL),
    ],
)
def test_generated_text_is_checked_but_not_fixed(cli, folder, body, lock):
    path = write(folder / "a.docx", docx(body))
    assert "うち 0 件は" in cli("check", path).err
    outcome = cli("fix", "--interactive", path, stdin=b"y\n")
    assert (outcome.status, read_word_file((folder / "a.seigo.docx").read_bytes()).text) == (
        1,
        f"{TYPO}\n",
    )
    assert lock.value.ja in outcome.err and "q: " not in outcome.err


def test_paragraphs_are_never_joined(cli, folder):
    write(folder / "a.docx", docx(run("次の物を、"), run("机に置きます。")))
    found = cli("check", "--show-prose", "--format", "json", "--input-format", "md", "a.docx").json
    assert [each["text"] for each in found] == ["次の物を、", "机に置きます。"]


def test_no_output_lets_a_program_patch_the_original(cli, folder):
    write(folder / "a.docx", docx("", run(TYPO)))
    assert cli("check", "a.docx").out.splitlines()[0].endswith("%) [段落 2]")
    [result] = cli("check", "--format", "sarif", "a.docx").json["runs"][0]["results"]
    assert result["fixes"] == [] and "region" not in result["locations"][0]["physicalLocation"]
    annotation = cli("check", "--format", "github", "a.docx").out
    assert annotation.startswith("::warning file=a.docx,title=") and "[段落 2]" in annotation
    lines = cli("fix", "--diff", "a.docx").out.splitlines()
    assert f"# +{FIXED}" in lines and all(line.startswith("# ") for line in lines)


def test_a_copy_replaces_nothing_and_is_not_checked_again(cli, folder):
    original = write(folder / "a.docx", docx(run(TYPO)))
    original.chmod(0o400)
    write(folder / "~$a.docx", b"\5owner\0\0")
    assert [cli("fix", ".").status for _ in range(2)] == [0, 0]
    [copy] = folder.glob("a.seigo*")
    assert (copy.name, read_word_file(copy.read_bytes()).text) == ("a.seigo.docx", f"{FIXED}\n")
    assert os.name != "posix" or stat.S_IMODE(copy.stat().st_mode) == 0o600
    reviewed = write(copy, docx(run(FIXED))).read_bytes()
    err = cli("fix", "--language", "en", "--jobs", "2", ".").err
    assert "as tracked changes in a.seigo-2.docx" in err and copy.read_bytes() == reviewed
    assert "(1 written by seigo fix, 1 kept by Office as a lock)" in err


def test_standard_input_may_be_a_word_file_or_its_text(cli):
    out = cli("fix", "-", stdin=docx(run(TYPO))).out.encode(errors="surrogateescape")
    assert read_word_file(out).text == f"{FIXED}\n"
    assert cli("fix", "--stdin-name", "a.docx", "-", stdin=TYPO.encode()).out == FIXED


def test_a_word_file_is_evidence_for_its_folder(cli, folder):
    write(folder / "a.docx", docx(*map(run, HABIT.split())))
    write(folder / "b.md", LAPSE)
    [found] = cli("check", "--format", "json", "--jobs", "2", ".").json
    assert (found["path"], found["code"]) == ("b.md", "variant")


COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
REFUSED = {
    "not a whole zip archive": docx(run(TYPO))[:-30],
    "a damaged Word file": TYPO.encode(),
    "mismatched tag": docx("<w:r>"),
    "has a DOCTYPE": docx(before='<!DOCTYPE a [<!ENTITY b "c">]>'),
    "word/document.xml is missing": archive({"_rels/.rels": LINKS}),
    "not a document that Seigo reads": archive({"a.txt": TYPO}),
    "an encrypted Word file": COMPOUND + "EncryptedPackage".encode("utf-16-le"),
    "save it as .docx": COMPOUND,
    "120 deep": docx("<w:ins>" * 130 + "</w:ins>" * 130),
    "MB of XML": docx(" " * 100_000),
    "MB when unpacked": archive({"a": bytes(300_000)}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_in_one_line(cli, folder, monkeypatch, cause):
    monkeypatch.setattr("seigo.files.documents.archive.LARGEST_XML", 50_000)
    monkeypatch.setattr("seigo.files.documents.archive.LARGEST_UNPACKED", 200_000)
    path = write(folder / "a.docx", REFUSED[cause])
    status, _, err = cli("fix", "--language", "en", "a.docx")
    assert (status, err.count("\n"), list(folder.iterdir())) == (2, 1, [path])
    assert err.startswith("seigo: a.docx: ") and cause in err


def test_the_deepest_file_that_is_read_can_be_fixed():
    file = read_word_file(docx("<w:smartTag>" * 114 + run(TYPO) + "</w:smartTag>" * 114))
    assert read_word_file(file.edited([Edit(2, 3, "")])).text == f"{FIXED}\n"


@settings(max_examples=300)
@given(st.dictionaries(st.integers(0, 800), st.integers(0, 255), min_size=1, max_size=3))
def test_damaged_bytes_are_refused_or_harmless(damage):
    data = bytearray(docx(run(TYPO)))
    for place, value in damage.items():
        data[place % len(data)] = value
    try:
        fixed = read_word_file(bytes(data)).edited([Edit(2, 3, "")])
    except SeigoError:
        return
    assert read_word_file(fixed).text == f"{FIXED}\n"

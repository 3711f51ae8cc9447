"""`--format html`, as markup and in a real browser."""

import base64
import hashlib
import html
import json
import os
import re
import shutil
import subprocess

import pytest
from support import FIXED, TYPO, write
from word_files import docx, run

PRINTERS = "プリンターを買いました。プリンターは二階にあります。プリンターの紙を補充します。"
CHROMIUM = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --dump-dom"
)
# It chooses as a reader would, and notes what can be seen after each choice.
PROBE = """
const seen = [];
const visible = (what) => [...document.querySelectorAll(what)].filter((e) => e.checkVisibility());
for (const [name, value] of [["kind", ""], ["kind", "extra-char"], ["file", "1"], ["kind", "grammar"]]) {
  const select = document.querySelector(`select[name=${name}]`);
  select.value = value;
  select.dispatchEvent(new Event("change", { bubbles: true }));
  seen.push([visible("h3").length, visible("article").length, visible("output")[0].value]);
}
const colour = getComputedStyle(document.querySelector("mark")).backgroundColor;
document.body.textContent = JSON.stringify({ seen, colour });
"""
# It scrolls to a finding, and notes which one is at the top after each choice.
SCROLL_PROBE = """
const findings = [...document.querySelectorAll("article")];
const edge = () => form.getBoundingClientRect().bottom;
const atTop = () => findings.findIndex((e) => e.getBoundingClientRect().bottom > edge());
findings[30].scrollIntoView();
const seen = [atTop()];
const choices = [["kind", "extra-char"], ["kind", ""], ["kind", "missing-char"], ["kind", ""], ["file", "1"], ["file", ""]];
for (const [name, value] of choices) {
  const select = document.querySelector(`select[name=${name}]`);
  select.value = value;
  select.dispatchEvent(new Event("change", { bubbles: true }));
  seen.push(atTop());
}
document.body.textContent = JSON.stringify(seen);
"""


@pytest.fixture
def page(cli, folder):
    write(
        folder / "a.md",
        f"{PRINTERS}\r\n\r\n朝です。**鍵**をを\r\n机の上に置きました。\r\n\r\n彼は「また明日と言った。",
    )
    write(
        folder / "b.docx",
        docx(run("古いプリンタは捨てました。"), run(TYPO) + "<w:commentReference/>"),
    )
    write(folder / "c.docx", "damaged")
    outcome = cli("check", "--format", "html", ".")
    assert outcome.status == 2
    return outcome.out


def quoted(page):
    return re.findall("<blockquote[^>]*>(.*)</blockquote>", page)


def test_findings_stand_in_their_sentences(page):
    assert quoted(page)[:2] == [
        "鍵を<mark>を</mark>机の上に置きました。",
        "彼は<mark>「</mark>また明日と言った。",
    ]
    assert "<span>3 行目</span>" in page and "<span>段落 2</span>" in page


def test_the_page_has_the_variants_and_what_was_not_checked(page):
    variants = page.partition('id="variants"')[2]
    assert re.findall(r"<b>(.*?)</b> (\d)", variants) == [("プリンター", "3"), ("プリンタ", "1")]
    assert "b.docx 段落 1" in variants and "古い<mark>プリンタ</mark>は捨てました。" in variants
    assert "<li>c.docx: Word のファイルが壊れています" in page
    assert "<li>b.docx: 読んでいない部分: コメント</li>" in page


def test_users_text_stays_text(cli):
    text, name = f"<b>「&amp;」と{TYPO}\n\n見え\u200bない文字です。", '"><i>.txt'
    page = cli("check", "--format", "html", "--stdin-name", name, "-", stdin=text.encode()).out
    assert "<i>" not in page and f"<h3>{html.escape(name)}</h3>" in page
    assert quoted(page)[0].startswith("&lt;b&gt;「&amp;amp;」と鍵を<mark>")
    assert quoted(page)[-1] == "見え<mark>⟨U+200B⟩</mark>ない文字です。"
    assert "<b></b>" not in page  # a suggestion with nothing to show
    assert not re.search(r'src=|href="[^#]|url\(', page) and "default-src 'none'" in page


def test_only_a_checked_text_is_called_clean(cli):
    flags = ("check", "--format", "html", "--language", "en")
    assert "No findings." in cli(*flags, "-", stdin=FIXED.encode()).out
    empty = cli(*flags, ".").out
    assert "checked nothing" in empty and "No findings." not in empty


def test_a_finding_in_a_notebook_names_its_cell(cli, folder):
    cells = [
        {"cell_type": "markdown", "source": source}
        for source in ([], "朝です。", ["朝です。\n", TYPO])
    ]
    write(folder / "a.ipynb", json.dumps({"cells": cells}, indent=1).replace("\n", "\r\n"))
    assert "<span>セル 3</span>" in cli("check", "--format", "html", "a.ipynb").out
    annotation = cli("check", "--format", "github", "a.ipynb").out
    assert ",line=15," in annotation and annotation.endswith("[セル 3]\n")


def in_browser(page, probe, folder):
    digest = base64.b64encode(hashlib.sha256(probe.encode()).digest()).decode()
    probed = page.replace("script-src ", f"script-src 'sha256-{digest}' ")
    path = write(folder / "report.html", f"{probed}<script>{probe}</script>")
    command = ["chromium", *CHROMIUM.split(), f"--user-data-dir={folder / 'profile'}"]
    command += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    dom = subprocess.run([*command, path.as_uri()], check=True, capture_output=True).stdout
    return json.loads(re.search(b"<body>(.*)</body>", dom)[1])


needs_chromium = pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")


@needs_chromium
def test_the_filters_work_in_a_browser(page, folder):
    total = len(quoted(page))
    assert in_browser(page, PROBE, folder) == {
        "seen": [[2, total, str(total)], [2, 2, "2"], [1, 1, "1"], [0, 0, "0"]],
        "colour": "rgb(255, 229, 143)",
    }


@needs_chromium
def test_filtering_keeps_the_readers_place(cli, folder):
    write(folder / "a.md", f"{TYPO}\n\n早めに連絡してくだい。\n\n" * 30)
    write(folder / "b.md", TYPO)
    page = cli("check", "--format", "html", ".").out
    assert in_browser(page, SCROLL_PROBE, folder) == [30, 30, 30, 31, 30, 60, 30]

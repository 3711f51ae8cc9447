"""A plain fix changes the writer's own prose, and nothing that is quoted or may be a name."""

import json
import os
import random
from urllib.parse import quote

import pytest
from support import FIXED, TYPO, write

import seigo
from seigo.fixing.other_uses import project_folder

WRONG, RIGHT = TYPO[:-1], FIXED[:-1]
OTHER = "会議は予定どおりに開かれました。"


def notebook(kind, *lines):
    cells = [{"cell_type": kind, "metadata": {}, "source": list(lines)}]
    return json.dumps({"cells": cells, "nbformat": 4}, ensure_ascii=False, indent=1)


# § stands for a sentence with a typo, and ¶ for one without.
QUOTED = [
    ("a.md", "> §"),
    ("a.md", f"- > {OTHER}\n§"),
    ("a.md", "<blockquote>\n\n<p>§</p>\n\n</blockquote>"),
    ("a.md", ":::quote\n:::note\nあれです。\n:::\n\n§\n:::"),
    ("a.md", "!!! quote\n\n    §"),
    ("a.md", "```{epigraph}\n§\n```"),
    ("a.md", "{% blockquote %}\n§\n{% endblockquote %}"),
    ("a.md", "~~§~~"),
    ("a.ipynb", notebook("markdown", "あれです。\n", "\n", "> §")),
    ("a.txt", "＞ §"),
    ("a.txt", "-----Original Message-----\n\n§"),
    ("a.txt", "手紙には「§」とあった。"),
    ("a.txt", f"手紙はこうだ。\n\n「{OTHER}『はい』と答えた。\n\n§」"),
    ("a.txt", "手紙には“§”とあった。"),
    ("a.txt", '手紙には"§"とあった。'),
    ("a.html", "<blockquote><div><p>§</div></blockquote>"),
    ("a.html", "<p><q>§</q></p>"),
    ("a.tex", "\\begin{quote}\n\\begin{itemize}\\item §\\end{itemize}\n\\end{quote}"),
    ("a.typ", "#quote(block: true)[§]"),
    ("a.rst", f"{OTHER}\n\n   §"),
    ("a.rst", ".. epigraph::\n\n   §"),
    ("a.adoc", "____\nあれです。\n\n§\n____"),
    ("a.adoc", "[quote,someone]\n§"),
    ("a.org", "#+BEGIN_QUOTE\n§\n#+END_QUOTE"),
    ("a.re", "//quote{\n§\n//}"),
    ("a.md", "[^1]: > §"),
    ("a.md", "> [!NOTE]\n> > §"),
    ("a.md", "＞ §"),
    ("a.md", '<div class="quote">\n\n§\n\n</div>'),
    ("a.md", "::: {#a .epigraph}\n§\n:::"),
    ("a.md", ":::note{.quote}\n§\n:::"),
    ("a.md", "~§~"),
    ("a.md", "~~あれです。\n§~~"),
    ("a.md", "{--§--}"),
    ("a.txt", "彼は《§》と書いた。"),
    ("a.txt", "彼は”§”と書いた。"),
    ("a.txt", '12"の板に"§"と書いた。'),
    ("a.txt", "山田> §"),
    ("a.txt", "あれです。\n差出人: 山田\n送信日時: 昨日\n\n§"),
    ("a.txt", "以下引用\n\n¶\n\n¶\n\n§"),
    ("a.txt", "§あれです。（原文ママ）"),
    ("a.html", "<blockquote>\n\n<p>¶</p>\n\n<p>§</p>"),
    ("a.tex", "彼は``§''と書いた。"),
    ("a.tex", "\\iffalse\n§\n\\fi"),
    ("a.rst", "- ¶\n\n..\n\n   §"),
    ("a.adoc", "[.line-through]#§#"),
    ("a.adoc", "[quote]\n[[a]]\n--\n¶\n\n§\n--"),
    ("a.org", "これは +§+ です。"),
    ("a.re", "@<del>$§$"),
]
SHOWN_AS_MISTAKES = [
    ("a.txt", "誤：§"),
    ("a.txt", "【誤】\n§"),
    ("a.txt", "× §"),
    ("a.txt", "§→ 助詞を一つ消します。"),
    ("a.txt", f"§\n{FIXED}"),
    ("a.md", "- **NG**: §"),
    ("a.md", f"次の文には誤字があります。\n\n- {OTHER}\n- §"),
    ("a.md", f"## よくある間違い\n\n{OTHER}\n\n{OTHER}\n\n§"),
    ("a.md", f"| 頁 | 修正前 |\n|--|--|\n| 1 | {OTHER} |\n| 2 | § |"),
    ("a.html", "<table>\n<tr><th>誤</th></tr>\n<tr><td>§</td></tr>\n</table>"),
    ("a.txt", "(1) ×§"),
    ("a.txt", "12頁3行目　誤　§"),
    ("a.txt", "▼改善前\n§"),
    ("a.txt", "悪い書き方\n\n§"),
    ("a.txt", "次の文を直しなさい。\n\n§"),
    ("a.txt", "§\n↓\n鍵は机に置きました。"),
    ("a.txt", "§¶→ あれです。"),
    ("a.txt", "§\n\n上の文には誤字があります。"),
    ("a.txt", "正誤表\n\n¶\n\n¶\n\n§"),
    ("a.md", ":x: §"),
    ("a.md", "### 1. NG\n\n¶\n\n§"),
    ("a.md", "# よくある間違い\n\n## 助詞\n\n¶\n\n§"),
    ("a.md", "## 誤字\n\n```sh\n# a\n```\n\n* ¶\n\n¶\n\n§"),
    ("a.md", "**悪い例**\n\n- ¶\n\n- §"),
    ("a.rst", "誤字の一覧\n==========\n\n¶\n\n¶\n\n§"),
    ("a.html", '<p class="example is-bad">§</p>'),
    (
        "a.html",
        "<table>\n<tr><th>誤</th></tr>\n\n<tr><td>¶</td></tr>\n\n<tr><td>§</td></tr>\n</table>",
    ),
    ("a.tex", "\\item[誤] §"),
    pytest.param("a.md", "| 誤 |\n|--|\n" + "| ¶ |\n" * 300 + "| § |", id="long table"),
    pytest.param("a.md", "## 誤字\n\n" + "¶\n\n" * 300 + "§", id="long section"),
]
UNKNOWN = [
    ("a.tex", "\\begin{myth}{a}{§}\nあれです。\n\\end{myth}"),
    ("a.tex", "\\begin{theorem}{a}{§}\nあれです。\n\\end{theorem}"),
    ("a.tex", "\\begin{shell}\n§\n\\end{shell}"),
    ("a.tex", "\\picturefrom[a]{b}\n{\\textbf{§}}"),
    ("a.tex", "\\figure{§}"),
    ("a.typ", "#picture[§]"),
    ("a.rst", ".. chart::\n\n   §"),
    ("a.adoc", "[chart]\n§"),
    ("a.org", "#+begin_chart\n§\n#+end_chart"),
    ("a.re", "//chart[§]"),
    ("a.html", "<select><option>あれです<option>§</select>"),
    ("a.vue", '<template><p><my-tab label="§" /></p></template>'),
    ("a.mdx", "<Snippet>§</Snippet>"),
    ("a.md", "---\ntitle: §\ndraft: true\n---\n"),
    ("a.jsx", "const a = <select><option>§</option></select>;"),
    ("a.xml", "<doc><para>あれです。</para><key>§</key></doc>"),
    ("a.py", "# say('§')"),
    ("a.py", '# message = """\n# §\n# """'),
    ("a.py", "# 表示(§)"),
    ("a.py", "# show(§)"),
    ("a.sh", "# echo §"),
    ("a.yml", "# name: §"),
    ("a.jsx", "// <p>§</p>"),
    ("a.vue", "<script>\n// a = [\n//   §\n// ]\n</script>"),
    ("a.php", "<p><?php /* $a = § */ ?></p>"),
    ("a.ipynb", notebook("code", "# a = §")),
    ("a.md", "---\nhero:\n  Title: §\na: b\n---\n"),
    ("a.md", '+++\ntitle = """\n§\n"""\n+++\n'),
    ("a.md", "::card\n§\n::"),
    ("a.md", "::video[§]{#a}"),
    ("a.html", '<p translate="no">§</p>'),
    ("a.html", '<select><option data-value="1">§</option></select>'),
    ("a.tex", "\\picturefrom{a}%\n{§}"),
    ("a.sh", "# ./run §"),
    ("a.sh", "# cat <<END\n# §\n# END"),
    ("a.ps1", "# Write-Host §"),
    ("a.sql", "-- SELECT § FROM a"),
    ("a.js", "// title: §,"),
    ("a.js", "// <p>§"),
    ("a.yml", "# a:\n#   §"),
    ("a.yml", "# a: |\n#   あれです。\n#\n#   §"),
]
HEADINGS = [
    ("a.md", "## §"),
    ("a.md", "## § {#key}"),
    ("a.rst", "§\n" + "=" * 40),
    ("a.adoc", "== §"),
    ("a.org", "* §"),
    ("a.re", "== §"),
    ("a.html", "<h2>§</h2>"),
    ("a.tex", "\\section{§}"),
    ("a.typ", "= §"),
    ("a.md", '=== "§"\n\n    あれです。'),
    ("a.md", "§\n: あれです。"),
    ("a.md", "[§](§.md)"),
]
PROSE = [
    ("a.md", "> あれです。\n\n§"),
    ("a.md", "> [!NOTE]\n> §"),
    ("a.md", ":::quote\nあれです。\n:::\n\n:::tip\n§\n:::"),
    ("a.md", "```\n<blockquote>\n> a\n```\n§"),
    ("a.md", f"## 正誤表\n\n{OTHER}\n\n## 手順\n\n{OTHER}\n\n| 作業 |\n|--|\n| § |"),
    ("a.md", "![§](a.png)"),
    ("a.txt", '「あれ」と"これ"を見た。§'),
    ("a.txt", "「閉じ忘れです。\n\n§「はい」と答えた。"),
    ("a.html", "<blockquote>あれです。</blockquote><p><b>§</b>"),
    ("a.html", '<select><option value="1">§</option></select>'),
    ("a.html", '<img alt="§">'),
    ("a.vue", "<template><my-card><p>§</p></my-card></template>"),
    ("a.vue", "<script>\n// §\n</script>"),
    ("a.php", "<?php f(); ?>\n<p>§</p>"),
    ("a.jsx", "const a = <Card><p>§</p></Card>;"),
    ("a.tex", "\\begin{document}\\picturefrom{a}\n\n\\emph{§}\\end{document}"),
    ("a.tex", "\\newtheorem{teiri}{定理}\\begin{teiri}\n§\n\\end{teiri}"),
    ("a.tex", "\\begin{figure}[h]\\caption{§}\\end{figure}"),
    ("a.typ", '#quote[あれです。]\n\n#figure(image("a"), caption: [§])'),
    ("a.rst", f"- {OTHER}\n\n  §"),
    ("a.rst", ".. note::\n\n   §"),
    ("a.adoc", "____\nあれです。\n____\n\n[NOTE]\n====\n§\n===="),
    ("a.org", "#+begin_quote\nあれです。\n#+end_quote\n§"),
    ("a.re", "//note{\n§\n//}"),
    ("a.py", "a = 'x'  # TODO: §"),
    ("a.py", 'def f(a):\n    """§\n\n    a: あれです。\n    """'),
    ("a.java", "/**\n * <p>あれです。</p>\n * @param a §\n */"),
    ("a.md", "---\na: b\ndescription: §\n---\n"),
    ("a.md", "---\na: b\n---\n\ntitle です。§"),
    ("a.md", "> あれです。\n- §"),
    ("a.md", "> あれです。\n# 手順\n§"),
    ("a.md", "> あれです。\n>\n§"),
    ("a.md", "- §\n---"),
    ("a.md", "<hr>\n§"),
    ("a.md", "§設定→表示を開きます。"),
    ("a.md", "§間違いなく閉めました。"),
    ("a.md", "## Typography\n\n§"),
    ("a.md", "### 誤字\n\n¶\n\n## 手順\n\n¶\n\n§"),
    ("a.txt", "悪い例\n\n¶\n\n良い例\n\n¶\n\n§"),
    ("a.txt", '12"の板です。§'),
    ("a.html", '<p class="ng-scope">§</p>'),
    ("a.adoc", "[source]\n[[a]]\n----\nf() # <1>\n----\n<1> §"),
    ("a.go", "// read は、§"),
    ("a.cs", "/// <summary>\n/// §\n/// </summary>"),
    ("a.c", "/* =====\n * §\n * ===== */"),
    ("a.yml", "# TODO: §"),
    ("a.py", "# It's late.\n# §"),
    ("a.txt", "To: a\nFrom: b\nDate: c\n\n§"),
    ("a.yml", '# a: "b"\n#\n# §'),
    ("a.ipynb", notebook("code", "# §\n", "a = 1")),
    ("a.ipynb", notebook("markdown", "誤字があります。\n", "\n", "¶\n", "\n", "¶\n", "\n", "§")),
]


def sureness(checker, name, template):
    """Tell of each finding at the typo whether it is sure. The line ends must not matter."""
    text = template.replace("§", TYPO).replace("¶", OTHER) + "\n"
    answers = []
    for saved in (text, text.replace("\n", "\r\n")):
        at, findings = saved.index("をを"), checker.check(saved, path=name)
        answers.append([each.sure for each in findings if at <= each.start <= at + 1])
    assert answers[0] == answers[1]
    return answers[0]


@pytest.mark.parametrize(("name", "template"), [*QUOTED, *SHOWN_AS_MISTAKES, *UNKNOWN, *HEADINGS])
def test_a_typo_elsewhere_is_reported_but_waits_to_be_asked_for(checker, name, template):
    assert sureness(checker, name, template) == [False]


@pytest.mark.parametrize(("name", "template"), PROSE)
def test_a_typo_in_known_prose_is_sure(checker, name, template):
    assert sureness(checker, name, template) == [True]


def test_a_quotation_is_fixed_on_request(cli, folder):
    path = write(folder / "a.md", f"> {TYPO}\n")
    assert (cli("fix", path).status, path.read_text("utf-8")) == (1, f"> {TYPO}\n")
    assert (cli("fix", "--all", path).status, path.read_text("utf-8")) == (0, f"> {FIXED}\n")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.tex", f"\\begin{{myth}}{{a}}{{{WRONG}}}\\end{{myth}}\n\\ref{{myth:{WRONG}}}\n"),
        ("a.html", f"<select><option>{WRONG}</select><script>f(a == '{WRONG}')</script>\n"),
    ],
)
def test_a_label_that_the_markup_uses_is_not_changed_even_on_request(cli, folder, name, text):
    path = write(folder / name, text)
    assert "uses cannot all be changed" in cli("fix", "--all", "--language", "en", name).err
    assert path.read_text("utf-8") == text


@pytest.mark.parametrize(
    ("name", "heading", "other", "link"),
    [
        ("a.md", f"## {WRONG}", "b.md", f"[これ](docs/a.md#{WRONG})"),
        ("a.md", f"## 1. {WRONG}", "b.html", f'<a href="docs/a.html#1-{quote(WRONG)}">a</a>'),
        ("a.md", f"## {WRONG}", "b.md", f"[[a#{WRONG}|これ]]"),
        ("a.md", f"## {WRONG}", "nav.json", f'{{"to": "a#{WRONG}"}}'),
        ("a.re", f"== {WRONG}", "b.re", f"@<hd>{{a|{WRONG}}}"),
    ],
)
def test_a_heading_that_another_file_links_to_stays(cli, folder, name, heading, other, link):
    write(folder / "seigo.toml", "")
    path, linking = write(folder / "docs" / name, f"{heading}\n"), write(folder / other, link)
    assert f"{other} links to this heading" in cli("fix", "--all", "--language", "en", path).err
    assert path.read_text("utf-8") == f"{heading}\n"
    write(linking, f"{WRONG}\n" if other != "nav.json" else "{}")
    cli("fix", "--all", path)
    assert path.read_text("utf-8") == f"{heading}\n".replace(WRONG, RIGHT)


def test_a_heading_stays_if_the_search_for_links_is_cut_short(cli, folder, monkeypatch):
    monkeypatch.setattr("seigo.files.walking.MOST_FOLDERS", 1)
    write(folder / "seigo.toml", "")
    path = write(folder / "a" / "a.md", f"# {WRONG}\n\n{TYPO}\n")
    write(folder / "b" / "b.md", f"[a](../a/a.md#{WRONG})\n")
    assert "too many folders" in cli("fix", "--all", "--language", "en", path).err
    assert path.read_text("utf-8") == f"# {WRONG}\n\n{FIXED}\n"


def test_a_home_folder_in_git_is_not_searched_for_links(folder, monkeypatch):
    monkeypatch.setenv("USERPROFILE" if os.name == "nt" else "HOME", str(folder))
    (folder / ".git").mkdir()
    assert project_folder(str(folder / "notes" / "a.md"), "") == folder / "notes"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("## よくある誤解", "## よくある誤字"),
        ("悪い噂", "悪い例"),
        ("| 頁 | 誤差 |\n|-|-|", "| 頁 | 誤 |\n|-|-|"),
    ],
)
def test_typing_in_a_distant_title_changes_what_is_sure(checker, before, after):
    body = "\n" + f"| 1 | {OTHER} |\n" * 600 + f"| 2 | {TYPO} |\n"
    check, answers = None, []
    for title in (before, after, before):
        check = checker.begin(title + body, path="a.md", previous=check)
        while not check.done:
            check.step()
        answers += [each.sure for each in check.findings()]
    assert answers == [True, False, True]


@pytest.mark.real_model
def test_a_misreading_in_a_quotation_is_sure():
    checker = seigo.Checker(seigo.Settings(profile="ocr"))
    findings = checker.check("案内には「新しいサービズを 始めました」とあります。\n")
    assert findings and all(each.sure for each in findings)


@pytest.mark.parametrize("path", ["a.md", "a.html", "a.tex"])
def test_an_edit_elsewhere_changes_what_is_sure_as_a_fresh_check_would(checker, path):
    chance = random.Random(path)
    pieces = ["「", "」", "\n> ", "\n\n", "誤字", "<q>", "</q>", "\\odd{", "}", "あれ", "", "", ""]
    pieces += ["\n## 誤字\n", "\n## 手順\n", "\n悪い例\n"]
    lines = [f"{TYPO.replace('鍵', word)}\n\n" + f"{OTHER}\n\n" * 40 for word in "鍵本箱皿花紙" * 3]
    text, check, seen = "".join(lines), None, set()
    for _ in range(40):
        at = chance.choice([n for n in range(len(text)) if text.startswith("をを", n)])
        at = max(at - chance.choice((1, 3, 30)), 0)
        text = text[:at] + chance.choice(pieces) + text[at + chance.choice((0, 0, 1)) :]
        check = checker.begin(text, path=path, previous=check)
        while not check.done:
            check.step()
        assert check.findings() == checker.check(text, path=path)
        seen |= {each.sure for each in check.findings()}
    assert seen == {True, False}

"""A fix changes a name everywhere or nowhere, keeps columns aligned, and changes only prose."""

import io
import json
import re
import unicodedata
from dataclasses import replace
from urllib.parse import quote

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from hypothesis import given
from hypothesis import strategies as st
from support import FIXED, TYPO, write

from seigo import Fix
from seigo.fixing.guard import Guard
from seigo.text.edits import apply_edits

WRONG, RIGHT = "鍵をを返す手順", "鍵を返す手順"


def fix_at(start, end, text):
    return Fix(start=start, end=end, text=text, confidence=1, before="", after="")


def planned(name, marked):
    """The text after the fixes written in it as ⟦old→new⟧, and why any were refused."""
    text, fixes = "", []
    for plain, old, new in re.findall(r"(?s)(.*?)(?:⟦(.*?)→(.*?)⟧|\Z)", marked):
        text += plain + old
        fixes += [fix_at(len(text) - len(old), len(text), new)] if old or new else []
    plan = Guard(text, name, "").plan(fixes)
    return apply_edits(text, plan.edits), [each.en for each in plan.refused.values()]


def unfixed(marked):
    return re.sub("⟦(.*?)→.*?⟧", r"\1", marked)


def notebook(*cells, indent=1):
    cells = [{"cell_type": "markdown", "metadata": {}, "source": [cell]} for cell in cells]
    return json.dumps({"cells": cells, "nbformat": 4}, ensure_ascii=False, indent=indent)


NAMED = [
    ("a.md", "## @\n\n先に[こちら](#@)を読みます。\n"),
    ("a.md", "[目次](./a.md#@)\r\n\r\n@\r\n---\r\n"),
    ("a.md", "## 2. `git`で**@**\n\n[前](#2-gitで@)と<a href='#2-gitで@'>後</a>\n"),
    ("a.md", "# @\n\n# @\n\n[一](#@)、[二](#@-1)、[三][c]\n\n[c]: #@\n"),
    ("a.md", "<h2>@</h2>\n\n[[#@|こちら]]を読みます。\n"),
    ("a.md", "先に[@]を読みます。[それ][@]も、[@][]もあります。\n\n[@]: https://example.com\n"),
    ("a.md", "## [@]の続き\n\n[次](#@の続き)\n\n[@]: https://example.com\n"),
    ("a.md", '## @\n\n<input name="鍵をを返す手順">[これ](#@)\n'),
    ("a.mdx", '## @\n\n<Link to="#@">こちら</Link>\n'),
    ("a.rst", "先に `@`_ を読みます。\n\n.. _@: https://example.com\n"),
    ("a.rst", "@\n====================\n\n`これ <@_>`_ と :ref:`それ <@>` です。\n"),
    ("a.rst", "`@ <https://example.com>`_ です。\n\n`これ <@_>`_ です。\n"),
    ("a.rst", ".. glossary::\n\n   @\n      説明です。\n\n:term:`これ <@>` です。\n"),
    ("a.adoc", "== @\n\n<<@>>と<<_@,これ>>と xref:_@[それ]です。\n"),
    ("a.re", "== @\n\n＠<hd>{@}を読みます。\n"),
]


def filled(template, name):
    return template.replace("@", name).replace("＠", "@")


@pytest.mark.parametrize(("name", "template"), NAMED)
def test_a_name_changes_everywhere_and_only_when_asked(cli, folder, checker, name, template):
    wrong, right = filled(template, WRONG), filled(template, RIGHT)
    findings = checker.check(wrong, path=name)
    assert findings and not any(finding.sure for finding in findings)
    for fix in (finding.fixes[0] for finding in findings):
        assert apply_edits(wrong, [(fix.start, fix.end, fix.text), *fix.also]) == right
    path = write(folder / name, wrong)
    assert (cli("fix", name).status, path.read_bytes().decode()) == (1, wrong)
    assert (cli("fix", "--all", name).status, path.read_bytes().decode()) == (0, right)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", f"## {WRONG}\n\n本文です。\n"),
        ("a.md", f"## {WRONG} {{#key}}\n\n[これ](#key)です。\n"),
        ("a.md", f'## {WRONG}\n\n<a id="{WRONG}"></a>[これ](#{WRONG})です。\n'),
        ("a.md", f"## {WRONG}\n\n[これ](other.md#{WRONG})です。\n"),
        ("a.md", f"## {WRONG}\n\n`[a](#{WRONG})`\n\n```\n[a](#{WRONG})\n```\n"),
        ("a.rst", f"{WRONG}\n{'=' * 14}\n\n本文です。\n"),
        ("a.rst", f"{WRONG}\n{'=' * 14}\n\n.. _{WRONG}:\n\n:ref:`これ <{WRONG}>` です。\n"),
    ],
)
def test_a_heading_that_no_use_depends_on_changes_alone(cli, folder, name, text):
    path = write(folder / name, text)
    assert (cli("fix", name).status, path.read_bytes().decode()) == (1, text)
    assert cli("fix", "--all", name).status == 0
    assert path.read_bytes().decode() == text.replace(WRONG, RIGHT, 1)


@pytest.mark.parametrize("target", ["(https://example.com)", "[label]"])
def test_the_text_of_a_link_is_sure(cli, folder, target):
    text = f"[{WRONG}]{target}です。\n\n[label]: https://example.com\n"
    path = write(folder / "a.md", text)
    assert (cli("fix", path).status, path.read_text("utf-8")) == (0, text.replace(WRONG, RIGHT))


@pytest.mark.parametrize("escaped", [quote, lambda name: quote(name).lower()])
@pytest.mark.parametrize(
    ("marked", "old", "new"),
    [
        ("鍵⟦を→⟧を返す", "鍵をを返す", "鍵を返す"),
        ("メ⟦→ー⟧ル", "メル", "メール"),
        ("鍵 ⟦→お⟧返し", "鍵-返し", "鍵-お返し"),
        ("鍵⟦→を⟧ 返す", "鍵-返す", "鍵を-返す"),
    ],
)
def test_an_anchor_keeps_its_escapes(escaped, marked, old, new):
    fixed, _ = planned("a.md", f"# {marked}\n\n[a](#{escaped(old)})\n")
    assert fixed == f"# {new.replace('-', ' ')}\n\n[a](#{escaped(new)})\n"


@pytest.mark.parametrize(
    ("name", "marked", "reason"),
    [
        ("a.md", "# 鍵⟦を→⟧を返す\n\n[a](#user-content-鍵をを返す)", "cannot all be changed"),
        ("a.md", "# 鍵⟦を→⟧を返す\n\n[a](/docs/a#鍵をを返す)", "cannot all be changed"),
        ("a.md", "# 鍵⟦ →⟧を返す\n\n[a](#鍵-を返す)", "cannot all be changed"),
        ("a.md", "# 鍵⟦を→⟧を返す\n\n# 鍵を返す\n\n[a](#鍵を返す)", "already has"),
        ("a.md", "# 鍵⟦を→⟧を 返す\n\n<a id=鍵をを返す></a>[a](#鍵をを-返す)", "cannot all"),
        ("a.md", "[鍵⟦を→⟧を返す]\n\n[鍵を返す]: /a", "turn text into a link"),
        ("a.md", "先に[鍵⟦を→⟧を返す][]を読みます。", "another file may define"),
        ("a.rst", "先に `鍵⟦を→⟧を返す`_ を読みます。", "another file may define"),
        ("a.rst", "====  ====\n鍵⟦を→⟧\t机\n====  ====\n", "aligned with tabs"),
    ],
)
def test_a_fix_that_cannot_be_followed_up_is_refused(name, marked, reason):
    fixed, [refusal] = planned(name, marked)
    assert fixed == unfixed(marked) and reason in refusal


def test_two_ways_to_fix_one_name_are_not_both_taken():
    marked = "[鍵⟦を→⟧を返す]と[鍵を⟦を→⟧返す]\n\n[鍵をを返す]: /a\n"
    assert planned("a.md", marked) == ("[鍵を返す]と[鍵を返す]\n\n[鍵を返す]: /a\n", [])


def test_a_heading_with_two_typos_is_renamed_once():
    marked = "# 鍵⟦を→⟧を返すメ⟦→ー⟧ル\n\n[a](#鍵をを返すメル)\n"
    assert planned("a.md", marked) == ("# 鍵を返すメール\n\n[a](#鍵を返すメール)\n", [])


def test_a_refusal_is_told_and_stops_no_other_fix(cli, folder):
    text = f"# {WRONG}\n\n[a](#user-content-{WRONG})\n\n{TYPO}\n"
    path = write(folder / "a.md", text)
    outcome = cli("fix", "--all", "--language", "en", "a.md")
    assert (outcome.status, path.read_bytes().decode()) == (1, text.replace(TYPO, FIXED))
    assert outcome.err.startswith("seigo: a.md:1:5: not fixed, as it is part of a name")


def test_json_and_sarif_list_the_edits_that_go_with_a_fix(cli, folder):
    write(folder / "a.md", f"# {WRONG}\n\n[a](#{WRONG})\n")
    [found] = cli("check", "--format", "json", "a.md").json
    also = [{"start": 18, "end": 19, "text": ""}]
    assert found["fixes"][0] == {"start": 4, "end": 5, "text": "", "also": also}
    [result] = cli("check", "--format", "sarif", "a.md").json["runs"][0]["results"]
    replacements = result["fixes"][0]["artifactChanges"][0]["replacements"]
    assert [each["deletedRegion"]["startLine"] for each in replacements] == [1, 3]


def test_one_answer_settles_every_use_of_a_name(cli, folder):
    template = "先に[@]を読みます。\n\n次も[@]を読みます。\n\n[@]: /a\n"
    path = write(folder / "a.md", filled(template, WRONG))
    outcome = cli("fix", "--interactive", "a.md", stdin=b"y\n")
    assert (outcome.err.count("q: 終了"), path.read_bytes().decode()) == (
        1,
        filled(template, RIGHT),
    )


async def test_an_editor_renames_on_request_but_not_on_save(editor):
    await editor.start()
    uri = editor.open(f"# {WRONG}\n\n[a](#{WRONG})\n\n{TYPO}\n", "a.md", "markdown")
    await editor.diagnostics(uri, lambda found: len(found) == 2)

    async def lines(only):
        first, *_ = await editor.actions(uri, 4, only)
        return [edit.range.start.line for edit in first.edit.document_changes[0].edits]

    assert await lines(["quickfix"]) == [0, 2]
    assert await lines(["source.fixAll"]) == [4]


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("メ⟦→ー⟧ル\n====\n", "メール\n======\n"),
        ("メ⟦→ー⟧ル\r\n=====\r\n", "メール\r\n======\r\n"),
        ("#####\n メ⟦→ー⟧ル\n#####\n", "#######\n メール\n#######\n"),
        ("メ⟦→ー⟧ルのコピ⟦→ー⟧\n------------\n", "メールのコピー\n--------------\n"),
        ("メ⟦→ー⟧ル\n==========\n", "メール\n==========\n"),
        ("鍵⟦を→⟧を返す\n==========\n", "鍵を返す\n==========\n"),
    ],
)
def test_an_underline_grows_when_it_must(marked, expected):
    assert planned("a.rst", marked) == (expected, [])


def test_a_cell_that_spans_columns_takes_their_widening():
    marked = """\
+------+----+
| メ⟦→ー⟧ル | 机 |
+======+====+
| 鍵⟦を→⟧を返す|
+------+----+
| 鍵   | 机 |
|      +----+
|      | 棚 |
+------+----+
"""
    expected = """\
+--------+----+
| メール | 机 |
+========+====+
| 鍵を返す    |
+--------+----+
| 鍵     | 机 |
|        +----+
|        | 棚 |
+--------+----+
"""
    assert planned("a.rst", marked) == (expected, [])


def width(text):
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in text)


def cells_by_docutils(text):
    problems = io.StringIO()
    tree = publish_doctree(text, settings_overrides={"warning_stream": problems})
    assert problems.getvalue() == ""
    return [entry.astext() for entry in tree.findall(nodes.entry)]


CELLS = ["鍵⟦を→⟧を返す", "メ⟦→ー⟧ル", "○のコピ⟦→ー⟧", "⟦→お⟧茶のa⟦ｱ→アイ⟧", "机", "棚の⟦上→下⟧"]


@given(
    st.integers(2, 3).flatmap(
        lambda n: st.lists(
            st.lists(st.sampled_from(CELLS), min_size=n, max_size=n), min_size=2, max_size=4
        )
    ),
    st.booleans(),
    st.integers(0, 2),
    st.sampled_from(["", "   "]),
)
def test_a_table_stays_valid_for_docutils(rows, is_grid, slack, indent):
    widths = [
        max(width(unfixed(cell)) for cell in each) + slack for each in zip(*rows, strict=True)
    ]
    padded = [
        [cell + " " * (n - width(unfixed(cell))) for cell, n in zip(row, widths, strict=True)]
        for row in rows
    ]
    if is_grid:
        rule = "+" + "+".join("-" * (n + 1) for n in widths) + "+"
        lines = [rule, *(line for row in padded for line in (f"| {'| '.join(row)}|", rule))]
    else:
        rule, (head, *body) = " ".join("=" * n for n in widths), map(" ".join, padded)
        lines = [rule, head, rule, *body, rule]
    fixed, refused = planned("a.rst", "表です。\n\n" + "".join(f"{indent}{x}\n" for x in lines))
    assert refused == []
    assert cells_by_docutils(fixed) == [re.sub("⟦.*?→|⟧", "", cell) for row in rows for cell in row]


def test_a_fix_in_a_table_is_not_sure_but_is_aligned_when_asked_for(cli, folder):
    table = "+----------------------------+\n| {} |\n+----------------------------+\n"
    path = write(folder / "a.rst", table.format(TYPO))
    assert (cli("fix", path).status, path.read_bytes().decode()) == (1, table.format(TYPO))
    cli("fix", "--all", path)
    assert path.read_bytes().decode() == table.format(FIXED + "  ")


@pytest.mark.parametrize(
    ("name", "harmful"),
    [
        ("a.md", "⟦あ→⟧# 見出しではない"),
        ("a.md", "記号の⟦あ→`⟧と`です"),
        ("a.md", "`コ⟦ド→ード⟧`です"),
        ("a.html", "<p>記号の⟦く→<⟧b>です</p>"),
        ("a.tex", "割合は五⟦パ→%⟧です"),
        ("a.c", "/* 記号の*⟦の→⟧/です */"),
    ],
)
def test_a_fix_that_changes_the_parse_is_dropped_alone(name, harmful):
    around = "/* {} */" if name == "a.c" else "{}"
    marked, fixed = (around.format(each) for each in ("鍵⟦を→⟧を返します。", "鍵を返します。"))
    assert planned(name, f"{marked}\n\n{harmful}\n\n{marked}\n") == (
        f"{fixed}\n\n{unfixed(harmful)}\n\n{fixed}\n",
        ["it would change how the markup is read"],
    )


def test_fixes_are_sure_only_if_they_are_harmless_together(checker):
    [found] = checker.check(TYPO)

    def sure(name, text, *edits):
        findings = [replace(found, fixes=(fix_at(*edit),)) for edit in edits]
        return [each.sure for each in Guard(text, name, "").review(findings)]

    assert sure("a.md", "あい# 見出し\n", (0, 1, "")) == [True]
    assert False in sure("a.md", "あい# 見出し\n", (0, 1, ""), (1, 2, ""))
    assert sure("a.md", "あ# 見出し\n\n鍵をを返す\n", (0, 1, ""), (9, 10, "")) == [False, True]


@pytest.mark.parametrize(
    ("line", "cause"),
    [(f"タグは #{WRONG} です。", "#tag"), (f"宛先は {WRONG}@example.jp です。", "mail address")],
)
def test_a_tag_and_a_mail_address_are_not_changed_unasked(cli, folder, line, cause):
    file = write(folder / "a.md", f"# {WRONG}\n\n{line}{TYPO}\n")
    assert cause in cli("fix", "--all", "--language", "en", file).err
    assert file.read_text("utf-8") == f"# {RIGHT}\n\n{line}{FIXED}\n"

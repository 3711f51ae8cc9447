"""A document that is read again after an edit has the prose of a fresh reading."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from random_edits import FILLER, ORDINARY_SIGNS, versions

from seigo.text import masking
from seigo.text.changed_span import ChangedSpan, changed_span
from seigo.text.formats import plain
from seigo.text.formats.reaches import REACHES
from seigo.text.prose import Prose


@given(*[st.text("ab", max_size=6)] * 3, st.sampled_from([0, 127, 9000]))
def test_the_changed_span_is_the_least(old, new, tail, padding):
    old, new = ("a" * padding + each + tail + "b" * padding for each in (old, new))
    start, old_end, new_end = changed_span(old, new)
    assert old[:start] + new[start:new_end] + old[old_end:] == new
    if start < min(old_end, new_end):
        assert old[start] != new[start] and old[old_end - 1] != new[new_end - 1]


def test_an_edit_is_widened_only_by_what_it_changes_in_a_reading():
    assert ChangedSpan(2, 2, 3).with_effects("aaaaa", "aaaaaa") == (2, 2, 3)
    assert ChangedSpan(2, 3, 3).with_effects("aaaaa", "abaaa") == (1, 3, 3)
    assert ChangedSpan(2, 3, 2).with_effects("aaaaaa", "aaaba") == (2, 5, 4)


@pytest.mark.parametrize("name", REACHES)
def test_an_edited_document_is_read_as_a_fresh_one(name):
    document = None
    for text in versions(name):
        document, fresh = Prose(text, name, old=document), Prose(text, name)
        assert (document.masked, document.sentences) == (fresh.masked, fresh.sentences)


# @ is the edit, § many paragraphs of prose, ¶ many without Japanese, ◇ one long paragraph,
# ◆ many paragraphs of one item, and □ many without a full stop.
@pytest.mark.parametrize(
    ("name", "template", "old", "new"),
    [
        ("markdown", "§@\n\n§```\n\n§", "``", "```"),
        ("markdown", "§<!--\n\n§@\n\n§", "--", "-->"),
        ("markdown", "§@<pre>あれです。\n\n§</pre>\n\n§", "これは<b>", "<b>"),
        ("markdown", "§- a\n\n  ```\n  b\n\n@あれです。\n  ```\n\n§```\n\n§", "  ", ""),
        ("markdown", "§[資料]を見ます。\n\n§[資料]@ a\n\n§", "", ":"),
        ("markdown", "§[資料@を見ます。\n\n§[資料]: a\n\n§", "", "]"),
        ("markdown", "§[資料@を見ます。\n\n§[書類]: a\n\n`[資料]:`\n\n§", "", "]"),
        ("markdown", "---\na: b\n\n§@\n\n§", "--", "---"),
        ("markdown", "§@◇これです*\n\n§", "あ", "*あ"),
        ("markdown", "§*◇@◇これです*\n\n§", "", "\n"),
        ("markdown", "§$@\n\n¶$$\n\n§", "", "$"),
        ("markdown", "§$$\n\n¶@\n\n¶$$\n\n§", "あ", "a"),
        ("markdown", "§- a\n\n◆  @あれです。\n\n◆§", "", "  "),
        ("markdown", "§用語\n\n  : 説明です。\n\n      これです。\n\n§これは@です。\n\n§", "", "<"),
        ("markdown", ": 説明です。\n\n    これです。\n\n§これは@です。\n\n§", "", "<"),
        ("markdown", "<b>a</b>\n\n§用語\n\n  : 説明です。\n\n  @これです。\n\n§", "", "    "),
        ("markdown", "§- a\n\n  ```\n  b\n\n□あれです@\n\n□  ```\n\n§", "。", ""),
        ("markdown", "§- a\n\n  ```\n@b\n\n§  ```\n\n§", "  ", ""),
        ("mdx", "§@a\n\n§}\n\n§", "", "{"),
        ("html", '§<a b="c\n\n§"@\n\n§', "", ">"),
        ("html", "§{{ a\n\n§}@\n\n§", "", "}"),
        ("html", "§<名前>あれです。\n\n§@\n\n§", "</名>", "</名前>"),
        ("latex", "§\\ref{a\n\n§@\n\n§", "", "}"),
        ("latex", "§\\footnote{§\\emph{a@}\n\n§}\n\n§", "", "%"),
        ("latex", "§@\\begin{verbatim}\n\n§\\end{verbatim}\n\n§", "$", ""),
        ("review", "§//list[a][b]{\n\n§//@\n\n§", "", "}"),
        ("asciidoc", "§----\n\n§[source]\n@----\n\n§", "", "\n"),
        ("org", "§#+begin_src\n\n§@ あれ\n\n§#+end_src\n\n§", "*", ""),
        ("typst", "§#footnote[§@\n\n§]\n\n§", "", "["),
    ],
)
def test_an_edit_that_depends_on_distant_text_is_read_as_a_fresh_one(name, template, old, new):
    template = template.replace("§", FILLER).replace("¶", "Nothing here.\n\n" * 120)
    template = template.replace("◇", "あれです。\n" * 1500)
    template = template.replace("◆", "  あれです。\n\n" * 1000)
    template = template.replace("□", "あれもこれもあります\n\n" * 400)
    texts = [template.replace("@", each) for each in (old, new)]
    first, second = (Prose(text, name) for text in texts)
    assert Prose(texts[1], name, old=first).masked == second.masked
    assert Prose(texts[0], name, old=second).masked == first.masked


def test_an_indented_definition_needs_no_other_sign_of_a_dialect():
    text = "用語\n\n  : 説明です。\n\n      これも本文です。\n"
    assert Prose(text, "markdown").sentences[-1].prose == "これも本文です。"


def test_a_formula_takes_no_closer_from_far_away():
    text = "$$\na\n\n" + "Nothing here.\n\n" * 400 + "資料。\n\n$$\n"
    assert [span.prose for span in Prose(text, "markdown").kanji_lines()] == ["資料。"]


@pytest.mark.parametrize("name", REACHES)
def test_only_the_paragraphs_around_an_ordinary_edit_are_read(name, monkeypatch):
    markup = "```\na\n```\n\n[資料]と**強調**の後です。\n\n[資料]: a\n\n" * (
        name in ("markdown", "mdx")
    )
    head, tail = f"{FILLER * 2}{markup}これを", f"見ます。\n\n{FILLER * 2}{markup}"
    document, lengths = Prose(head + tail, name), []
    read = plain.mask_unjoined if name == "text" else masking.reader(name)

    def counting(text):
        lengths.append(len(text))
        return read(text)

    monkeypatch.setattr(masking, "reader", lambda *_: counting)
    monkeypatch.setattr(plain, "mask_unjoined", counting)
    for typed in ("すぐ", *ORDINARY_SIGNS):
        if name != "typst" or typed not in ("[", "]("):  # These pair with a distant bracket.
            Prose(head + typed + tail, name, old=document)
    Prose(f"# {head}{tail}", name, old=document)
    Prose(f"{head}{tail}*", name, old=document)
    assert 0 < max(lengths) < 4000

"""What the guard takes over from the version before an edit is what it would find afresh."""

import pytest
from random_edits import FILLER, ORDINARY_SIGNS, versions

from seigo.fixing import known_prose
from seigo.fixing.known_prose import KnownProse
from seigo.text.edits import Edit
from seigo.text.formats.reaches import REACHES
from seigo.text.prose import Prose
from seigo.text.revision import Revision


def following(old, text, name):
    old.holds(Edit(0, 1, ""))  # With no answer to keep, nothing is taken over.
    new = KnownProse(Prose(text, name), name, False)
    new.follow(old, Revision(old._document, new._document).edited)
    return new


def knowledge(known):
    return known._kinds, sorted(known._spans_of_mistakes)


@pytest.mark.parametrize("name", REACHES)
def test_random_edits(name):
    known = KnownProse(Prose(FILLER, name), name, False)
    for text in versions(name):
        known = following(known, text, name)
        assert knowledge(known) == knowledge(KnownProse(known._document, name, False))


@pytest.mark.parametrize(
    ("name", "template", "old", "new"),
    [
        ("markdown", "§<q@\n\n§</q>\n\n§", "", ">"),
        ("markdown", "§<q>\n\n§</q@\n\n§", "", ">"),
        ("markdown", "§@ 誤字\n\n§", "", "#"),
        ("markdown", "§# 誤字\n\n§@ 手順\n\n§", "", "#"),
        ("markdown", "§{% quote %}\n\n§{% end@quote %}\n\n§", " ", ""),
        ("html", '§<p title=">" class="ba@">\n\n§</p>\n\n§', "", "d"),
        ("latex", "§\\begin{quote}§\\end{quote@\n\n§", "", "}"),
        ("asciidoc", "§[quote]\n@====\n\n§====\n\n§", "\n", ""),
    ],
)
def test_an_edit_changes_the_kind_of_distant_text(name, template, old, new):
    texts = [template.replace("§", FILLER).replace("@", each) for each in (old, new)]
    first, second = (KnownProse(Prose(text, name), name, False) for text in texts)
    assert knowledge(following(first, texts[1], name)) == knowledge(second)
    assert knowledge(following(second, texts[0], name)) == knowledge(first)


@pytest.mark.parametrize("typed", ["あ", "、", *ORDINARY_SIGNS])
def test_an_edit_after_punctuation_reads_only_a_window(typed, monkeypatch):
    head, tail, lengths = f"{FILLER * 2}> あれです。\n\nこれです。", f"\n\n{FILLER * 2}", []
    old = KnownProse(Prose(head + tail, "markdown"), "markdown", False)
    old.holds(Edit(0, 1, ""))
    for name in ("kinds_of", "spans_of_mistakes"):
        read = getattr(known_prose, name)
        monkeypatch.setattr(
            known_prose,
            name,
            lambda *given, read=read: lengths.append(len(given[0])) or read(*given),
        )
    knowledge(following(old, head + typed + tail, "markdown"))
    assert 0 < max(lengths) < 8000

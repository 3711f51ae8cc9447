"""The relative links and anchors of the project's Markdown pages lead somewhere."""

from itertools import pairwise
from urllib.parse import unquote, urlsplit

import pytest
import regex
from markdown_it import MarkdownIt
from support import ROOT

PATTERNS = ("*.md", "docs/**/*.md", "clients/*/*.md", "engine/**/*.md")
PAGES = sorted(page.relative_to(ROOT) for pattern in PATTERNS for page in ROOT.glob(pattern))


def tokens_of(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def anchors_of(page):
    """Yield the anchor that GitHub makes from each heading."""
    tokens = tokens_of(page)
    for opening, inline in pairwise(tokens):
        if opening.type == "heading_open":
            words = "".join(child.content for child in inline.children).lower()
            yield regex.sub(r"[^\w\- ]", "", words).replace(" ", "-")


def broken_links(page):
    for child in (child for token in tokens_of(page) for child in token.children or ()):
        address = child.attrs.get("href") or child.attrs.get("src")
        if not address or (link := urlsplit(address)).scheme:
            continue
        target = page.parent / unquote(link.path) if link.path else page
        anchor = unquote(link.fragment)
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield unquote(address)


@pytest.mark.parametrize("page", PAGES, ids=str)
def test_every_link_resolves(page):
    assert list(broken_links(ROOT / page)) == []


def test_a_missing_page_picture_or_anchor_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text(
        "# The `a` team's 表、規則\n\n[1](#the-a-teams-表規則) [2](https://example.com/b.md) `[3](c.md)`\n\n"
        "| [4](b.md) | ![5](b.png) | [6](a.md#team) |\n|-|-|-|\n",
        encoding="utf-8",
    )
    assert list(broken_links(page)) == ["b.md", "b.png", "a.md#team"]

"""What other parsers take for the prose of a document. None of them is one that Seigo reads with."""

import ast
import io
import json
import tokenize
from html.parser import HTMLParser

import polib
import tree_sitter
import tree_sitter_org
import typst_syntax
import webvtt
import yaml
from docutils import nodes
from docutils.core import publish_doctree
from markdown_it import MarkdownIt
from pylatexenc import latexwalker


def html(text):
    class Parser(HTMLParser):
        hidden = 0

        def handle_starttag(self, tag, attrs):
            self.hidden += tag in ("script", "style", "pre", "code", "rt")
            found.extend(value for name, value in attrs if name in ("alt", "title", "content"))

        def handle_endtag(self, tag):
            self.hidden -= tag in ("script", "style", "pre", "code", "rt")

        def handle_data(self, data):
            if not self.hidden and not data.startswith("https:"):
                found.append(data)

    found = []
    Parser().feed(text)
    return found


def markdown(text):
    return html(MarkdownIt().enable(["table", "strikethrough"]).render(text))


def rst(text):
    settings = {"report_level": 5, "syntax_highlight": "none", "_disable_config": True}
    hidden = nodes.FixedTextElement | nodes.literal | nodes.math | nodes.system_message
    pending = [publish_doctree(text, settings_overrides=settings)]
    while pending:
        node = pending.pop()
        if isinstance(node, nodes.Text):
            yield str(node)
        elif not isinstance(node, hidden):
            yield node.get("alt", "")
            pending += node.children


def latex(text):
    pending = list(latexwalker.LatexWalker(text).get_latex_nodes()[0])
    while pending:
        node = pending.pop()
        name = getattr(node, "macroname", None) or getattr(node, "environmentname", None)
        if isinstance(node, latexwalker.LatexCharsNode):
            yield node.chars
        elif not isinstance(node, latexwalker.LatexMathNode) and name not in (
            *("verb", "verbatim", "align", "ref", "cite", "label", "input", "includegraphics"),
        ):
            pending += getattr(node, "nodelist", [])
            pending += getattr(getattr(node, "nodeargd", None), "argnlist", [])


def typst(text):
    pending = [typst_syntax.parse(text)]
    while pending:
        node = pending.pop()
        if node.kind() == typst_syntax.SyntaxKind.TEXT:
            yield node.text()
        elif node.kind() != typst_syntax.SyntaxKind.RAW:
            pending += node.children()


def org(text):
    parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_org.language()))
    pending = [parser.parse(text.encode()).root_node]
    while pending:
        node = pending.pop()
        if node.type == "plain_text":
            yield node.text.decode()
        pending += node.children


def python(text):
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        if token.type == tokenize.COMMENT:
            yield token.string
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            yield node.value.value


def notebook(text):
    for cell in json.loads(text)["cells"]:
        read = markdown if cell["cell_type"] == "markdown" else python
        yield from read("".join(cell["source"]))


def po(text):
    for entry in polib.pofile(text):
        if not entry.obsolete:
            yield from (entry.msgstr, *entry.msgstr_plural.values())


def subtitles(text):
    return [caption.text for caption in webvtt.from_string(text)]


def values(data):
    if isinstance(data, str):
        return [data]
    return [v for each in (data.values() if isinstance(data, dict) else data) for v in values(each)]


REFERENCES = {
    "html": html,
    "markdown": markdown,
    "rst": rst,
    "latex": latex,
    "typst": typst,
    "org": org,
    "python": python,
    "notebook": notebook,
    "po": po,
    "subtitles": subtitles,
    "yaml with strings": lambda text: values(yaml.safe_load(text)),
    "json with strings": lambda text: values(json.loads(text)),
}

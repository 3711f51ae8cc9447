"""Generated documents of every format, with a numbered typo planted at each place for words.

In the templates, § is a place for prose, ¤ a place for what is not prose, and ¶ a run of the
format's inline templates. `extended` templates are those that the reference parser does not know.
"""

import itertools
import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from hypothesis import assume
from hypothesis import strategies as st

PLANTED = re.compile(r"第([0-9]+)案をを出す")
_QUOTED_ADMONITION = re.compile(r'> +(?:!!!|=== ")')  # its body is indented code, as in CommonMark


def indented(head, prefix, tail=""):
    """A container: its first line begins with `head`, and the others with `prefix`."""

    def wrap(body):
        first, *rest = body.split("\n")
        return "\n".join([head + first, *((prefix + line).rstrip() for line in rest)]) + tail

    return wrap


@dataclass
class Grammar:
    file: str
    blocks: list[str]
    inlines: list[str] = field(default_factory=lambda: ["§"])
    containers: list[Callable[[str], str]] = field(default_factory=list)
    extended_blocks: list[str] = field(default_factory=list)
    extended_inlines: list[str] = field(default_factory=list)
    extended_containers: list[Callable[[str], str]] = field(default_factory=list)
    heads: list[str] = field(default_factory=lambda: [""])
    extended_heads: list[str] = field(default_factory=list)
    separator: str = "\n\n"
    finish: Callable[[str], str] = str
    strings: bool = False


class Document(NamedTuple):
    text: str
    prose: set[int]  # the numbers of the typos that a reader must find; it must find no other


def planted(template, grammar):
    numbers, prose = itertools.count(1), set()

    def plant(place):
        number = next(numbers)
        if place[0] == "§":
            prose.add(number)
        return f"第{number}案をを出す"

    return Document(grammar.finish(re.sub("[§¤]", plant, template)), prose)


def every_template(grammar):
    """One document with each template, each inline one in a block of its own."""
    blocks = [block.replace("¶", "§") for block in grammar.blocks + grammar.extended_blocks]
    host = next((block for block in grammar.blocks if "¶" in block), "")
    blocks += [host.replace("¶", each) for each in grammar.inlines + grammar.extended_inlines]
    return [
        planted(head + grammar.separator.join(blocks) + "\n", grammar)
        for head in grammar.heads + grammar.extended_heads
    ]


@st.composite
def documents(draw, grammar, extended):
    def choices(name):
        return getattr(grammar, name) + extended * getattr(grammar, f"extended_{name}")

    def inline(_):
        return "、".join(
            draw(st.lists(st.sampled_from(choices("inlines")), min_size=1, max_size=3))
        ).strip()

    def blocks(depth):
        parts = []
        for _ in range(draw(st.integers(1, 3 if depth else 6))):
            if depth < 2 and choices("containers") and draw(st.integers(0, 2)) == 2:
                wrap = draw(st.sampled_from(choices("containers")))
                parts.append(wrap("§。" + grammar.separator + blocks(depth + 1)))
                assume(not _QUOTED_ADMONITION.search(parts[-1]))
            else:
                parts.append(re.sub("¶", inline, draw(st.sampled_from(choices("blocks")))))
        return grammar.separator.join(parts)

    return planted(draw(st.sampled_from(choices("heads"))) + blocks(0) + "\n", grammar)


def notebook(text, **options):
    cells = [
        {"cell_type": "code", "source": cell[5:], "outputs": [{"text": ["# 第0案をを出す"]}]}
        if cell.startswith("code:")
        else {"source": cell.splitlines(keepends=True), "cell_type": "markdown"}
        for cell in text.split("\f")
    ]
    return json.dumps({"cells": cells, "metadata": {"title": "第0案をを出す"}}, **options)


_MARKDOWN_INLINES = ["§", "**§**", "*§*", "~~§~~", "**「§」**です", "`¤`", "`` ` ¤``", "[§](¤.md)", '[§](a "§")', "![§](¤.png)", "[![§](a.png)](¤)", "<b>§</b>", r"\*§\[", "&amp;§"]  # fmt: skip
_MARKDOWN_BLOCKS = ["¶。", "¶、\n¶。", "¶  \n¶", "# ¶", "§\n===", "***", "```js\n¤\n\n$$ <!-- ¤\n```", "~~~\n```\n¤\n~~~", "| § | a |\n|---|---|\n| ¶ | § |"]  # fmt: skip
_MARKDOWN_EXTENSIONS = ["$$\n\\text{¤}\n\n- x\n$$", "$$ \\text{¤} $$", "::: tip §\n¶\n:::", ":::note[§]\n¶\n:::", "{% highlight c %}\n¤\n\n¤\n{% endhighlight %}", '<img\n  alt="§"\n  src="¤.png"\n/>']  # fmt: skip
_LISTS = [indented("- ", "  "), indented("1. ", "   ")]
_FRONT_MATTER = ["---\ntitle: §\ntags: [¤]\ndescription: >\n  §\n  §\nslug: '¤'\n---\n", '+++\ntitle = "§"\nslug = "¤"\n+++\n', "---\nhero:\n  title: §\n  id: ¤\n---\n"]  # fmt: skip
_HTML_INLINES = ["§", "<em>§</em>", '<a href="¤" title="§">§</a>', "<img src=¤ alt='§'>", "<code>¤</code>", "<!-- ¤ -->", "<ruby>§<rt>¤</rt></ruby>", "&lt;§&#x3e;", "1 < 2 §", '<i data-a="a>¤">§</i>']  # fmt: skip
_HTML_BLOCKS = ["<p>¶</p>", "<h2>¶</h2>", "<script>\nif (a<b) f('<p>¤')\n\n¤</script>", "<style>a { content: '¤' }</style>", "<pre>\n¤\n\n¤</pre>", "<!--\n¤\n\n¤ -->", '<meta name="description" content="§">', "<table><tr><td>¶<td>¶</table>"]  # fmt: skip
_EMBEDDED_CODE = ['<script setup lang="ts">\n// §\nconst a = <T>f("¤", "// ¤") /* § */\n</script>', '<style lang="scss">\n// §\n/* § */</style>', '<script type="application/json">{"a": "// ¤"}</script>']  # fmt: skip
_C_BLOCKS = ["// §", "// §、\n// §。", "/* §\n * § */", 'f("¤", "// ¤"); // §', "/**\n * §\n * ```\n * ¤\n * ```\n * @param a §\n */", "// <script>§", "// ```"]  # fmt: skip

GRAMMARS = {
    "text": Grammar(
        "a.txt",
        ["¶。", "・¶\n・¶", "> ¶"],
        ["§", "`¤`", "｜§《¤》", "§［＃「¤」に傍点］", " https://example.com/a/¤ ", "「a/¤.txt」"],
    ),
    "markdown": Grammar(
        "a.md",
        [*_MARKDOWN_BLOCKS, "§。\n\n# a\n\n    ¤", "<!--\n¤\n\n¤\n-->", "<pre>\n¤\n\n¤\n</pre>"],
        [*_MARKDOWN_INLINES, "<https://example.com/¤>", "a<!-- ¤ -->"],
        [*_LISTS, indented("> ", "> ")],
        [*_MARKDOWN_EXTENSIONS, "<details>\n```\n¤\n\n¤\n```\n</details>", '[a]: ¤ "§"', "| § | § |\n| § | § |", "+---+---+\n| § | § |\n+===+===+\n| § | a |\n+---+---+", '--8<-- "¤"'],
        ["$\\text{¤}$", "$5と§と$6", "<script>§", "[§][b]", "§[^¤]", "==§==", "{{ '¤' }}", "<!-- ¤ -->", "[[¤|§]]", "[[¤]]", "§[@¤]", "<sup>§</sup>"],
        [indented('!!! note "§"\n\n    ', "    "), indented('=== "§"\n    ', "    ")],
        extended_heads=_FRONT_MATTER,
    ),
    "mdx": Grammar(
        "a.mdx",
        [*_MARKDOWN_BLOCKS, *_MARKDOWN_EXTENSIONS, "{/* ¤\n\n¤ */}", '<A b={{\n  c: "¤",\n\n  d: () => "}¤",\n}}\n>\n  ¶\n</A>', '{a && <B\n  c={{d: "¤"}}\n  title="§"\n/>}'],
        [*_MARKDOWN_INLINES, "{f('¤')}", '<B c="¤" d={`¤`} title="§" />', '<B c={{d: /}/}} e={<i>§</i>} f={"¤"} title={"§"} />', '{a && <B c={{d: e < f}} alt="§" />}'],
        [*_LISTS, indented("<Tabs>\n    ", "    ", "\n</Tabs>"), indented("<Note>\n", "", "\n</Note>")],
        heads=["", 'import A from "¤"\nexport const b = {\n  c: "¤",\n\n  d: "¤",\n}\n\n', *_FRONT_MATTER],
    ),
    "html": Grammar(
        "a.html",
        _HTML_BLOCKS,
        _HTML_INLINES,
        [indented("<div>\n", "  ", "\n</div>")],
        ["<a><![CDATA[§]]></a>", "<programlisting>¤</programlisting>", "<para>§<literal>¤</literal></para>", "<?php f('¤') ?>", '<p :title="¤">{{ f("¤") }}§</p>', *_EMBEDDED_CODE],
    ),
    "svelte": Grammar(
        "a.svelte",
        [*_HTML_BLOCKS, "{#if a > '¤'}¶{:else}¶{/if}", *_EMBEDDED_CODE],
        [*_HTML_INLINES, '<a on:click={() => { f("¤>") }}>§</a>', '{a ? "¤" : "}"}'],
    ),
    "php": Grammar(
        "a.php",
        [*_HTML_BLOCKS, "<?php\n// §\nf('¤ ?> <p>¤'); /* § */\n?>", "<?php if ($a): # § ?>\n<p>¶</p>\n<?php endif ?>"],
        [*_HTML_INLINES, "<?= f('¤') ?>§", '<a title="<?= f("¤") ?>§">§</a>'],
    ),
    "latex": Grammar(
        "a.tex",
        ["¶。", "\\section{¶}", "% ¤ $ {", "\\[\n\\text{¤}\n\\]", "$$\\text{¤}$$", "\\begin{align}\n\\text{¤}\n\\end{align}", "\\begin{verbatim}\n¤ $ {\n\n¤\n\\end{verbatim}", "\\input{¤}", "\\includegraphics[width=1cm]{¤}\\caption[§]{¶}", "\\begin{tabular}{ll}\n§ & § \\\\\n\\end{tabular}"],
        ["§", "\\textbf{§}", "{\\small §}", "$\\text{¤}$", "\\(\\text{¤}\\)", "\\verb|¤$|", "\\ref{¤}{\\bf §}", "\\cite{¤}", "\\label{¤}", "\\footnote{§}", "5\\%§\\$"],
        [indented("\\begin{itemize}\n\\item[§] ", "", "\n\\end{itemize}"), indented("\\begin{frame}{§}\n", "", "\n\\end{frame}")],
        ["\\begin{lstlisting}[caption=§,label=¤]\n¤\n\\end{lstlisting}", "\\begin{theorem}[§]\n¶\n\\end{theorem}", "\\lstinputlisting[caption={§}]{¤}", "\\newcommand\\foo[1]{¤}", "\\subfile{¤}", "\\author{¤\\thanks{§}}", "\\setmainjfont{¤}", "\\begin{align}\\text{¤}\\intertext{§$a$}\\text{¤}\\end{align}"],
        ["\\href{¤}{§}", "\\hyperref[¤]{§}", "\\textcolor{red}{§}", "\\color{red}{§}", "\\ruby{§}{¤}", "\\pair{§}{§}"],
    ),
    "rst": Grammar(
        "a.rst",
        ["¶。", "¶、\n¶。", "§::\n\n    ¤\n\n    ¤", ".. ¤\n   ¤", ".. code:: c\n\n   ¤", ".. math::\n\n   ¤", ".. figure:: ¤\n   :alt: §\n   :name: ¤\n\n   ¶", ".. image:: ¤\n   :alt: §", "§\n   §", "| §\n| §", ">>> ¤\n¤", ".. _¤: https://example.com/¤", ".. [#] §", ":field: §", ".. rubric:: §", '.. csv-table:: §\n\n   "§", §', ".. list-table:: §\n\n   * - §\n     - §"],
        ["§", " **§** ", " *§* ", " ``¤`` ", " :math:`¤` ", " `§ <https://example.com/¤>`__ "],
        [*_LISTS, indented(".. note:: ", "   "), indented(".. admonition:: §\n\n   ", "   ")],
        [".. code-block:: c\n   :caption: §\n\n   ¤", ".. toctree::\n\n   ¤", ".. code-tab:: c\n\n   ¤", ".. meta::\n   :description: §", ".. py:function:: f(¤)\n\n   §", "+---+---+\n| § | § |\n| § |   |\n+---+---+", "===  ===\n§  §\n===  ==="],
        [" :ref:`§ <¤>` ", " :file:`¤` "],
        heads=["", "§\n" + "=" * 30 + "\n\n"],
    ),
    "asciidoc": Grammar(
        "a.adoc",
        ["¶。", "== ¶", "* ¶\n** ¶", ".§\n[source,c]\n----\n¤\n\n¤\n----", "[source]\n.§\n¤\n¤", "....\n¤\n....", "////\n¤\n\n¤\n////", "// ¤", "NOTE: ¶", "§。\n\n  ¤", "image::¤.png[§,200]", 'image::¤.png[a,title="§"]', "include::¤[]", "|===\n| § | §\n|===", ":key: ¤", ":description: §", "§:: §"],
        ["§", " *§* ", "`¤`", " +¤+ ", "C++§", "link:¤[§]", "<<¤,§>>", "<<¤>>", "footnote:[§]", "image:¤.png[§]", "stem:[¤]", "anchor:¤[]§"],
        [indented("====\n", "", "\n====")],
    ),
    "review": Grammar(
        "a.re",
        ["¶。", "== ¶", " * ¶\n * ¶", "#@# ¤", "//list[¤][§]{\n¤\n\n¤\n//}", "//emlist[§][c]{\n¤\n//}", "//image[¤][§]{\n¤\n//}", "//footnote[¤][¶]", "//table[¤][§]{\n§\t§\n//}", "//source[¤]{\n¤\n//}", "//talklist{\n//talk[¤][§]\n//}"],
        ["§", "@<b>{§}", "@<code>{¤}", "@<href>{¤, §}", "@<ruby>{§,¤}", "@<m>$¤$", "@<b>$§$"],
        [indented("//note[§]{\n", "", "\n//}")],
    ),
    "typst": Grammar(
        "a.typ",
        ["¶。", "= ¶\n¶", "- ¶\n+ ¶", "/ §: §", "```c\n¤\n\n¤ $\n```", '$\n  x = "¤"\n$', "// ¤ $", "/* ¤ /* ¤ */\n\n¤ */", '#import "¤": a', '#let f(a) = {\n  let b = "¤]"\n\n  [§]\n}', '#set text(\n  font: "¤", // ¤\n)', '#figure(image("¤"), caption: [¶])', "#table(columns: 2, [§], [¶])", '#if a == "¤" [§] else [§]', "#for a in b [§]", "#show raw: it => [§]"],
        ["§", " *§* ", " _§_ ", "`¤`", '$"¤"$', "#strong[§]", '#link("https://a.example/¤")[§]', "#footnote[§]", " @¤ ", "§ <¤>", " #¤ ", "\\#§\\$", "[§]", '"§"', " https://example.com/a §"],
        [indented("#block[\n  ", "  ", "\n]"), indented("- ", "  ")],
        ['#figure(image("¤", alt: "§"), caption: "§")'],
    ),
    "org": Grammar(
        "a.org",
        ["¶。", "* ¶", "** TODO § :¤:\n:PROPERTIES:\n:ID: ¤\n:END:\n¶", "- ¶\n- [X] ¶", "#+begin_src c\n¤\n\n¤\n#+end_src", "#+BEGIN_EXAMPLE\n¤\n#+END_EXAMPLE", "#+begin_quote\n¶\n#+end_quote", ": ¤", "# ¤", "#+caption: §\n| § | § |\n|---+---|\n| § | a |"],
        ["§", " *§* ", " /§/ ", "a ~¤~ a", "a =¤= a", "[[https://example.com/¤][§]]", "[[file:¤]]"],
        extended_blocks=["#+title: §\n* §", "#+name: ¤", "\\begin{equation}\n\\text{¤}\n\\end{equation}", "- § :: §", "[fn:1] §"],
        extended_inlines=["\\(\\text{¤}\\)", "§[fn::§]", " src_c{¤} "],
    ),
    "notebook": Grammar(
        "a.ipynb",
        [*_MARKDOWN_BLOCKS, 'code:a = "¤"  # §\nb = """\n# ¤\n"""'],
        [*_MARKDOWN_INLINES, '"§"\\\\'],
        separator="\f",
        finish=lambda text: notebook(text, indent=1, ensure_ascii=False),
    ),
    "po": Grammar(
        "a.po",
        ['msgid "¤"\nmsgstr "¶"', '#: ¤.c:1\nmsgctxt "¤"\nmsgid ""\n"¤"\nmsgstr ""\n"¶"\n"¶"', 'msgid "a"\nmsgid_plural "¤"\nmsgstr[0] "¶"', '#~ msgid "a"\n#~ msgstr "¤"'],
        ["§", "%s§\\n", '\\"§\\"', "<b>§</b>", "{name}§", "#§"],
        extended_blocks=['# §\nmsgid "¤"\nmsgstr "§"'],
        heads=["", 'msgid ""\nmsgstr "Last-Translator: ¤\\n"\n\n'],
    ),
    "subtitles": Grammar(
        "a.vtt",
        ["00:01.000 --> 00:02.000\n¶", "¤\n00:01.000 --> 00:02.000 line:0\n¶\n- ¶", "NOTE ¤\n¤"],
        ["§", "<i>§</i>", "<v ¤>§</v>", "<c.red>§</c><00:01.500>"],
        heads=["WEBVTT\n\n"],
    ),
    "subrip": Grammar("a.srt", ["1\n00:00:01,000 --> 00:00:02,000\n¶\n¶", "2\n00:00:03,000 -> 00:00:04,000\n¶", "¶"], ["§", "<i>§</i>"]),
    "ass": Grammar(
        "a.ass",
        ["Dialogue: 0,0:00:01.00,0:00:02.00,¤,¤,0,0,0,,¶", "Comment: 0,0:00:01.00,0:00:02.00,a,,0,0,0,,¤"],
        ["§", "{\\fn¤}§", "§\\N§", "a,§"],
        heads=["[Script Info]\nTitle: ¤\n\n[Events]\n"],
        separator="\n",
    ),
    "git-commit": Grammar("COMMIT_EDITMSG", ["¶。", "# ¤", "Signed-off-by: ¤"], ["§", "`¤`"], heads=["fix: §\n\n"]),
    "python": Grammar(
        "a.py",
        ["# ¶", 'a = "# ¤"  # §', 'def f():\n    """§\n\n    §\n    """', 'f(\n    """\n    ¤\n    """\n)', "a = [\n    '''¤''',\n]", 'a = \\\n    """¤"""', '"""¤""".split()', 'class A:\n    r"""§"""', 'def f(a: "¤") -> "¤":\n    "§"', 'a = {b:\n    "¤"\n}'],
        ["§", "<script>§"],
        extended_blocks=['def f():\n    """§::\n\n        ¤\n\n        ¤\n\n    §\n\n    .. code-block:: c\n       :linenos:\n\n       ¤\n\n    .. note::\n\n       §\n    """'],
    ),
    "c": Grammar("a.c", [*_C_BLOCKS, '#if 0\nf("¤");\n#endif', '#include "¤"']),
    "go": Grammar("a.go", [*_C_BLOCKS, "// §\n//\n//\t¤\n//\n// §", "//go:embed ¤", "func Example() {\n\t// §\n\tf()\n\t// Output:\n\t// ¤\n}", "// Output: §\nfunc f() {}"]),
    "csharp": Grammar("a.cs", [*_C_BLOCKS, '/// <param name="¤">§<c>¤</c></param>']),
    "perl": Grammar("a.pl", ["f('¤'); # §", "=pod\n\n§\n\n  ¤\n  ¤\n\n§\n\n=cut"]),
    "r": Grammar("a.r", ["#' §\n#' @examples\n#' f('¤')\n#' @param a §\nf('#¤')"]),
    "elixir": Grammar("a.ex", ['@doc """\n§\n\n§\n"""', '@moduledoc "§"', 'a = """\n¤\n""" # §']),
    "julia": Grammar("a.jl", ['"""\n§$a\n\n§\n"""\nf() = 1', 'a = """\n¤\n"""\nb = "¤" # §']),
    "tsx": Grammar(
        "a.tsx",
        ["const a = <p>¶</p>;", *_C_BLOCKS, "const b = `¤ ${f(/* § */ '¤')} // ¤`;", "const c = /¤\\//;", "f(<>\n  ¶\n  {a && <b>§</b>}\n</>);"],
        ["§", "<b>§</b>", '<A b="¤" alt="§" c={() => f("¤")} />', '{f("¤")}', "<code>¤</code>", "{/* § */}", "&amp;§"],
    ),
    "python with strings": Grammar("a.py", ['f("¶")', 'a = {"¤": "§"}', 'b = a["¤"]', "f(f'{a}§' r'§')", '"""§"""', "¤ = 1"], ["§", "%s§\\n"], strings=True),
    "typescript with strings": Grammar("a.ts", ['f("¶");', "f(`§${a}§`);", 'import a from "¤";', 'a = {"¤": \'§\'};', "a = <T>b; // §"], strings=True),
    "yaml with strings": Grammar("a.yaml", ["¤: ¶", '"¤": "§"', "¤:\n  - §\n  - '§'", "¤: |\n  §\n\n  §", "¤: [§, {¤: §}]"], strings=True),
    "json with strings": Grammar(
        "a.json",
        ['"¤": "¶"', '"¤": ["§", {"¤": "§"}]'],
        ["§", '\\"§\\n'],
        separator=",\n",
        finish=lambda text: "{" + text + "}",
        strings=True,
    ),
}  # fmt: skip

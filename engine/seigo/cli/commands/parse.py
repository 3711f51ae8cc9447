"""`seigo parse` draws the best trees of a sentence, with their repairs."""

from argparse import Namespace
from collections.abc import Iterator

from seigo.cli.running.targets import settings_for
from seigo.cli.terminal import complain, safe
from seigo.config.method_names import parse_method
from seigo.errors import SeigoError
from seigo.grammar.earley import OutOfWorkError, Repair, Tree
from seigo.grammar.notation import read_grammar
from seigo.methods.papers.cfg import WholeParser
from seigo.models.model import open_model
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit, apply_edits
from seigo.text.symbols import Symbols, to_symbols
from seigo.wording.phrase import Phrase

LONGEST = 150  # symbols
_KINDS = {"missing": "欠落", "extra": "余分", "wrong": "置換", "spelling": "誤字"}
_TOO_LONG = Phrase(
    "{} 文字までの文を一つ指定してください", "give one sentence of at most {} characters"
)
_TOO_HARD = Phrase(
    "解析に手間がかかりすぎます。文を短くするか、--errors を減らしてください",
    "the sentence takes too much work; try a shorter one, or fewer --errors",
)
_NO_PARSE = Phrase("誤りが {} 個以内の解析はありません", "no parse with at most {} errors")


def _branches(tree: Tree) -> Iterator[Tree]:
    """Yield the tree's children, with lists (left recursion and repetition) laid flat."""
    for child in tree.children:
        is_list = child.symbol.endswith("+") or child.symbol == tree.symbol == "本文"
        yield from _branches(child) if is_list else [child]


def _draw(tree: Tree, symbols: Symbols, edits: dict[Repair, Edit], indent: str) -> Iterator[str]:
    names = [tree.symbol]
    while len(tree.children) == 1:  # a chain takes one line
        tree = tree.children[0]
        names += [tree.symbol] * (not tree.symbol.endswith("+"))
    line = " › ".join(name.lstrip("_") for name in names if name)
    if not tree.children and tree.start < tree.end:
        line += f" {symbols.source[slice(*symbols.source_span(tree.start, tree.end))]}"
    if tree.repair:
        text = edits[tree.repair].text
        line += f"  ← {_KINDS[tree.repair.kind]}" + f": {text}" * bool(text)
    yield line.strip()
    branches = list(_branches(tree))
    for number, child in enumerate(branches, 1):
        fork, stem = ("└─ ", "   ") if number == len(branches) else ("├─ ", "│  ")
        first, *rest = _draw(child, symbols, edits, indent + stem)
        yield from (indent + fork + first, *rest)


def run(arguments: Namespace) -> int:
    settings = settings_for(".", arguments)
    sentence = Sentence(to_symbols(arguments.sentence))
    if not 0 < len(sentence.text) <= LONGEST:
        raise SeigoError(_TOO_LONG.format(LONGEST))
    model = open_model(settings.model)
    model.require_words("cfg")
    grammar = read_grammar(settings.grammar_file, settings.grammar_extensions)
    parser = WholeParser(model, grammar, arguments.exact, parse_method("cfg").options["rarest"])
    try:
        parses = parser.parse(sentence, arguments.errors, arguments.k)
    except OutOfWorkError:
        raise SeigoError(_TOO_HARD) from None
    if not parses:
        complain(_NO_PARSE.say(settings.language, arguments.errors))
    shown: set[str] = set()
    for parse, scored in parses:
        edits = {repair: some[0][1] for repair, some in zip(parse.repairs, scored, strict=True)}
        placed = [
            Edit(*sentence.symbols.source_span(*edit[:2]), edit.text) for edit in edits.values()
        ]
        repaired = apply_edits(arguments.sentence, placed)
        if repaired not in shown and len(shown) < arguments.trees:
            shown.add(repaired)
            lines = [
                f"{len(shown)}. {repaired} (誤り {parse.errors})",
                *_draw(parse.tree, sentence.symbols, edits, ""),
            ]
            print("\n".join(map(safe, lines)), end="\n\n")
    return int(not parses or parses[0].parse.errors > 0)

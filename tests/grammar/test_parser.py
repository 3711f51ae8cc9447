"""The lattice and the parsers, against brute force."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seigo.grammar.earley import Edge, OutOfWorkError, Parser
from seigo.grammar.lattice import WordTrie
from seigo.grammar.near import single_repairs
from seigo.grammar.recogniser import Recogniser
from seigo.grammar.rules import START, Grammar, Rule, Terminal
from seigo_train.alignment import distance

TERMINALS = "ab"
PHRASES = [START, "X", "Y"]


def has_no_unit_cycle(rule):
    return len(rule.right) > 1 or rule.right[0] not in PHRASES[: PHRASES.index(rule.left) + 1]


rules = st.builds(
    Rule,
    st.sampled_from(PHRASES),
    st.lists(st.sampled_from([*PHRASES, *TERMINALS]), min_size=1, max_size=3).map(tuple),
)
grammars = st.lists(rules.filter(has_no_unit_cycle), max_size=5).map(
    lambda more: Grammar(
        dict.fromkeys(TERMINALS, Terminal(())),
        [Rule(START, ("X", "b")), Rule("X", ("a",)), Rule("Y", ("b", "a")), *more],
    )
)
inputs = st.text(TERMINALS, min_size=1, max_size=4)


def language(grammar, longest):
    strings = {symbol: set() for symbol in PHRASES} | {
        terminal: {terminal} for terminal in TERMINALS
    }
    for _ in range(longest * len(PHRASES)):
        for left, right in grammar.rules:
            parts = {""}
            for symbol in right:
                parts = {a + b for a in parts for b in strings[symbol] if len(a + b) <= longest}
            strings[left] |= parts
    return strings[START]


def edges_of(text):
    return [Edge(place, place + 1, frozenset(letter)) for place, letter in enumerate(text)]


def repaired(text, repairs):
    for start, end, _, terminal in reversed(repairs):
        text = text[:start] + terminal + text[end:]
    return text


@given(
    st.sets(st.text("あいう", min_size=1, max_size=5), max_size=8),
    st.text("あいうえ", max_size=6),
    st.integers(0, 2),
)
def test_the_lattice_holds_exactly_the_near_words(words, text, limit):
    trie = WordTrie(words)
    found = [
        (trie.words[word], *rest)
        for word, *rest in zip(*(c.tolist() for c in trie.search(text, limit)), strict=True)
    ]
    spans = [(start, end) for end in range(len(text) + 1) for start in range(end)]
    expected = [
        (word, start, end, distance(word, text[start:end]))
        for word in words
        for start, end in spans
    ]
    assert sorted(found) == sorted(row for row in expected if row[3] <= limit)


@given(grammars, inputs, st.integers(0, 1))
def test_the_parser_finds_every_sentence_within_minimum_plus_k(grammar, text, k):
    distances = {
        sentence: distance(text, sentence) for sentence in language(grammar, len(text) + 2)
    }
    bound = min(min(distances.values()) + k, 2)
    parses = Parser(grammar).parse(edges_of(text), len(text), 2, k)
    found = {}
    for parse in parses:
        assert parse.errors == len(parse.repairs)
        found.setdefault(repaired(text, parse.repairs), parse.errors)
    assert found == {sentence: errors for sentence, errors in distances.items() if errors <= bound}


@given(
    grammars,
    st.dictionaries(
        st.text("あい", min_size=1, max_size=3), st.sampled_from(TERMINALS), min_size=1, max_size=3
    ),
    st.text("あい", min_size=1, max_size=4),
)
def test_errors_inside_words_and_between_them_add_up(grammar, lexicon, text):
    trie = WordTrie(lexicon)
    rows = zip(*(column.tolist() for column in trie.search(text, 2)), strict=True)
    edges = [
        Edge(start, end, frozenset(lexicon[trie.words[word]]), errors)
        for word, start, end, errors in rows
    ]

    def cost(place, rest):
        """The cheapest way to read text[place:] as the terminals `rest`."""
        options = [0 if place == len(text) and not rest else 9]
        options += [1 + cost(place, rest[1:])] if rest else []
        for edge in (each for each in edges if each.start == place):
            if rest and rest[0] in edge.classes:
                options.append(edge.distance + cost(edge.end, rest[1:]))
            if not edge.distance:
                options += [1 + cost(edge.end, rest[skip:]) for skip in (0, 1)]
        return min(options)

    fewest = min(cost(0, sentence) for sentence in sorted(language(grammar, len(text) + 1)))
    parses = Parser(grammar).parse(edges, len(text), 1)
    assert {parse.errors for parse in parses} == ({fewest} if fewest <= 1 else set())


@given(grammars)
def test_the_recogniser_accepts_exactly_the_language(grammar):
    recogniser, sentences = Recogniser(grammar), language(grammar, 5)
    for text in (
        "".join(letters) for length in range(1, 6) for letters in product(TERMINALS, repeat=length)
    ):
        states = list(recogniser.walk(recogniser.start(), map(frozenset, text)))
        assert (len(states) == len(text) and states[-1].accepts) == (text in sentences)


@given(grammars, inputs)
def test_the_quick_repairs_are_the_parsers(grammar, text):
    quick = single_repairs(
        Recogniser(grammar), list(map(frozenset, text)), range(len(text) + 1), TERMINALS
    )
    parses = Parser(grammar).parse(edges_of(text), len(text), 1, k=1)
    assert set(quick) == {parse.repairs[0] for parse in parses if parse.errors == 1}


def test_the_work_is_bounded():
    grammar = Grammar({"a": Terminal(())}, [Rule(START, (START, START)), Rule(START, ("a",))])
    with pytest.raises(OutOfWorkError):
        Parser(grammar).parse(edges_of("a" * 40), 40, 1, work=2000)

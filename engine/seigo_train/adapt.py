"""Learn an overlay from a user's own documents, errors and all (Takeuchi and Matsumoto, section 4).

An error seldom recurs, so whatever is seen no more than `cutoff` times is dropped.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import marisa_trie
import numpy as np

from seigo.methods.papers.decode import UNKNOWN_TAG
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.models.overlay import KIND
from seigo.models.usage import GRAM, GramCounts, Usage
from seigo.text.scripts import KANJI, KATAKANA, TERM
from seigo_train.bundle_writer import BundleWriter

LONGEST_WORD = 16
_WITHOUT_HIRAGANA = re.compile(f"[{KATAKANA}{KANJI}]{{2,}}")


def _recurring_strings(runs: Counter[str], cutoff: int) -> Iterator[str]:
    """Yield the longest substrings that occur more than `cutoff` times."""
    shorter: set[str] = set()
    for length in range(2, LONGEST_WORD + 2):
        counts: Counter[str] = Counter()
        for run, count in runs.items():
            for start in range(len(run) - length + 1):
                if length == 2 or run[start : start + length - 1] in shorter:
                    counts[run[start : start + length]] += count
        recurring = {text for text, count in counts.items() if count > cutoff}
        yield from shorter - {part for text in recurring for part in (text[:-1], text[1:])}
        shorter = recurring


def unknown_words(text: str, lexicon: Lexicon, cutoff: int) -> Counter[str]:
    """Count the unknown words that the analyser would cut into known pieces (section 4.3.2)."""
    runs = Counter(_WITHOUT_HIRAGANA.findall(text))
    strings = set(_recurring_strings(runs, cutoff))
    strings.update(part for each in list(strings) for part in TERM.findall(each))
    trie = marisa_trie.Trie([each for each in strings if not lexicon.count(each)])
    words: Counter[str] = Counter()
    for run, count in runs.items():
        place = 0
        while place < len(run):
            longest = max(trie.prefixes(run[place : place + LONGEST_WORD]), key=len, default="")
            words[longest] += count
            place += len(longest) or 1
    return Counter({word: count for word, count in words.items() if word and count > cutoff})


def learn_overlay(sentences: Sequence[str], lexicon: Lexicon, cutoff: int, folder: Path) -> int:
    """Write the overlay for folded sentences, and return how many terms it holds."""
    sentences = list(dict.fromkeys(sentences))
    text = "\n" + "\n".join(sentences) + "\n"
    analysed = Counter(
        (word.surface, word.tag if word.reading else UNKNOWN_TAG)
        for sentence in sentences
        for word in analyse(sentence)
    )
    for surface, count in unknown_words(text, lexicon, cutoff).items():
        analysed[surface, UNKNOWN_TAG] = max(count, analysed[surface, UNKNOWN_TAG])
    words: dict[str, dict[str, int]] = {}
    for (surface, tag), count in analysed.items():
        if count > cutoff:
            words.setdefault(surface, {})[tag] = count
    terms = {term: count for term, count in Usage.of(sentences).terms.items() if count > cutoff}
    # A string of four is only evidence, never a verdict, so it needs fewer uses.
    grams = {
        n: GramCounts.of(text, n, (cutoff // 2 if n == GRAM else cutoff) + 1) for n in (2, 3, GRAM)
    }
    trigrams, bigrams = GramCounts.of(text, 3), GramCounts.of(text, 2)
    dropped = bigrams.of_keys(np.unique(trigrams.keys[trigrams.counts <= cutoff] >> np.uint64(16)))
    writer = BundleWriter(folder, KIND)
    for length, counted in grams.items():
        writer.array(f"grams-{length}", counted.keys)
        writer.array(f"counts-{length}", counted.counts)
    writer.json("terms", terms)
    writer.json("words", words)
    writer.json("overlay", {"dropped_contexts": int(dropped.sum())})
    return len(terms)

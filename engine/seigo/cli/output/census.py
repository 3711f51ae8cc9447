"""Count how some documents spell each word, for `seigo variants` and the HTML report."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from seigo.cli.output.locating import location_at
from seigo.cli.running.targets import Target
from seigo.config.dictionary import load_dictionary
from seigo.files.decoding import Decoded
from seigo.files.documents.locations import Location
from seigo.models.model import open_model
from seigo.style.proofreader import Proofreader
from seigo.style.spellings import Spelling
from seigo.style.variants import VariantLinter
from seigo.text.lines import LineIndex
from seigo.text.prose import Placement, Prose
from seigo.text.symbols import to_symbols

MOST_OCCURRENCES = 10  # A report lists no more for each spelling.


class Occurrence(NamedTuple):
    path: str
    start: int
    end: int
    line: int
    column: int
    location: Location | None


Word = dict[str, list[Occurrence]]  # This maps each spelling of a word to where it stands.


class _Use(NamedTuple):
    occurrence: Occurrence
    is_accepted: bool  # A dictionary accepts this spelling.


def _uses(
    target: Target, content: Decoded, document: Prose, with_kana: bool
) -> Iterator[tuple[Spelling, _Use]]:
    settings, lines = target.settings, LineIndex(document.text)
    with_kana = with_kana or settings.kana_variants
    counting = replace(
        settings, method="default", profile="typing", variants=True, kana_variants=with_kana
    )
    optional = [settings.workspace_dictionary, settings.user_dictionary]
    dictionary = load_dictionary(settings.dictionaries, optional, settings.words)
    counting = replace(counting, severity=())
    found = Proofreader(open_model(settings.model), counting).uses(document, VariantLinter)
    for span, uses in groupby(found, itemgetter(0)):
        symbols, placement = to_symbols(span.prose), Placement(document, span)
        for _, use in uses:
            in_prose = symbols.source_span(use.start, use.end)
            start, end = placement.span(*in_prose)
            if not document.is_disabled(start):
                line, column = lines.locate(start)
                first, last = map(document.to_source, (start, end))
                location = location_at(target, content, first)
                occurrence = Occurrence(target.name, first, last, line + 1, column + 1, location)
                yield use.spelling, _Use(occurrence, dictionary.holds(span.prose, *in_prose))


def _by_frequency(forms: dict[str, list[_Use]]) -> Word:
    """List the commonest spelling first, and the others where no dictionary accepts them."""
    (usual, uses), *others = sorted(forms.items(), key=lambda each: -len(each[1]))
    places = {form: [u.occurrence for u in uses if not u.is_accepted] for form, uses in others}
    return {usual: [use.occurrence for use in uses]} | {
        form: at for form, at in places.items() if at
    }


def rarer(word: Word) -> Word:
    """Drop the commonest spelling, unless several are equally common."""
    most = max(map(len, word.values()))
    is_tie = sum(len(places) == most for places in word.values()) > 1
    return {form: places for form, places in word.items() if is_tie or len(places) < most}


class Census:
    """Collects the spellings in some documents."""

    def __init__(self, with_kana: bool = False) -> None:
        self._with_kana, self.documents = with_kana, 0
        self._groups: dict[str, dict[str, list[_Use]]] = defaultdict(lambda: defaultdict(list))

    def add(self, target: Target, content: Decoded, document: Prose) -> None:
        self.documents += 1
        for (group, form), use in _uses(target, content, document, self._with_kana):
            self._groups[group][form].append(use)

    def words(self) -> list[Word]:
        """List the words that have several spellings, the commonest first."""
        words = [word for word in map(_by_frequency, self._groups.values()) if len(word) > 1]
        return sorted(words, key=lambda word: -sum(map(len, word.values())))

"""Count how some documents spell each word, for `seigo variants` and the HTML report."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from seigo.cli.running.targets import Target
from seigo.config.dictionary import load_dictionary
from seigo.models.model import open_model
from seigo.style.proofreader import Proofreader
from seigo.style.spellings import Spelling
from seigo.style.variants import VariantLinter
from seigo.text.lines import LineIndex
from seigo.text.prose import Placement, Prose
from seigo.text.symbols import to_symbols

MOST_LOCATIONS = 10  # A report lists no more for each spelling.


class Location(NamedTuple):
    path: str
    start: int
    end: int
    line: int
    column: int


Word = dict[str, list[Location]]  # This maps each spelling of a word to where it stands.


class _Use(NamedTuple):
    location: Location
    is_accepted: bool  # A dictionary accepts this spelling.


def _uses(target: Target, document: Prose, with_kana: bool) -> Iterator[tuple[Spelling, _Use]]:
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
                source = map(document.to_source, (start, end))
                location = Location(target.name, next(source), next(source), line + 1, column + 1)
                yield use.spelling, _Use(location, dictionary.holds(span.prose, *in_prose))


def _by_frequency(forms: dict[str, list[_Use]]) -> Word:
    """List the commonest spelling first, and the others where no dictionary accepts them."""
    (usual, uses), *others = sorted(forms.items(), key=lambda each: -len(each[1]))
    locations = {form: [u.location for u in uses if not u.is_accepted] for form, uses in others}
    return {usual: [use.location for use in uses]} | {
        form: at for form, at in locations.items() if at
    }


def rarer(word: Word) -> Word:
    """Drop the commonest spelling, unless several are equally common."""
    most = max(map(len, word.values()))
    is_tie = sum(len(locations) == most for locations in word.values()) > 1
    return {form: locations for form, locations in word.items() if is_tie or len(locations) < most}


class Census:
    """Collects the spellings in some documents."""

    def __init__(self, with_kana: bool = False) -> None:
        self._with_kana, self.documents = with_kana, 0
        self._groups: dict[str, dict[str, list[_Use]]] = defaultdict(lambda: defaultdict(list))

    def add(self, target: Target, document: Prose) -> None:
        self.documents += 1
        for (group, form), use in _uses(target, document, self._with_kana):
            self._groups[group][form].append(use)

    def words(self) -> list[Word]:
        """List the words that have several spellings, the commonest first."""
        words = [word for word in map(_by_frequency, self._groups.values()) if len(word) > 1]
        return sorted(words, key=lambda word: -sum(map(len, word.values())))

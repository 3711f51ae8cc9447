"""Turn correct sentences into pairs, with seeded errors."""

from collections.abc import Sequence

from seigo.models.model import Model
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese
from seigo.text.symbols import to_symbols
from seigo_train.pairs import Pair
from seigo_train.typist.inject import Injector
from seigo_train.typist.noise import Noise


def with_typos(model: Model, sentences: Sequence[str], seed: int) -> list[Pair]:
    """Put one typo into each sentence, of the kinds that people make."""
    injector, pairs = Injector(model, seed), []
    for sentence in sentences:
        symbols = to_symbols(sentence)
        if typo := injector.typo(symbols.text):
            edit = Edit(*symbols.source_span(*typo.edit[:2]), typo.edit.text)
            pairs.append(Pair(edit.apply(sentence), sentence, typo.code))
    return pairs


def _noise(sentences: Sequence[str], seed: int) -> Noise:
    """As in the papers, the wrong characters are ones that the text has elsewhere."""
    return Noise(list(filter(is_japanese, set("".join(sentences)))), seed)


def with_random_errors(sentences: Sequence[str], kind: str, length: int, seed: int) -> list[Pair]:
    noise = _noise(sentences, seed)
    edits = ((each, noise.error(each, kind, length)) for each in sentences)
    return [Pair(edit.apply(each), each, kind) for each, edit in edits if edit]


def with_substitutions(sentences: Sequence[str], rate: float, seed: int) -> list[Pair]:
    noise = _noise(sentences, seed)
    return [Pair(noise.substitute(each, rate), each) for each in sentences]

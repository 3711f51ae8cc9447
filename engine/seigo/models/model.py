"""A model bundle with its parts, each loaded on first use."""

from functools import cached_property, lru_cache
from pathlib import Path

from seigo.errors import ModelError
from seigo.files.reading import Stamp, stamp
from seigo.models.bundle import MANIFEST, Bundle
from seigo.models.confusion import Confusion
from seigo.models.forest import Forest
from seigo.models.language_model import LanguageModel
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.frames import Frames
from seigo.models.lexicon.headwords import Headwords
from seigo.models.lexicon.joints import Joints
from seigo.models.neural.spellings import Spellings
from seigo.models.neural.word_choices import WordChoices
from seigo.models.ngram.characters import CharacterModel
from seigo.models.ngram.words import WordModels
from seigo.models.typos import TypoCounts
from seigo.models.upgrade import DEFAULT_MODEL, upgraded
from seigo.wording.phrase import Phrase

_LACKS_WORDS = Phrase(
    "{}: 単位が {}、範囲が {} のモデルでは、方式 {} を使えません。"
    "markov、local、global を使ってください",
    "{}: a {} model of {}s cannot serve the method {}; use markov, local or global",
)


class Model:
    def __init__(self, folder: Path) -> None:
        self.bundle = upgraded(Bundle(folder))
        about = self.bundle.json("model")
        if not isinstance(about, dict) or not (
            about.get("unit") in ("character", "syllable")
            and about.get("scope") in ("sentence", "phrase")
        ):
            raise self.bundle.damaged("model.json")
        self.unit: str = about["unit"]
        self.scope: str = about["scope"]
        # A model of other units or scope has only the n-grams that the Markov methods need.
        self.has_words = (self.unit, self.scope) == ("character", "sentence")
        self.characters = CharacterModel(self.bundle)
        self._forests: dict[str, Forest] = {}

    def require_words(self, method: str) -> None:
        if not self.has_words:
            raise ModelError(_LACKS_WORDS.format(self.bundle.folder, self.unit, self.scope, method))

    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon(self.bundle)

    @cached_property
    def words(self) -> WordModels:
        return WordModels(self.bundle, self.lexicon)

    @cached_property
    def headwords(self) -> Headwords:
        return Headwords(self.bundle)

    @cached_property
    def word_choices(self) -> WordChoices:
        return WordChoices(self.bundle)

    @cached_property
    def spellings(self) -> Spellings:
        return Spellings(self.bundle)

    @cached_property
    def joints(self) -> Joints:
        return Joints(self.bundle)

    @cached_property
    def frames(self) -> Frames:
        return Frames(self.bundle)

    @cached_property
    def typos(self) -> TypoCounts:
        return TypoCounts(self.bundle)

    @cached_property
    def confusion(self) -> Confusion:
        return Confusion(self.bundle)

    @cached_property
    def language_model(self) -> LanguageModel:
        from seigo.models.neural.network import Network  # onnxruntime is slow to import

        return Network(self.bundle, self.headwords)

    def forest(self, name: str) -> Forest:
        if name not in self._forests:
            self._forests[name] = Forest(self.bundle, name)
        return self._forests[name]


@lru_cache(maxsize=3)
def _open(folder: Path, _stamp: Stamp) -> Model:
    return Model(folder)


def open_model(folder: Path | None = None) -> Model:
    """Open the model in the folder, or the default one. It is cached until it is retrained."""
    folder = folder or DEFAULT_MODEL
    return _open(folder.absolute(), stamp(folder / MANIFEST))

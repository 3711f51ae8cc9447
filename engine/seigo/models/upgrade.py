"""Turn a model from an earlier release into one of today's, in memory, as it is loaded.

This is the only module that knows of earlier formats. A model keeps all that it learned. Tables
that it lacks come from the default model, and parts of the network that it lacks have no effect.
"""

from functools import cache
from pathlib import Path

import numpy as np

from seigo.models.alphabet import Alphabet
from seigo.models.bundle import Bundle, array_bytes, json_bytes
from seigo.models.forest import NODE
from seigo.models.lexicon.headwords import ROWS

DEFAULT_MODEL = Path(__file__).parent.parent / "default_model"

# These tables do not depend on the rest of a model. The key is the file by which each is known.
_TABLES = {
    "headwords.npy": ("headwords.npy",),
    "headwords-variants.marisa": ("headwords-variants",),
    "grammar-joints.json": ("grammar-",),
    "proofreading-simplified.json": ("proofreading-",),
    "ocr-term-helps.npy": ("ocr-term-",),
}
_WORD_HEAD = ("network-word", "network-spelling", "reading-")
_FORESTS = ("ranker", "ocr-helps", "ocr-harms")
# Features that are no longer worked out, each with the value that a forest is to assume for it.
_DROPPED_FEATURES = {"decoder_gain": 1.0}


@cache
def _default() -> Bundle:
    return Bundle(DEFAULT_MODEL)


def _borrow(bundle: Bundle, prefixes: tuple[str, ...]) -> None:
    for name in _default().names():
        if name.startswith(prefixes):
            bundle.supply(name, _default().source(name))


def _add_word_head(bundle: Bundle) -> None:
    """With vectors of zeros, the word head finds each word as likely as it is anywhere."""
    default = _default()
    _borrow(bundle, _WORD_HEAD)
    own = Alphabet(bundle.json("network-alphabet"))
    renumbered = own.encode(Alphabet(default.json("network-alphabet")).characters)
    ends, spellings = default.array("network-word-ends"), default.array("network-spellings").copy()
    spellings["parts"][:, 1:] = renumbered[spellings["parts"][:, 1:]]
    bundle.supply("network-word-ends.npy", array_bytes(renumbered[ends].astype(ends.dtype)))
    bundle.supply("network-spellings.npy", array_bytes(spellings))
    for part, rows in (("words", len(ends)), ("word_ends", 2 * len(own)), ("headwords", ROWS)):
        name = f"network-{part}-embedding"
        zeros = np.zeros((rows, default.array(name).shape[1]), dtype=np.int8)
        bundle.supply(f"{name}.npy", array_bytes(zeros))


def _add_ocr_habits(bundle: Bundle) -> None:
    """The model's own counts of misreadings stay. The default model's habits smooth them."""
    own, default = (Alphabet(each.json("confusion")["alphabet"]) for each in (bundle, _default()))
    habits = _default().array("confusion-habits")[default.encode(own.characters)]
    bundle.supply("confusion-habits.npy", array_bytes(habits))


def _complete_ranker(bundle: Bundle) -> None:
    """A ranker for a network of format 1 lacks today's gates, and some weights of evidence."""
    about = bundle.json("ranker")
    if about.get("gates", {}).get("rival") is None:
        default = _default().json("ranker")
        about["context"] += [0.0] * (len(default["context"]) - len(about["context"]))
        about = {"terms": default["terms"]} | about | {"gates": default["gates"]}
    about["gates"].pop("reserve", None)
    bundle.supply("ranker.json", json_bytes(about))


def _add_detector(bundle: Bundle) -> None:
    """Before the detector, a ranker held a scale and a shift of the tagger's odds, or nothing.

    A span without a fix was marked from log odds of 0.4. One split of one tree does the same.
    """
    scale, shift = bundle.json("ranker").get("doubts") or (0, 0)
    bar = (0.4 - shift) / scale if scale > 0 else np.inf
    nodes = np.array([(0, 0, 0, 0, -30), (0, 0, 1, 1, 0.4), (0, bar, 0, 1, 0)], dtype=NODE)
    about = {"features": ["tagger_odds"], "roots": [2], "depth": 1, "scale": 1, "shift": 0}
    bundle.supply("detector.npy", array_bytes(nodes))
    bundle.supply("detector.json", json_bytes(about))


def _drop_features(bundle: Bundle, forest: str) -> None:
    """Each split on a dropped feature always takes the branch of the assumed value."""
    about = bundle.json(forest)
    if _DROPPED_FEATURES.keys().isdisjoint(about["features"]):
        return
    nodes, names = bundle.array(forest).copy(), about["features"]
    assumed = np.array([_DROPPED_FEATURES.get(name, np.nan) for name in names])[nodes["feature"]]
    is_fixed = ~np.isnan(assumed)
    taken = np.where(assumed > nodes["threshold"], nodes["high"], nodes["low"])[is_fixed]
    nodes["low"][is_fixed] = nodes["high"][is_fixed] = taken
    kept = [name for name in names if name not in _DROPPED_FEATURES]
    numbers = np.array([kept.index(name) if name in kept else 0 for name in names])
    nodes["feature"] = numbers[nodes["feature"]]
    bundle.supply(f"{forest}.npy", array_bytes(nodes))
    bundle.supply(f"{forest}.json", json_bytes(about | {"features": kept}))


def upgraded(bundle: Bundle) -> Bundle:
    """Give the bundle what it lacks. It goes by the parts, as training lets a model of a later
    format inherit the network or the ranker of an earlier one."""
    for sign, prefixes in _TABLES.items():
        if not bundle.has(sign):
            _borrow(bundle, prefixes)
    if bundle.has("network.json") and not bundle.has("network-word.onnx"):
        _add_word_head(bundle)
    if bundle.has("confusion.json") and not bundle.has("confusion-habits.npy"):
        _add_ocr_habits(bundle)
    if bundle.has("ranker.json"):
        _complete_ranker(bundle)
    if bundle.has("ranker.json") and not bundle.has("detector.json"):
        _add_detector(bundle)
    for forest in _FORESTS:
        if bundle.has(f"{forest}.json"):
            _drop_features(bundle, forest)
    return bundle

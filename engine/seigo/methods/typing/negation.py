"""Keep a fix from saying the opposite of what was typed."""

from seigo.models.lexicon.analyser import Word
from seigo.pipeline.edited_words import EditedWords

NEGATIVES = ("ない", "無い", "ぬ", "ん", "まい", "なし")
REACH = 3  # Another negation within so many words is taken to be of the same predicate.


def _negates(word: Word) -> bool:
    return word.base in NEGATIVES and word.tag.startswith(("助動詞", "形容詞"))


def drops_the_negation(edited: EditedWords) -> bool:
    """Tell whether an edit deletes a predicate's only negation, or turns it into a particle.

    The sentence often reads well without it, but that is hardly ever what the writer meant.
    """
    beside = (*edited.preceding[-REACH:], *edited.following[:REACH])
    return (
        all(word.tag.startswith("助詞") for word in edited.words_after)
        and any(map(_negates, edited.words_before))
        and not any(map(_negates, beside))
    )

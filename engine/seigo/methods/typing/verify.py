"""The costly features of shortlisted candidates: every model reads the edited text again."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from seigo.methods.typing.dictionary_features import dictionary_features
from seigo.methods.typing.features import ABSENT, Columns, columns
from seigo.methods.typing.grammar_features import grammar_features
from seigo.methods.typing.leftovers import repeats_an_argument
from seigo.models.lexicon.analyser import Word
from seigo.models.model import Model
from seigo.models.ngram.words import is_content
from seigo.models.spans import Spans
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.register import is_casual
from seigo.text.scripts import kanji_in

_PARTS_OF_SPEECH = (
    *(
        "助詞,格助詞",
        "助詞,連体化",
        "助詞,係助詞",
        "助詞",
        "助動詞",
        "動詞,非自立",
        "動詞",
        "形容詞",
    ),
    *(
        "副詞",
        "連体詞",
        "接頭詞",
        "名詞,非自立",
        "名詞,接尾",
        "名詞,サ変",
        "名詞,固有",
        "名詞",
        "記号",
    ),
)


def _part_of_speech(words: Sequence[Word]) -> int:
    if not words:
        return -1
    kinds = (n for n, start in enumerate(_PARTS_OF_SPEECH) if words[0].tag.startswith(start))
    return next(kinds, len(_PARTS_OF_SPEECH))


def _word_facts(model: Model, candidate: Candidate, edited: EditedWords) -> dict[str, float]:
    text, edit = candidate.sentence.text, candidate.edit
    before, after = edited.words_before, edited.words_after
    old, new = (Counter(word.base for word in words) for words in (before, after))

    def rarest(words: Sequence[Word]) -> float:
        return model.lexicon.commonness(words) if words else ABSENT

    return {
        "analyser_gain": edited.cost_saved,
        "words_before": len(before),
        "words_saved": len(before) - len(after),
        # A fix that only conjugates a word anew keeps every lemma.
        "lemmas_changed": (old - new).total() + (new - old).total(),
        "repeats_an_argument": repeats_an_argument(candidate),
        "unknown_before": sum(not word.reading for word in before),
        "unknown_after": sum(not word.reading for word in after),
        "names_before": sum(word.is_name for word in before),
        "names_after": sum(word.is_name for word in after),
        "names_beside": sum(w.is_name for w in (*edited.preceding[-2:], *edited.following[:2])),
        "rarest_before": rarest(before),
        "rarest_after": rarest(after),
        "rarest_gain": rarest(after) - rarest(before) if before and after else ABSENT,
        "class_before": _part_of_speech(before),
        "class_after": _part_of_speech(after),
        "class_preceding": _part_of_speech(edited.preceding[-1:]),
        "class_following": _part_of_speech(edited.following),
        "is_quoted": text.rfind("「", 0, edit.start) > text.rfind("」", 0, edit.start),
        "is_casual": is_casual(text),
        "sentence_length": len(text),
        "is_ungrammatical": candidate.sentence.is_ungrammatical,
        "grammar_gain": Origin.GRAMMAR in candidate.origin,
    }


def _collocations(
    model: Model, candidates: Sequence[Candidate], edited_words: Sequence[EditedWords]
) -> Columns:
    """How well the words, as typed and as fixed, go with the other words of the sentence."""
    number = model.words.numbers.word
    own, others, bounds = [0], [0], []
    for candidate, edited in zip(candidates, edited_words, strict=True):
        sentence = candidate.sentence
        context = [
            number(word.base)
            for word, start in zip(sentence.words, sentence.starts, strict=False)
            if is_content(word) and not edited.start <= start < edited.end
        ]
        for words in (edited.words_before, edited.words_after):
            first = len(own)
            for word in filter(is_content, words):
                own += [number(word.base)] * len(context)
                others += context
            bounds.append((first, len(own)) if len(own) > first else (0, 1))
    strengths = model.words.association(own, others)
    strengths[0] = 0
    spans = Spans(*np.array(bounds).T)
    best, total = spans.max(strengths), spans.sum(strengths)
    return {
        "company_best_before": best[::2],
        "company_best_after": best[1::2],
        "company_gain": total[1::2] - total[::2],
    }


def _respellings(model: Model, sentence: Sentence, edit: Edit) -> Iterator[Edit]:
    """The words at the edit, with more kanji or with fewer."""
    for number in range(sentence.word_at(max(edit.start - 1, 0)), sentence.word_at(edit.end) + 1):
        word, (start, end) = sentence.words[number], sentence.starts[number : number + 2]
        if word.tag.startswith(("名詞", "動詞", "形容詞", "副詞")):
            own = set(kanji_in(word.surface))
            for other, _ in model.lexicon.with_reading(word.reading, 8):
                kanji = set(kanji_in(other.surface))
                if other.tag == word.tag and (own <= kanji or kanji <= own):
                    yield Edit(start, end, other.surface)


def _respelling_gain(model: Model, candidates: Sequence[Candidate]) -> Columns:
    """A place may look odd only because a word in it is usually spelled otherwise: 影響がでる."""
    texts: list[str] = []
    edits: list[Edit] = []
    bounds = []
    for each in candidates:
        first = len(edits)
        edits += (Edit(0, 0, ""), *_respellings(model, each.sentence, each.edit))
        texts += [each.sentence.text] * (len(edits) - first)
        bounds.append((first, len(edits)))
    return {"respelled": Spans(*np.array(bounds).T).max(model.characters.gains(texts, edits))}


def costly_features(
    model: Model, candidates: Sequence[Candidate], edited_words: Sequence[EditedWords]
) -> Columns:
    facts = columns(
        _word_facts(model, *pair) for pair in zip(candidates, edited_words, strict=True)
    )
    sequences = [
        words for edited in edited_words for words in (edited.all_before, edited.all_after)
    ]
    by_words, by_tags = model.words.score(sequences)
    facts["word_gain"] = by_words[1::2] - by_words[::2]
    facts["tag_gain"] = by_tags[1::2] - by_tags[::2]
    facts |= _respelling_gain(model, candidates)
    facts |= dictionary_features(model.headwords, candidates)
    facts |= grammar_features(model.joints, model.frames, edited_words)
    return facts | _collocations(model, candidates, edited_words)

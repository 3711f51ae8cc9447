"""Give hints on a sentence whose parts are right, but do not go together."""

import re
from collections.abc import Iterator, Sequence

from seigo.grammar.confidence import confidence
from seigo.models.lexicon.analyser import Word, surface_of
from seigo.models.lexicon.clauses import COPULA, Clause, clauses
from seigo.models.lexicon.frames import Frames, column
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.sentence import Sentence
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit

_DATA = read_data("concord")
_PAIRS = {pair["word"]: pair for pair in _DATA["pairs"]}
_OPENER = re.compile(any_of(list(_PAIRS)))
_TOPIC = re.compile(f"{any_of(_DATA['aims'] + _DATA['accounts'])}(?=は)")
_ATTRIBUTIVE = re.compile("な(?=で[すし]|だ[。っ])")
_WISH = re.compile("たい(?:です|と(?:思|考え)[^、]{1,7})?。$")
_POLITE = re.compile("(?:ます|ました|です)。$")
SHORTEST_UNFINISHED = 20  # A shorter sentence with no predicate is an order or a slogan.
TAKES_OBJECTS = 0.05  # A verb is transitive if を stands before this share of its uses.
_CONJUGATING = ("動詞", "形容詞", "助動詞")


def _hint(
    span: tuple[int, int], kind: GrammarKind, about: str, fixes: tuple[Edit, ...] = ()
) -> GrammarFinding:
    return GrammarFinding(*span, kind, about, fixes, confidence(kind))


def _is_whole_word(sentence: Sentence, match: re.Match[str]) -> bool:
    return match.start() in sentence.starts and match.end() in sentence.starts


def _unanswered(sentence: Sentence) -> Iterator[GrammarFinding]:
    """Find a word such as なぜなら whose sentence ends without the form that it calls for."""
    for opener in _OPENER.finditer(sentence.text):
        pair, rest = _PAIRS[opener[0]], sentence.text[opener.end() :]
        if any(each in rest for each in pair["closers"]) or not _is_whole_word(sentence, opener):
            continue
        number = sentence.word_at(opener.start())
        before = sentence.words[number - 1].tag.replace(",", "/") if number else "記号"
        if sentence.text.endswith(("が", "を"), 0, opener.start()):
            continue  # These particles never come before しか, so it is part of another word.
        if before.startswith(tuple(pair["after"])) and not rest.startswith(
            tuple(pair["not_before"])
        ):
            yield _hint(opener.span(), GrammarKind.CONCORD, pair["shown"])


def _modifies_a_noun(words: Sequence[Word], clause: Clause) -> bool:
    return any(word.tag.startswith("名詞") for word in words[clause.end : clause.end + 1])


def _is_modifying_adjective(words: Sequence[Word], clause: Clause) -> bool:
    tag = words[clause.start].tag
    return (tag.startswith("形容詞") or "形容動詞" in tag) and _modifies_a_noun(words, clause)


def _is_twisted(frames: Frames, topic: str, rest: Sequence[Word]) -> bool:
    """Tell whether the words after a topic say something else, and leave no room for that topic."""
    found, text = list(clauses(rest)), surface_of(rest)
    particles = {rest[number].surface for each in found for number in each.particles}
    # An adjective may modify a noun, but a verb that does so makes a structure that may be right.
    own = [each for each in found if not _modifies_a_noun(rest, each)]
    is_plain = all(each in own or _is_modifying_adjective(rest, each) for each in found)
    if not (own and is_plain and _POLITE.search(text)) or "は" in particles:
        return False
    if any(each.predicate.endswith(COPULA) or each.predicate == "する" for each in own):
        return False
    is_aim = topic in _DATA["aims"]
    if is_aim and _WISH.search(text):
        return bool(particles & {"を", "に"})
    if not own[0].particles and len(own) > 1:
        return False  # The first predicate is the topic's own: 特徴は全く異なり、….
    is_suited = any(word.base in _DATA["suiting"] and word.tag[:5] != "助詞,連体" for word in rest)
    if is_suited or own[-1].voice:
        return False
    # The topic may be the object of a verb that lacks one: 原因は業者が調べます.
    is_intransitive = frames.of(own[-1].predicate, "").shares[column("を", True)] < TAKES_OBJECTS
    return (
        "を" in particles
        if is_aim
        else "が" in particles and (is_intransitive or "を" in particles)
    )


def _twisted(frames: Frames, sentence: Sentence) -> Iterator[GrammarFinding]:
    """Find a topic such as 私の夢は whose sentence ends as if it were about something else."""
    if (topic := _TOPIC.search(sentence.text)) and _is_whole_word(sentence, topic):
        rest = sentence.words[sentence.word_at(topic.end()) + 1 :]
        if _is_twisted(frames, topic[0], rest):
            yield _hint(topic.span(), GrammarKind.TWISTED, topic[0])


def _unfinished(sentence: Sentence) -> Iterator[GrammarFinding]:
    """Find a subject and an object with no predicate. A wish needs none: ご注意を."""
    text, words = sentence.text, sentence.words
    if not text.endswith("を。") or len(text) < SHORTEST_UNFINISHED or len(words) < 3:
        return
    waiting: set[str] = set()
    for clause in clauses(words):
        waiting |= {words[number].surface for number in clause.particles}
        if clause.predicate and not _is_modifying_adjective(words, clause):
            waiting = set()
    is_wish = any(word.tag.startswith("接頭詞") for word in words[-4:-3])
    # A clause that ends in こと or か is the object of the sentence before.
    is_clause = words[-3].tag.startswith(("名詞,非自立", "助詞"))
    if "が" in waiting and not is_wish and not is_clause:
        yield _hint((len(text) - 2, len(text) - 1), GrammarKind.NO_PREDICATE, "")


def _without_noun(sentence: Sentence) -> Iterator[GrammarFinding]:
    """Find the な of an adjective where no noun follows it: 便利なです."""
    for ending in _ATTRIBUTIVE.finditer(sentence.text):
        number = sentence.word_at(ending.start() - 1) if ending.start() else 0
        stem = sentence.words[number]
        if "形容動詞語幹" in stem.tag and sentence.starts[number + 1] == ending.start():
            fixes = (Edit(*ending.span(), ""),)
            yield _hint(ending.span(), GrammarKind.NO_NOUN, stem.surface + "な", fixes)


def structure_hints(frames: Frames, sentence: Sentence) -> Iterator[GrammarFinding]:
    yield from _without_noun(sentence)
    if sentence.text.endswith("。") and len(sentence.words) > 1:
        yield from _unfinished(sentence)
        if sentence.words[-2].tag.startswith(_CONJUGATING):
            yield from _unanswered(sentence)
            yield from _twisted(frames, sentence)

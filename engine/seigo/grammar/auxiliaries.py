"""Find an auxiliary after a word that it cannot follow: 行きたいます, 寒いだ, 運ばれさせる."""

import re

from seigo.grammar.acceptor import Failure
from seigo.grammar.conjugation import Mend
from seigo.text.edits import Edit

_ADJECTIVAL = re.compile("(形容詞|助動詞.*特殊・[ナタ]イ).*基本形$")
_BARE_COPULA = re.compile("だ(?=。|が、|から|と[思考感])")  # not だとか, which quotes
_CAUSATIVE_FIRST = {"れ": "せられ", "られ": "させられ"}


def misplaced_auxiliary(text: str, failure: Failure) -> Mend | None:
    """Return the correction if the sentence fails at a misplaced auxiliary."""
    if not 0 < failure.number < len(failure.words):
        return None
    before, word = failure.words[failure.number - 1 : failure.number + 1]
    start, place = failure.place - len(before.surface), failure.place
    end = place + len(word.surface)
    if word.base == "させる" and before.surface in _CAUSATIVE_FIRST:
        fix = Edit(start, place + len("させ"), _CAUSATIVE_FIRST[before.surface])
    elif not (_ADJECTIVAL.match(before.tag) and before.surface.endswith("い")):
        return None
    elif _BARE_COPULA.match(text, place):
        fix = Edit(place, end, "")
    elif text.startswith("でした", place):
        end = place + len("でした")
        fix = Edit(place - 1, end, "かったです")
    elif word.surface == "ます" and before.surface in ("ない", "たい"):  # not 数多います
        fix = Edit(place, end, "です")
    else:
        return None
    return Mend(start, end, before.surface, fix.trimmed(text))

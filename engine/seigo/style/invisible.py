"""Characters that cannot be seen, inside Japanese text."""

import re
import unicodedata
from collections.abc import Iterator

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.odd_characters import OddCharacterLinter
from seigo.text.edits import Edit
from seigo.text.mask import MARKS
from seigo.text.scripts import is_japanese
from seigo.text.symbols import CODE

_DIRECTIONS = "\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069"
# The tab, the line ends and the form feed are left out, as they lay text out.
INVISIBLE = (
    "\x00-\x08\x0b\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u180e\u200b-\u200d\u2060-\u2064\u3164\ufeff"
    + _DIRECTIONS
)
CONFIDENCE = 0.98

_ANY = re.compile(f"[{INVISIBLE}]")
_ZERO_WIDTH = re.compile("[\u200b-\u200d\u2060\ufeff]+")
_RUN = re.compile(f"(?:(?!\x1b[\\[\\]()])[{INVISIBLE}])+")  # ESC [ begins a terminal's colour
_JAPANESE_SIGN = re.compile("[\u3001-\u3003\u3008-\u3011・！（），．？｡-ﾟ\u2e80-\u2fd5]")
_DIRECTION = re.compile(f"[{_DIRECTIONS}]")
# Unicode's database names no control character.
_CONTROLS = {
    "\x00": "NULL",
    "\x07": "BELL",
    "\x08": "BACKSPACE",
    "\x0b": "LINE TABULATION",
    "\x10": "DATA LINK ESCAPE",
    "\x1a": "SUBSTITUTE",
    "\x1b": "ESCAPE",
    "\x7f": "DELETE",
}
_MESSAGE = Wording("見えない文字があります: {names}", "An invisible character: {names}")
_REASON = Wording(
    "コピーや入力の際に紛れ込む文字です。検索に掛からなくなったり、表示が崩れたりします。",
    "Such characters slip in when text is copied or typed. They defeat searches and upset layout.",
)
MOST_NAMED = 3


def _name(character: str) -> str:
    name = unicodedata.name(character, _CONTROLS.get(character, "CONTROL CHARACTER"))
    return f"U+{ord(character):04X} {name}"


def _is_beside_japanese(run: re.Match[str]) -> bool:
    """Only these runs are marked, as emoji and other scripts need their joiners."""
    prose, (start, end) = run.string, run.span()
    beside = prose[start - 1 : start] + prose[end : end + 1]
    return any(map(is_japanese, beside)) or _JAPANESE_SIGN.search(beside) is not None


class InvisibleLinter(OddCharacterLinter):
    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        if not _ANY.search(prose := text.prose):
            return
        letters = filter(str.isalpha, set(prose))
        needs_directions = any(unicodedata.bidirectional(each) in ("R", "AL") for each in letters)
        for run in _RUN.finditer(prose):
            if _is_beside_japanese(run) and not (needs_directions and _DIRECTION.search(run[0])):
                names = ", ".join(map(_name, list(dict.fromkeys(run[0]))[:MOST_NAMED]))
                fixes = ((Edit(*run.span(), ""), CONFIDENCE),)
                # A direction mark may have a partner elsewhere, and some controls separate data.
                is_sure = not re.search(f"[{_DIRECTIONS}\x00\x0b\x1c-\x1f]", run[0])
                message = _MESSAGE.filled(names=names)
                yield LintFinding(*run.span(), message, _REASON, fixes, is_sure=is_sure)

    def is_meant(self, start: int, end: int) -> bool:
        masked, text = self.document.prose.masked, self.document.prose.text
        if text[start] == "&" and not masked[start].isprintable():
            return True  # an entity such as &shy;, which its writer can see
        if not _ZERO_WIDTH.fullmatch(masked, start, end):
            return False
        # At the start it is a byte-order mark. Beside markup, writers put it to make that work.
        beside = (n for n in (start - 1, end) if 0 <= n < len(text) and not text[n].isspace())
        return (not start and text[0] == "\ufeff") or any(masked[n] in MARKS + CODE for n in beside)

"""Mask the ruby and notes of Aozora Bunko and of novel sites."""

import re

from seigo.text.mask import INSIDE, MaskRule, apply_rules, matches_at, overwrite
from seigo.text.scripts import HIRAGANA, KANJI, KATAKANA

UNQUOTED_REACH = 4  # characters that are masked before a note which quotes none

# Such a note says that the words before it are as in the original, or were corrected on purpose.
_ORIGINAL = re.compile(
    r"［＃「(?P<words>[^［］\n]{1,200}?)」(?:はママ|は底本では「|に「ママ」)[^［］\n]{0,200}+］"
    r"|［＃ママ］|〔(?:原文)?ママ〕|[（(]原文ママ[）)]|《ママ》"
)
_RUBY_REVERSED = re.compile(rf"(?:》[^《》\n]{{1,60}}《|[｜{INSIDE}])*+[^\n]")
_LONGEST_WITH_RUBY = 1000
_NOVEL_MARKUP = (
    MaskRule(r"(?P<code>※［＃[^［］\n]{1,200}］(?:《[^《》\n]{1,40}》)?)", first="※"),
    MaskRule(r"(?P<close>［＃[^［］\n]{1,200}］)", first="［"),
    MaskRule(r"(?P<open>《《)[^《》\n]{1,100}(?P<close>》》)", first="《"),
    MaskRule(r"(?P<open>[｜|])[^｜|《》\nSTOP]{1,40}(?P<ruby>《[^《》\n]{1,60}》)", first="｜|"),
    MaskRule(
        rf"(?<=[{KANJI}A-Za-zヶ\ufdd1])(?P<ruby>《[{HIRAGANA}{KATAKANA}・＼／″ 　]{{1,40}}》)",
        first="《",
    ),
)


def mask_originals(text: str) -> str:
    """Mask the words that a note marks as ママ, which are wrong on purpose.

    The note quotes them without their ruby.
    """
    if "ママ" not in text and "底本" not in text:
        return text
    spans = []
    done = 0
    for note in matches_at("［〔（(《", _ORIGINAL, text):
        backwards = text[max(note.start() - _LONGEST_WITH_RUBY, done) : note.start()][::-1]
        reach = 0
        for _ in range(len(note["words"]) if note["words"] else UNQUOTED_REACH):
            if character := _RUBY_REVERSED.match(backwards, reach):
                reach = character.end()
        spans.append((note.start() - reach, note.end(), "seam"))
        done = note.end()
    return overwrite(text, spans)


def mask_notes(text: str) -> str:
    masked = mask_originals(text)
    return apply_rules(masked, *_NOVEL_MARKUP) if "《" in text or "［" in text else masked

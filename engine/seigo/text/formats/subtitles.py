"""Read SubRip, WebVTT and SubStation Alpha subtitles. A sentence may run on from cue to cue."""

import re
from collections.abc import Iterator

from seigo.text.addresses import mask_addresses
from seigo.text.formats.html import mask_tags
from seigo.text.mask import BREAK, INSIDE, SEAM, Masker, MaskRule, apply_rules, has_kana
from seigo.text.wrapping import join_lines

_TIMING = r"[ \t]*+[0-9:.,]++[ \t]*+-++>"
_TEXT_LINE = rf"(?![ \t]*+$|(?:[0-9]++[ \t]*+\n)?{_TIMING}).++\n?"
_CUE = re.compile(rf"^{_TIMING}.*+\n(?P<text>(?:{_TEXT_LINE})*+)", re.MULTILINE)
# SubRip has nothing but cues, so text is read even where its timing is damaged.
_SUBRIP_TEXT = re.compile(rf"^(?P<text>(?:{_TEXT_LINE})++)", re.MULTILINE)
_EVENT = re.compile(r"^(?:Format:(?P<format>.*+)|Dialogue:(?P<fields>.*+))", re.MULTILINE)
FIELDS_BEFORE_TEXT = 9
_SIGNS = (
    MaskRule(
        r"(?P<open>\{[\\!-z][^{}\n]{0,1000}+\}|<[0-9:.]{5,20}+>|<(?:[cv]|lang)[. ][^<>\n]{0,200}+>)"
    ),
    MaskRule(r"(?P<close></(?:[cv]|lang)>|\\h)|(?P<break>^[-－‐] ?)"),
)
_FINISHED = re.compile(f"[。．！？!?][」』）){INSIDE}]*+\\Z")


def _mask_cue(cue: str) -> str:
    masked = apply_rules(cue, *_SIGNS).replace("\\N", " \n").replace("\\n", " \n")
    # A line or a wide space may end anywhere in a sentence, as cues have little punctuation.
    joined = join_lines(mask_addresses(mask_tags(masked)), False)
    return joined.replace(BREAK, SEAM).replace("\u3000", SEAM)


def _mask_cues(text: str, cues: Iterator[tuple[int, int]]) -> str:
    masker = Masker(text)
    role = "break"
    for start, end in cues:
        cue = text[start:end].rstrip()
        if has_kana(cue):
            masked = _mask_cue(cue)
            masker.mask(start, role)
            masker.put(masked)
            role = "break" if _FINISHED.search(masked[-100:]) else "seam"
    return masker.finish(role)


def _dialogues(text: str) -> Iterator[tuple[int, int]]:
    fields_before = FIELDS_BEFORE_TEXT
    for event in _EVENT.finditer(text):
        if event["fields"] is not None:
            words = event["fields"].split(",", fields_before)[-1]
            yield event.end() - len(words), event.end()
        elif event["format"].strip().endswith("Text"):
            fields_before = event["format"].count(",")


def mask_cues(text: str) -> str:
    """Mask SubRip or WebVTT."""
    cues = (_CUE if text.startswith("WEBVTT") else _SUBRIP_TEXT).finditer(text)
    return _mask_cues(text, (cue.span("text") for cue in cues))


def mask_substation(text: str) -> str:
    return _mask_cues(text, _dialogues(text))

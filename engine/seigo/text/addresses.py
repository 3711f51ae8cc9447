"""Mask the addresses and file paths among prose. Each stands for a noun, and may hold Japanese.

Japanese has no spaces to show where one ends, so this goes by what the characters suggest.
"""

import re

from seigo.text.mask import CLOSE, MARKS, Masker
from seigo.text.scripts import JAPANESE
from seigo.text.symbols import CODE

_ASCII = r"!#-&*-;=?-Z\\^-_a-z|~"
_PARENTHESES = rf"\([{_ASCII}{JAPANESE}]{{1,100}}+\)"
_URL = re.compile(
    rf"(?<![A-Za-z0-9])(?:(?:https?|ftp|file)://|www\.(?=[a-z0-9-]++\.))"
    rf"(?P<plain>(?:[{_ASCII}]|(?<=_){_PARENTHESES}|\([{_ASCII}]{{1,100}}+\))*+)"
)
_URL_GOING_ON = re.compile(rf"(?:[{_ASCII}{JAPANESE}・\u3099\u309a]|(?<=_){_PARENTHESES})++")
_PARTICLE = re.compile("[をにではがのとへもや]|から|より|まで|など")
_CLAUSE_END = re.compile("[、。，．！？]")

_DELIMITERS = rf"\s「」『』（）()\[\]<>{{}}\"'“”`、。，．！？：,;|{MARKS}{CODE}"
_WORD_WITH_SIGN = re.compile(
    rf"(?<![^{_DELIMITERS}])[^{_DELIMITERS}/\\.]*+[/\\.][^{_DELIMITERS}]*+"
)
_ENDING = r"\.(?:[a-z][a-z0-9]{0,4}|PNG|JPE?G|PDF|CSV)(?![A-Za-z0-9])"
_ROOT = r"(?:\.{1,2}[/\\]|~/|[A-Za-z]:[/\\]|\\\\(?=\w)|/(?=[A-Za-z][^/]*+/))"
_NAME_END = rf"[{JAPANESE}](?<![はがをにのでとやも])(?:[0-9_-][A-Za-z0-9_-]{{0,30}}+)?{_ENDING}"
_PATH_END = rf"(?:{_NAME_END}|[{JAPANESE}][/\\][A-Za-z0-9_/\\-]{{1,100}}+{_ENDING})"
# A whole word is a path if it has a file's ending, or starts at a root and runs into no verb.
_WHOLE_PATH = re.compile(rf".*{_PATH_END}|{_ROOT}.*(?:[/\\][\w.-]*[^ぁ-ん]|[/\\])")
# Within a clause, a path runs from a folder in ASCII over a Japanese name to an ending.
_INNER_PATH = re.compile(
    rf"(?<![!-~])(?=[!-~]{{0,200}}[/\\][{JAPANESE}])[!-~]++[^.]{{0,100}}?{_PATH_END}"
)
_JAPANESE_NAME = re.compile(rf"[/\\][{JAPANESE}]|[{JAPANESE}][/\\]|{_NAME_END}")
_ENDS_IN_VERB = re.compile(r"[A-Za-z0-9][をにではがのとへも][^/\\]*+$")
_ROOTED = re.compile(_ROOT)
_SET_OFF = re.compile(f" (?:{_PARTICLE.pattern})")
LONGEST_PATH = 400


def _mask_urls(text: str) -> str:
    masker = Masker(text)
    while url := _URL.search(text, masker.place):
        end = url.end()
        masker.keep(url.start())
        going_on = text[end - 1] in "/=#?_-+:" and _URL_GOING_ON.match(text, end)
        if going_on and (not _PARTICLE.match(going_on[0]) or "/" in going_on[0]):
            end = going_on.end()
            if _CLAUSE_END.match(text, end):  # Some of it may have been the sentence.
                masker.mask(end - 1, "code")
                masker.mask(end, "seam")
        masker.mask(end, "code")
        if text.startswith(" ", end):  # A character put before the space would join the address.
            masker.put(CLOSE)
    return masker.finish()


def _mask_paths(text: str) -> str:
    masker = Masker(text)
    for word in _WORD_WITH_SIGN.finditer(text):
        if len(word[0]) > LONGEST_PATH or not _JAPANESE_NAME.search(word[0]):
            continue
        if inner := list(_INNER_PATH.finditer(word[0])):
            spans = [path.span() for path in inner]
        elif (_WHOLE_PATH.fullmatch(word[0]) and not _ENDS_IN_VERB.search(word[0])) or (
            _ROOTED.match(word[0]) and _SET_OFF.match(text, word.end())
        ):
            spans = [(0, len(word[0]))]
        else:
            continue
        for start, end in spans:
            masker.keep(word.start() + start)
            masker.mask(word.start() + end, "code")
    return masker.finish()


def mask_addresses(text: str) -> str:
    if "://" in text or "www." in text:
        text = _mask_urls(text)
    return _mask_paths(text) if _JAPANESE_NAME.search(text) else text

"""Whether a sentence is speech-like."""

import re
from itertools import accumulate

_CASUAL_END = re.compile(
    "(?:[ねよわぞぜさっー〜]|かな[あぁ]?|な[あぁ]|けど|かも|じゃん|のに|[てた]る|てます|てて|たり|し)(?:[。！？…」☆]|$)"
    "|[！…笑☆]$|[しっいん][てで]。$|[^か]？|[るたいな]んで[す、]|[るたいだ]って|ちゃ[うっい]|[ぁ-ん]ー"
)


def is_casual(symbols: str) -> bool:
    return _CASUAL_END.search(symbols) is not None


def closes(text: str, opener: str, closer: str) -> bool:
    """Whether the text closes a bracket that was opened before it."""
    steps = (
        1 if sign == opener else -1 for sign in re.findall(f"[{re.escape(opener + closer)}]", text)
    )
    return -1 in accumulate(steps)


def is_quoted(text: str, place: int, reach: int = 4000) -> bool:
    """Whether a quotation opens before the place and closes after it, both within reach."""
    before, after = text[max(place - reach, 0) : place], text[place : place + reach]
    return any(
        before.rfind(opener) > before.rfind(closer) and closes(after, opener, closer)
        for opener, closer in ("「」", "『』")
    )

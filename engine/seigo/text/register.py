"""Whether a sentence is speech-like."""

import re

_CASUAL_END = re.compile(
    "(?:[ねよわぞぜさっー〜]|かな[あぁ]?|な[あぁ]|けど|かも|じゃん|のに|[てた]る|てます|てて|たり|し)(?:[。！？…」☆]|$)"
    "|[！…笑☆]$|[しっいん][てで]。$|[^か]？|[るたいな]んで[す、]|[るたいだ]って|ちゃ[うっい]|[ぁ-ん]ー"
)


def is_casual(symbols: str) -> bool:
    return _CASUAL_END.search(symbols) is not None


def is_quoted(text: str, place: int, reach: int = 4000) -> bool:
    """Whether a quotation that opens within reach is still open at the place."""
    first = max(place - reach, 0)
    return any(
        text.rfind(opener, first, place) > text.rfind(closer, first, place)
        for opener, closer in ("「」", "『』")
    )

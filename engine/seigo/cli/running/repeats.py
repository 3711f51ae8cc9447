"""Report a typo once, though it stands in both the HTML and the plain version of a mail.

The reader has left out the sentences that the versions share. This is for those that differ.
"""

from seigo.files.decoding import Decoded
from seigo.files.documents.locations import Story
from seigo.findings import Finding
from seigo.text.scripts import is_japanese

CONTEXT = 3  # Japanese characters on either side; one side must be the same in both versions
REACH = 200  # characters in which to look for them, past a link's address


def _signs(text: str, finding: Finding, mail: int) -> set[tuple[object, ...]]:
    sides = (
        text[max(finding.start - REACH, 0) : finding.start],
        text[finding.end : finding.end + REACH],
    )
    before, after = ("".join(filter(is_japanese, side)) for side in sides)
    typo = mail, finding.code, text[finding.start : finding.end]
    return {(*typo, before[-CONTEXT:], ""), (*typo, "", after[:CONTEXT])}


def without_repeats(content: Decoded, findings: list[Finding]) -> list[Finding]:
    shown: set[tuple[object, ...]] = set()
    kept = []
    for finding in findings:  # The HTML version comes first.
        location = content.location(finding.start)
        if location and location.story in (Story.MESSAGE, Story.PLAIN_VERSION):
            signs = _signs(content.text, finding, location.mail)
            if location.story is Story.MESSAGE:
                shown |= signs
            elif shown & signs:
                continue
        kept.append(finding)
    return kept

"""Refuse to fix a #tag or a mail address, which reads as prose but names something elsewhere."""

import re

from seigo.fixing.harm import MAIL_ADDRESS, TAG, Harm
from seigo.text.edits import Edit
from seigo.text.scripts import JAPANESE

LONGEST_TAG = 30
LONGEST_MAILBOX = 10  # Japanese characters before an @; no space shows where an address begins
_TAG_SO_FAR = re.compile(rf"(?<!\S)#[{JAPANESE}A-Za-z0-9_/-]*\Z")
_REST_OF_MAILBOX = re.compile(rf"[{JAPANESE}A-Za-z0-9._+-]{{0,{LONGEST_MAILBOX}}}@[\w-]+\.[a-z]")
_WITH_TAGS = ("markdown", "mdx", "text")


def require_no_handle(text: str, edit: Edit, format_name: str) -> None:
    if _REST_OF_MAILBOX.match(text, edit.end):
        raise Harm(MAIL_ADDRESS)
    first = max(edit.start - LONGEST_TAG, 0)
    if format_name in _WITH_TAGS and _TAG_SO_FAR.search(text, first, edit.start):
        raise Harm(TAG)

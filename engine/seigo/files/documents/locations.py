"""Say where a person would look for some text, in a file whose line numbers mean nothing."""

import re
from enum import StrEnum
from typing import Any, NamedTuple

from seigo.wording.phrase import Phrase


class Story(StrEnum):
    """Names the kinds of text flow in a document. Word's are reported in this order."""

    BODY = "body"
    TEXT_BOX = "text-box"
    FOOTNOTE = "footnote"
    ENDNOTE = "endnote"
    HEADER = "header"
    FOOTER = "footer"
    COMMENT = "comment"
    NOTES = "notes"
    CHART = "chart"
    SMART_ART = "smartart"
    LAYOUT = "layout"
    MASTER = "master"
    SUBJECT = "subject"
    MESSAGE = "message"
    PLAIN_VERSION = "plain-version"  # of a message that has an HTML version too


_STORIES = {
    Story.TEXT_BOX: Phrase("テキスト ボックス", "text box"),
    Story.FOOTNOTE: Phrase("脚注", "footnote"),
    Story.ENDNOTE: Phrase("文末脚注", "endnote"),
    Story.HEADER: Phrase("ヘッダー", "header"),
    Story.FOOTER: Phrase("フッター", "footer"),
    Story.COMMENT: Phrase("コメント", "comment"),
    Story.NOTES: Phrase("ノート", "notes"),
    Story.CHART: Phrase("グラフ", "chart"),
    Story.SMART_ART: Phrase("SmartArt", "SmartArt"),
    Story.LAYOUT: Phrase("レイアウト", "layout"),
    Story.MASTER: Phrase("スライド マスター", "slide master"),
    Story.SUBJECT: Phrase("件名", "subject"),
    Story.MESSAGE: Phrase("本文", "body"),
    Story.PLAIN_VERSION: Phrase("テキスト版の本文", "plain-text body"),
}
_MAIL = Phrase("{} 通目", "message {}")
_PAGE = Phrase("{} ページ", "page {}")
_SLIDE = Phrase("スライド {}", "slide {}")
_NOTEBOOK_CELL = Phrase("セル {}", "cell {}")
_PARAGRAPH = Phrase("段落 {}", "paragraph {}")
_LINE = Phrase("{} 行目", "line {}")
_TABLE = Phrase("表 {} の {} 行 {} 列", "table {}, row {}, column {}")
_COMMA = Phrase("、", ", ")
_PLAIN_SHEET_NAME = re.compile(r"(?!\d)\w+")


class TableCell(NamedTuple):
    table: int
    row: int
    column: int


class Location(NamedTuple):
    """Locates some text in a document. All numbers count from 1, and what is unset is empty."""

    mail: int = 0  # in a mailbox
    page: int = 0
    slide: int = 0
    notebook_cell: int = 0
    sheet: str = ""
    cell: str = ""  # such as B7
    file: str = ""  # in an EPUB
    heading: str = ""
    story: Story = Story.BODY
    story_number: int = 0
    paragraph: int = 0  # in its story, with empty paragraphs and those of tables
    line: int = 0
    table: TableCell | None = None

    def _reference(self) -> str:
        """Name the cell as Excel's Name Box takes it."""
        if not self.cell:
            return self.sheet
        quoted = "'{}'".format(self.sheet.replace("'", "''"))
        return f"{self.sheet if _PLAIN_SHEET_NAME.fullmatch(self.sheet) else quoted}!{self.cell}"

    def label(self, language: str) -> str:
        def numbered(phrase: Phrase, number: int) -> str:
            return phrase.say(language, number) if number else ""

        story = _STORIES[self.story].say(language) if self.story in _STORIES else ""
        names = (
            numbered(_MAIL, self.mail),
            numbered(_PAGE, self.page),
            numbered(_SLIDE, self.slide),
            numbered(_NOTEBOOK_CELL, self.notebook_cell),
            self._reference(),
            f"{self.heading} ({self.file})" if self.heading else self.file,
            f"{story} {self.story_number}" if story and self.story_number else story,
            numbered(_PARAGRAPH, self.paragraph),
            numbered(_LINE, self.line),
            _TABLE.say(language, *self.table) if self.table else "",
        )
        return _COMMA.say(language).join(filter(None, names))

    def as_json(self, language: str) -> dict[str, Any]:
        fields = self._asdict() | {"table": self.table and self.table._asdict()}
        if self.story is Story.BODY:
            del fields["story"], fields["story_number"]
        return {"label": self.label(language)} | {key: v for key, v in fields.items() if v}

    def as_paragraph(self, language: str) -> dict[str, Any]:
        """Return the value of the JSON key `paragraph`, which a finding in a Word file has."""
        return {
            "story": self.story,
            "story_number": self.story_number,
            "number": self.paragraph,
            "cell": self.table and self.table._asdict(),
            "label": self.label(language),
        }

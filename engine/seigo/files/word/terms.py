"""Tell a user where a paragraph of a Word file is, and what is not read or not fixed."""

from enum import Enum, StrEnum
from typing import Any, NamedTuple

from seigo.wording.phrase import Phrase


class Story(StrEnum):
    """Names the kinds of text flow in a document, in the order in which they are reported."""

    BODY = "body"
    TEXT_BOX = "text-box"
    FOOTNOTE = "footnote"
    ENDNOTE = "endnote"
    HEADER = "header"
    FOOTER = "footer"


class Unread(Enum):
    COMMENTS = Phrase("コメント", "comments")
    HIDDEN = Phrase("隠し文字", "hidden text")
    STRUCK = Phrase("取り消し線の付いた文字", "struck-out text")
    CHARTS = Phrase("グラフ", "charts")
    SMART_ART = Phrase("SmartArt", "SmartArt")
    EQUATIONS = Phrase("数式の中の文", "words in equations")
    EMBEDDED = Phrase("埋め込まれたファイル", "embedded files")
    ALT_TEXT = Phrase("代替テキスト", "alt text")
    DRAWN = Phrase("ワードアートなど段落の外の文字", "WordArt or other text outside paragraphs")


class Lock(Enum):
    """Says why a span of a paragraph cannot be fixed. Each completes "not fixed, as ..."."""

    FIELD = Phrase(
        "目次や相互参照など、Word が作る文字です。元を直してからフィールドを更新してください",
        "Word generates this text; fix its source, and update the field",
    )
    CONTROL = Phrase(
        "ロックされているか、Word が値を入れるコンテンツ コントロールの中です",
        "it is in a content control that is locked, or that Word fills",
    )
    RUBY = Phrase("ルビが付いています", "it has ruby")
    NESTED = Phrase(
        "ほかの変更履歴の中です。先にそれを承諾してください",
        "it lies deep in another tracked change; accept that first",
    )
    NOT_TEXT = Phrase("改行、タブ、図などが変わってしまいます", "it would change more than text")


_STORIES = {
    Story.TEXT_BOX: Phrase("テキスト ボックス {}", "text box {}"),
    Story.FOOTNOTE: Phrase("脚注 {}", "footnote {}"),
    Story.ENDNOTE: Phrase("文末脚注 {}", "endnote {}"),
    Story.HEADER: Phrase("ヘッダー {}", "header {}"),
    Story.FOOTER: Phrase("フッター {}", "footer {}"),
}
_PARAGRAPH = Phrase("段落 {}", "paragraph {}")
_CELL = Phrase("表 {} の {} 行 {} 列", "table {}, row {}, column {}")
_COMMA = Phrase("、", ", ")


class Cell(NamedTuple):
    table: int
    row: int
    column: int


class Paragraph(NamedTuple):
    """Locates a paragraph in a Word file. All numbers count from 1."""

    story: Story
    story_number: int
    number: int  # in its story, with empty paragraphs and those of tables
    cell: Cell | None

    def label(self, language: str) -> str:
        names = [_PARAGRAPH.say(language, self.number)]
        if self.story in _STORIES:
            names.insert(0, _STORIES[self.story].say(language, self.story_number))
        if self.cell:
            names.append(_CELL.say(language, *self.cell))
        return _COMMA.say(language).join(names)

    def as_json(self, language: str) -> dict[str, Any]:
        cell = self.cell._asdict() if self.cell else None
        return self._asdict() | {"cell": cell, "label": self.label(language)}

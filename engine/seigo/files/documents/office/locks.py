"""Tell a user why some text of an Office file is checked but not fixed."""

from enum import Enum

from seigo.wording.phrase import Phrase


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
    DERIVED = Phrase(
        "グラフのデータやフィールドから作られる文字です。元のほうを直してください",
        "it comes from a chart's data or a field; fix its source",
    )
    STORED_TWICE = Phrase(
        "SmartArt とスレッド形式のコメントは、Office でしか安全に直せません",
        "only Office can safely change SmartArt and threaded comments",
    )
    KEY = Phrase(
        "数式、テーブル、フィルターなどが、このセルの文字列を使っています",
        "a formula, a table, a filter or the like depends on this cell's text",
    )
    FORMULA = Phrase("セルが数式のように始まってしまいます", "the cell would begin like a formula")
    NOT_TEXT = Phrase("改行、タブ、図などが変わってしまいます", "it would change more than text")

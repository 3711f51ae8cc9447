"""Tell a user why a document, or a part of it, is not read."""

from enum import Enum

from seigo.errors import SeigoError
from seigo.files.documents.names import FileKind
from seigo.wording.phrase import Phrase

_DAMAGED = Phrase("{}が壊れています（{}）", "a damaged {} ({})")
_ENCRYPTED = Phrase(
    "{}が暗号化されています。パスワードや保護のないコピーを保存してください",
    "an encrypted {}; save a copy without the password or protection",
)
_PAST_LIMIT = Phrase("上限（{}）を超えています。分割してください", "past the limit of {}; split it")


def damaged(kind: FileKind, detail: Phrase) -> SeigoError:
    return SeigoError(_DAMAGED.format(kind.value, detail))


def encrypted(kind: FileKind) -> SeigoError:
    return SeigoError(_ENCRYPTED.format(kind.value))


def past_limit(limit: Phrase, *numbers: int) -> SeigoError:
    return SeigoError(_PAST_LIMIT.format(limit.format(*numbers)))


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
    PREFORMATTED = Phrase("コードなどの整形済みテキスト", "code and other preformatted text")
    PRINTED_HEADERS = Phrase("印刷用のヘッダーとフッター", "the headers and footers for printing")
    PROMPTS = Phrase("入力規則のリストとメッセージ", "the lists and messages of data validation")
    CONTROLS = Phrase("フォームの文字", "text in forms")
    ATTACHMENTS = Phrase("添付ファイル", "attachments")
    UNDECODED = Phrase("文字コードの壊れた文字", "characters that are invalid in their encoding")

"""The reasons for which a fix is refused."""

from seigo.wording.phrase import Phrase

# Each completes "not fixed, as ...".
CHANGES_MARKUP = Phrase(
    "マークアップの解釈が変わってしまいます", "it would change how the markup is read"
)
NOT_ALL_USES = Phrase(
    "名前の一部で、その名前を使う箇所をすべては直せません",
    "it is part of a name whose uses cannot all be changed",
)
DEFINED_ELSEWHERE = Phrase(
    "ほかのファイルで定義された名前の一部かもしれません",
    "it is part of a name that another file may define",
)
LINKED_FROM = Phrase(
    "{} がこの見出しにリンクしています。リンクと一緒に直してください",
    "{} links to this heading; change the two together",
)
TOO_MANY_FOLDERS = Phrase(
    "フォルダーが多すぎて、この見出しへのリンクを探しきれません",
    "the project has too many folders to search for links to this heading",
)
MAKES_LINK = Phrase("ただの文字がリンクになってしまいます", "it would turn text into a link")
NAME_TAKEN = Phrase(
    "直した後の名前の見出しやラベルが、すでにあります",
    "another heading or label already has the corrected name",
)
TABS = Phrase("表がタブでそろえてあります", "its table is aligned with tabs")
MAIL_ADDRESS = Phrase("メールアドレスの一部かもしれません", "it may be part of a mail address")
TAG = Phrase(
    "#タグの一部で、ほかのファイルも使っているかもしれません",
    "it is part of a #tag, which other files may use",
)


class Harm(Exception):
    """Raised by a part of the guard to refuse a fix."""

    def __init__(self, reason: Phrase) -> None:
        self.reason = reason

"""Word the titles of code actions, in Japanese and in English."""

from seigo import Fix, explanations
from seigo_ls.documents import Document
from seigo_ls.words import in_context

_TITLES = {
    "replace": ("「{before}」を「{after}」に置き換える", "Replace 「{before}」 with 「{after}」"),
    "change": (
        "{before} → {after}（「{text}」に置き換える）",
        "{before} → {after} (replace with 「{text}」)",
    ),
    "insert": (
        "{before} → {after}（「{text}」を挿入する）",
        "{before} → {after} (insert 「{text}」)",
    ),
    "delete": (
        "{before} → {after}（「{removed}」を削除する）",
        "{before} → {after} (delete 「{removed}」)",
    ),
    "workspace": (
        "「{word}」をワークスペースの辞書に追加する",
        "Add 「{word}」 to the workspace dictionary",
    ),
    "user": ("「{word}」をユーザー辞書に追加する", "Add 「{word}」 to the user dictionary"),
    "ignore": ("この指摘を無視する", "Ignore this finding"),
    "restore": ("指摘を元に戻す（{message}）", "Stop ignoring ({message})"),
    "off": ("このファイルをチェックしない", "Do not check this file"),
    "on": ("このファイルのチェックを再開する", "Check this file again"),
    "all": ("確実な誤字をすべて直す（{count}件）", "Fix all sure typos ({count})"),
    "all but": (
        "確実な誤字をすべて直す（{count}件。ほかの{left}件は残ります）",
        "Fix all sure typos ({count}; leaves {left} to review)",
    ),
    "kind": (
        "このプロジェクトでは「{kind}」を指摘しない（{code}）",
        "Turn off “{kind}” for this project ({code})",
    ),
    "unify": (
        "この文書の表記ゆれをすべて統一する（{count}件）",
        "Unify all spellings in this document ({count})",
    ),
}


def title(document: Document, key: str, **values: object) -> str:
    return _TITLES[key][document.language == "en"].format(**values)


def turn_off_title(document: Document, code: str) -> str:
    kind = explanations(document.language)[code].title
    return title(document, "kind", kind=kind, code=code)


def _visible(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\u3000" else f"U+{ord(c):04X}" for c in text)


def fix_title(document: Document, fix: Fix) -> str:
    content = document.text.content
    removed, wider = _visible(content[fix.start : fix.end]), in_context(content, fix)
    before, after = map(_visible, wider or (fix.before, fix.after))
    replacing = "change" if wider else "replace"
    key = "insert" if not removed else replacing if fix.text else "delete"
    return title(document, key, before=before, after=after, text=fix.text, removed=removed)

"""Texts and helpers that several test modules share."""

import os
import subprocess
from pathlib import Path

from seigo.text.edits import Edit, apply_edits

ROOT = Path(__file__).parent.parent

TYPO = "鍵をを机の上に置きました。"
FIXED = "鍵を机の上に置きました。"

# For the real editors: a replacement, an insertion, a deletion, a word to add, and a grammar hint.
DRAFT = """# 図書室のお知らせ

📚 雑誌と辞書意外の本は、五冊まで借りられます。

返却が遅れる場合は、早めに連絡してくだい。

受付で社員証をを見せてください。

来月のスケジュルは、入口に貼ってあります。

係の人は「また来てくださいと笑顔で言いました。
"""
DRAFT_FIXED = DRAFT.replace("意外", "以外").replace("くだい", "ください").replace("をを", "を")
DRAFT_WORD = "スケジュル"

# An invented product, so that only the document can know it.
GLOSSARY = "\n\n".join(
    [
        "新しい会計システムはポルタミオンと名付けられた。",
        "ポルタミオンの画面は誰にでも使いやすい。",
        "経理部では先月からポルタミオンを試している。",
        "来年にはポルタミオンで請求書も作れるようになる。",
        "困ったときはポルタミオンの説明書を読んでほしい。",
        "営業部もポルタミオンに関心を持っている。",
        "",
    ]
)
SLIP = "申請はポルタミンオから行ってください。"
MENDED = "申請はポルタミオンから行ってください。"

# A usual spelling, and one that departs from it.
HABIT = "プリンターを置きます。\n\nプリンターで刷ります。\n\nプリンターの紙を足します。\n"
LAPSE = "プリンタを買いました。"


def warnings(findings):
    return [finding for finding in findings if finding.severity == "warning"]


def fixed(checker, text, **where):
    """The text after the best fix of every warning."""
    fixes = [f.fixes[0] for f in warnings(checker.check(text, **where)) if f.fixes]
    return apply_edits(text, [Edit(fix.start, fix.end, fix.text) for fix in fixes])


def git(*arguments):
    identity = ("-c", "user.name=a", "-c", "user.email=a@example.com")
    return subprocess.run(["git", *identity, *arguments], check=True, capture_output=True).stdout


def slashed(text):
    """Spell the paths in a text with slashes. On Windows, Seigo prints them with backslashes."""
    return text.replace(os.sep, "/")


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path

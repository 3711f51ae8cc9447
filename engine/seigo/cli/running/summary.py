"""Write the closing line, which says what a run did and what it left out."""

import os
from collections import Counter
from dataclasses import dataclass, field
from enum import Enum

from seigo.cli.messages import COMMA
from seigo.wording.phrase import Phrase

MOST_ENDINGS = 3  # The line names this many endings of the files of unknown formats.
LONGEST_ENDING = 10


class Skip(Enum):
    """Says why a file or a folder was skipped."""

    ERROR = Phrase("エラー {}", "{} after an error")
    NOT_READ = Phrase("読めない文書 {}", "{} not read")
    UNCHANGED = Phrase("変更なし {}", "{} unchanged")
    OTHER_REPOSITORY = Phrase("別のリポジトリ {}", "{} in another repository")
    UNKNOWN_FORMAT = Phrase("形式が不明 {}", "{} of unknown format")
    BINARY = Phrase("バイナリ {}", "{} binary")
    NOT_PLAIN = Phrase("リンクなど {}", "{} linked or special")
    IGNORED = Phrase("Git が無視 {}", "{} ignored by Git")
    INSTALLED = Phrase("インストール済み・外部のコード {}", "{} installed or vendored")
    EXCLUDED = Phrase("設定で除外 {}", "{} excluded")
    FIXED_COPY = Phrase("修正済みのコピー {}", "{} written by seigo fix")
    OWNER_FILE = Phrase("Office の一時ファイル {}", "{} kept by Office as a lock")


class Extent(Enum):
    """Says how much of a checked file's Japanese was read."""

    WHOLE = None
    NO_JAPANESE = Phrase("{} は日本語の文なし", "{} without Japanese")
    KANJI = Phrase("{} は漢字だけで文なし", "{} with kanji but no sentence")
    PART = Phrase("{} は一部のみ", "{} only in part")
    LITTLE = Phrase("{} は日本語の大半が対象外", "{} with most of the Japanese not read")


_FILES = Phrase("{} ファイル", "{} file{s}")
_FOLDERS = Phrase("{} フォルダー", "{} folder{s}")
_CHECKED = Phrase("{}をチェック", "checked {}")
_CHECKED_CHANGES = Phrase("{}の変更された行をチェック", "checked the changed lines of {}")
_NOTHING = Phrase("何もチェックしていません", "checked nothing")
_OF_WHICH = Phrase("（うち {}）", " ({})")
_SKIPPED = Phrase("{}をスキップ（{}）", "skipped {} ({})")
_FIXED = Phrase("修正 {} 件", "fixed {}")
_WOULD_FIX = Phrase("差分での修正 {} 件", "the diff fixes {}")
_WARNINGS = Phrase("警告 {} 件", "{} warning{s}")
_WARNINGS_LEFT = Phrase("残る警告 {} 件", "{} warning{s} left")
_FIXABLE = Phrase("（うち {} 件は seigo fix で直せます）", " (seigo fix can repair {})")
_HINTS = Phrase("ヒント {} 件", "{} hint{s}")
_BASELINED = Phrase("ベースラインで非表示 {} 件", "{} hidden by the baseline")
_AND, _STOP = Phrase("と ", " and "), Phrase("。", "; ")


def _counted(phrase: Phrase, number: int, language: str) -> str:
    return phrase.say(language).format(f"{number:,}", s="" if number == 1 else "s")


@dataclass
class Summary:
    extents: Counter[Extent] = field(default_factory=Counter)  # of the files that were checked
    skipped: dict[str, Skip] = field(default_factory=dict)  # by absolute path
    warnings: int = 0
    fixable: int = 0  # the warnings that a plain `seigo fix` repairs
    hints: int = 0
    baselined: int = 0
    counts_findings: bool = True
    fixed: int | None = None  # None for `check`
    is_diff: bool = False
    is_of_changes: bool = False  # with --since or --staged

    @property
    def checked(self) -> int:
        return self.extents.total()

    def skip(self, path: str, reason: Skip) -> None:
        self.skipped[os.path.abspath(path)] = reason

    def line(self, language: str) -> str:
        has_findings = self.checked and self.counts_findings
        parts = [self._files(language), self._findings(language) if has_findings else []]
        return _STOP.say(language).join(COMMA.say(language).join(p) for p in parts if p)

    def _files(self, language: str) -> list[str]:
        phrase = _CHECKED_CHANGES if self.is_of_changes else _CHECKED
        checked = phrase.say(language, _counted(_FILES, self.checked, language))
        shares = {each.value: self.extents[each] for each in Extent if each.value}
        if some := [_counted(each, number, language) for each, number in shares.items() if number]:
            checked += _OF_WHICH.say(language, COMMA.say(language).join(some))
        parts = [checked if self.checked else _NOTHING.say(language)]
        if self.skipped:
            folders = sum(map(os.path.isdir, self.skipped))
            numbers = {_FILES: len(self.skipped) - folders, _FOLDERS: folders}
            what = (_counted(each, number, language) for each, number in numbers.items() if number)
            why = COMMA.say(language).join(self._reasons(language))
            parts.append(_SKIPPED.say(language, _AND.say(language).join(what), why))
        return parts

    def _reasons(self, language: str) -> list[str]:
        counts = Counter(self.skipped.values())
        reasons = {s: _counted(s.value, counts[s], language) for s in Skip if s in counts}
        unknown = (path for path, skip in self.skipped.items() if skip is Skip.UNKNOWN_FORMAT)
        endings = Counter(os.path.splitext(path)[1].lower() for path in unknown)
        if named := [e for e, _ in endings.most_common() if 0 < len(e) <= LONGEST_ENDING]:
            more = ["…"] * (len(named) > MOST_ENDINGS)
            reasons[Skip.UNKNOWN_FORMAT] += f" [{' '.join(named[:MOST_ENDINGS] + more)}]"
        return list(reasons.values())

    def _findings(self, language: str) -> list[str]:
        are_left = self.fixed is not None and not self.is_diff
        parts = [_counted(_WARNINGS_LEFT if are_left else _WARNINGS, self.warnings, language)]
        if self.fixed is not None:
            fixed = _counted(_FIXED if are_left else _WOULD_FIX, self.fixed, language)
            parts = [fixed, *parts] if are_left else [*parts, fixed]
        elif self.warnings:
            parts[0] += _counted(_FIXABLE, self.fixable, language)
        others = {_HINTS: self.hints, _BASELINED: self.baselined}
        return parts + [_counted(each, n, language) for each, n in others.items() if n]

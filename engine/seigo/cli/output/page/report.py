"""Build the page from a summary, the findings with their filters, and the variant spellings."""

import base64
import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from importlib.resources import files
from typing import NamedTuple, TextIO

from seigo.cli.output.census import MOST_OCCURRENCES, Census, Word, rarer
from seigo.cli.output.locating import location_at
from seigo.cli.output.page import wording
from seigo.cli.output.page.quoting import escaped, in_sentence
from seigo.cli.running.run import Run, guard_for, is_fixable
from seigo.cli.running.targets import Target
from seigo.cli.terminal import is_utf8
from seigo.files.decoding import Decoded
from seigo.findings import Finding
from seigo.text.prose import Prose
from seigo.wording.explanations import CODES, SEVERITIES
from seigo.wording.phrase import Phrase

_KINDS = {code: about.title for code, about in CODES.items()}


class _File(NamedTuple):
    target: Target
    content: Decoded
    document: Prose
    findings: list[Finding]


def _asset(name: str) -> tuple[str, str]:
    """Return an asset's text, and the hash by which the page's security policy allows it."""
    text = files(__package__).joinpath(name).read_text(encoding="ascii")
    return text, f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


class Report:
    """Collects each file's findings as an `Output` does, and prints the page when it is closed."""

    def __init__(self, run: Run, stream: TextIO) -> None:
        self._run, self._stream, self._language = run, stream, run.language
        self._files: dict[str, _File] = {}
        self._census = Census()

    def add(self, target: Target, content: Decoded, findings: list[Finding]) -> None:
        document = guard_for(target, content.text).document
        self._files[target.name] = _File(target, content, document, findings)
        if target.settings.variants:
            self._census.add(target, content, document)

    def close(self) -> None:
        page = "\n".join(self._page())
        if not is_utf8(self._stream):
            page = page.encode("ascii", "xmlcharrefreplace").decode()
        print(page, file=self._stream)

    def _say(self, phrase: Phrase, *values: object) -> str:
        return escaped(phrase.say(self._language, *values))

    def _name(self, names: Mapping[str, Phrase], key: str) -> str:
        return self._say(names[key]) if key in names else escaped(key)

    def _page(self) -> Iterator[str]:
        (style, style_hash), (script, script_hash) = _asset("style.css"), _asset("filters.js")
        policy = f"default-src 'none'; style-src {style_hash}; script-src {script_hash}"
        title = self._say(wording.TITLE)
        yield f'<!DOCTYPE html>\n<html lang="{self._language}">\n<meta charset="utf-8">'
        yield f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
        yield f"<title>{title}</title>\n<style>{style}</style>\n<h1>{title}</h1>"
        yield f"<p>{escaped(self._run.summary.line(self._language))}</p>"
        yield from self._gaps()
        if self._files:
            yield from self._findings()
        if self._census.documents:
            yield from self._variants()
        yield f"<script>{script}</script>\n</html>"

    def _gaps(self) -> Iterator[str]:
        """List what was not checked, as the page's reader does not see standard error."""
        if gaps := [*self._run.errors, *self._run.gaps.notices]:
            yield f'<aside id="gaps"><h2>{self._say(wording.GAPS)}</h2><ul>'
            yield from (f"<li>{escaped(each)}</li>" for each in gaps)
            yield "</ul></aside>"

    def _findings(self) -> Iterator[str]:
        yield f"<h2>{self._say(wording.FINDINGS)}</h2>"
        if not (with_findings := [file for file in self._files.values() if file.findings]):
            yield f"<p>{self._say(wording.NO_FINDINGS)}</p>"
            return
        yield from self._filters(with_findings)
        for number, file in enumerate(with_findings):
            yield f'<section class="file"><h3>{escaped(file.target.name)}</h3>'
            for finding in file.findings:
                yield from self._finding(file, number, finding)
            yield "</section>"

    def _filters(self, with_findings: list[_File]) -> Iterator[str]:
        findings = [each for file in with_findings for each in file.findings]

        def choice(name: str, label: Phrase, options: Iterable[tuple[object, str, int]]) -> str:
            entries = (("", self._say(wording.ALL), len(findings)), *options)
            listed = "".join(
                f'<option value="{escaped(str(value))}">{text} ({count})</option>'
                for value, text, count in entries
            )
            return f'<label>{self._say(label)} <select name="{name}">{listed}</select></label>'

        def counted(keys: Iterable[str], names: Mapping[str, Phrase]) -> list[tuple[str, str, int]]:
            return [(key, self._name(names, key), n) for key, n in Counter(keys).most_common()]

        yield '<form id="filters" hidden>'  # until the script runs
        yield choice("kind", wording.KIND, counted((f.code for f in findings), _KINDS))
        names = (
            (n, escaped(file.target.name), len(file.findings))
            for n, file in enumerate(with_findings)
        )
        yield choice("file", wording.FILE, names)
        severities = counted((each.severity for each in findings), SEVERITIES)
        yield choice("severity", wording.SEVERITY, severities)
        shown = self._say(wording.SHOWN, "{}", len(findings)).format("<output></output>")
        yield f"<span>{shown}</span>"
        if self._census.documents:
            yield f'<a href="#variants">{self._say(wording.VARIANTS)} ↓</a>'
        yield "</form>"

    def _label(self, file: _File, offset: int, line: int) -> str:
        location = location_at(file.target, file.content, offset)
        return (
            escaped(location.label(self._language)) if location else self._say(wording.LINE, line)
        )

    def _finding(self, file: _File, number: int, finding: Finding) -> Iterator[str]:
        kind, severity = escaped(finding.code), finding.severity
        yield f'<article data-kind="{kind}" data-file="{number}" data-severity="{severity}">'
        yield f"<header><b>{self._name(SEVERITIES, severity)}</b>"
        yield f"<span>{self._label(file, finding.start, finding.line)}</span>"
        yield f"<span>{self._name(_KINDS, finding.code)} {finding.confidence:.0%}</span>"
        if is_fixable(file.content, finding):
            yield f"<span>{self._say(wording.FIXABLE)}</span>"
        sentence = in_sentence(file.document, finding.start, finding.end)
        yield f'</header><blockquote lang="ja">{sentence}</blockquote>'
        yield f"<p>{escaped(finding.message)}</p>"
        if any(fix.after and f"「{fix.after}」" not in finding.message for fix in finding.fixes):
            yield f'<p class="fixes">{self._say(wording.SUGGESTIONS)}:'
            for fix in finding.fixes:
                yield f'<span lang="ja">{escaped(fix.before)} → <b>{escaped(fix.after)}</b></span>'
            yield "</p>"
        yield f'<p class="reason">{escaped(finding.reason)}</p></article>'

    def _variants(self) -> Iterator[str]:
        yield f'<h2 id="variants">{self._say(wording.VARIANTS)}</h2>'
        if not (words := self._census.words()):
            yield f"<p>{self._say(wording.NO_VARIANTS)}</p>"
        for word in words:
            forms = (
                f'<span lang="ja"><b>{escaped(f)}</b> {len(at)}</span>' for f, at in word.items()
            )
            yield f"<details><summary>{''.join(forms)}</summary><ul>"
            yield from self._uses(word)
            yield "</ul></details>"

    def _uses(self, word: Word) -> Iterator[str]:
        for places in rarer(word).values():
            for place in places[:MOST_OCCURRENCES]:
                file = self._files[place.path]
                where = f"{escaped(file.target.name)} {self._label(file, place.start, place.line)}"
                sentence = in_sentence(file.document, place.start, place.end)
                yield f'<li><small>{where}</small><span lang="ja">{sentence}</span></li>'
            if len(places) > MOST_OCCURRENCES:
                yield f"<li>{self._say(wording.MORE, len(places) - MOST_OCCURRENCES)}</li>"

"""Time every feature in the command, the server and the library, at two sizes. Linux only.

The first two rows check new sentences. In the others, the sentences' results are known already, so
that a row shows what its own feature costs. The command starts afresh for each figure, and the
server and the library keep running. A figure is one run's CPU time.
"""

import argparse
import compileall
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from typing import NamedTuple

import harness
from harness import SEIGO, LanguageServer, cost_of, print_table
from samples import DOCUMENTS, MARKUP, grouped, write_sample

from seigo import Checker, Project, load_settings, read_text
from seigo.models.model import open_model

SIZES = (1_000, 100_000)  # characters; a usual document has 10,000
RULES, WORDS = 5_000, 100_000
TYPO_EVERY, CHANGE_EVERY, SENTENCES_IN_A_FILE = 10, 10, 5
CHECK = ("check", "--jobs", "1")
GIT = ("git", "-c", "user.name=a", "-c", "user.email=a@example.com")


class Case(NamedTuple):
    path: Path
    arguments: tuple[str, ...] = CHECK
    is_in_server: bool = True
    is_in_library: bool = True


# This writes a feature's files into an empty folder.
Feature = Callable[[Path, list[str]], Case]


def _plain(folder: Path, sentences: list[str], settings: str = "") -> Case:
    (folder / "seigo.toml").write_text(settings, encoding="utf-8")
    path = write_sample(folder / "a.md", sentences)
    with path.open("a", encoding="utf-8") as file:  # so that no other row has read the same text
        file.write(f"{folder.name}\n")
    return Case(path)


def _format(ending: str, folder: Path, sentences: list[str]) -> Case:
    (folder / "seigo.toml").write_text("strings = true", encoding="utf-8")
    return Case(write_sample(folder / f"a{ending}", sentences), is_in_server=ending in MARKUP)


def _words(count: int) -> list[str]:
    """Draw words of the model's lexicon, so that some of them stand in the text."""
    words = sorted(w for w in open_model().lexicon.surfaces if len(w) > 2 and w.isalpha())
    return Random(0).sample(words, count)


def _prh(folder: Path, sentences: list[str]) -> Case:
    """Most rules are plain words, as in published files. The others are lists and expressions."""
    forms = [*["{0}"] * 5, *["[{0}, {0}類]"] * 2, *["/{0}(?!性)/"] * 2, "/([^第]){0}[ァ-ヶ]*/"]
    rules = (
        f"  - expected: {word}々\n    patterns: {forms[number % len(forms)].format(word)}\n"
        for number, word in enumerate(_words(RULES))
    )
    (folder / "prh.yml").write_text("version: 1\nrules:\n" + "".join(rules), encoding="utf-8")
    return _plain(folder, sentences, 'prh = ["prh.yml"]')


def _dictionary(folder: Path, sentences: list[str]) -> Case:
    words, random = _words(WORDS // 5), Random(0)
    words += ["".join(random.choices(words, k=2)) for _ in range(WORDS - len(words))]
    (folder / "words.txt").write_text("\n".join(words), encoding="utf-8")
    return _plain(folder, sentences, 'dictionaries = ["words.txt"]')


def _with_changes(sentences: list[str]) -> list[str]:
    """Replace some sentences by others, whose results are known too."""
    return [sentences[-n] if n % CHANGE_EVERY == 1 else each for n, each in enumerate(sentences)]


def _since(folder: Path, sentences: list[str]) -> Case:
    _plain(folder, _with_changes(sentences))
    for command in ("init", "add .", "commit -m a"):
        subprocess.run([*GIT, *command.split()], cwd=folder, check=True, capture_output=True)
    return Case(_plain(folder, sentences).path, (*CHECK, "--since", "HEAD"), False, False)


def _baseline(folder: Path, sentences: list[str]) -> Case:
    cost_of([*SEIGO, "baseline", str(_plain(folder, sentences[len(sentences) // 2 :]).path)])
    return _plain(folder, sentences)


def _of_command(arguments: tuple[str, ...], folder: Path, sentences: list[str]) -> Case:
    return Case(_plain(folder, sentences).path, arguments, False, False)


def _workspace(folder: Path, sentences: list[str]) -> Case:
    for number, some in enumerate(grouped(sentences, SENTENCES_IN_A_FILE)):
        write_sample(folder / f"{number // 10}/{number}.md", some)
    return Case(folder)


FEATURES: dict[str, Feature] = {
    "new sentences": _plain,
    "OCR, new sentences": partial(_plain, settings='profile = "ocr"'),
    **{f"`{ending}`": partial(_format, ending) for ending in (*MARKUP, *DOCUMENTS)},
    f"prh, {RULES:,} rules": _prh,
    f"a dictionary of {WORDS:,} words": _dictionary,
    "`--since`": _since,
    "the baseline": _baseline,
    "the HTML report": partial(_of_command, (*CHECK, "--format", "html")),
    "`fix --diff`": partial(_of_command, ("fix", "--diff", "--jobs", "1")),
    f"a workspace, {SENTENCES_IN_A_FILE} sentences a file": _workspace,
}


def _in_server(server: LanguageServer, path: Path) -> float:
    began, uri = server.cpu_seconds(), path.as_uri()
    if path.is_dir():
        event = {"added": [{"uri": uri, "name": ""}], "removed": []}
        server.send("workspace/didChangeWorkspaceFolders", {"event": event})
        assert server.execute("seigo.checkWorkspace")["warnings"]
        event = {"added": [], "removed": event["added"]}
        server.send("workspace/didChangeWorkspaceFolders", {"event": event})
    else:
        item = {"uri": uri, "languageId": "", "version": 1, "text": read_text(path).text}
        server.send("textDocument/didOpen", {"textDocument": item})
        server.execute("seigo.countUnsure", uri)  # It is answered when all is checked.
        server.send("textDocument/didClose", {"textDocument": {"uri": uri}})
    return server.cpu_seconds() - began


def _in_library(path: Path) -> float:
    began, checker = time.process_time(), Checker(load_settings(path))
    if path.is_dir():
        project = Project(path)
        found = [checker.check(t, path=p, project=project) for p, t in project.documents(print)]
    else:
        language = "paragraphs" if path.suffix in DOCUMENTS else ""
        found = [checker.check(read_text(path).text, path=path, language_id=language)]
    assert any(found) or checker.settings.profile == "ocr", f"{path} has no findings"
    return time.process_time() - began


def _suits_every_format(sentence: str) -> bool:
    """Tell whether it is a whole sentence that needs no escape, even in RTF's Shift_JIS."""
    is_whole = sentence[0].isalpha() and sentence.endswith("。")
    is_encodable = sentence.encode("cp932", "ignore").decode("cp932") == sentence
    return is_whole and is_encodable and set(sentence).isdisjoint("\"'\\{}<>$")


def _sentences(data: Path) -> list[list[str]]:
    """Return the sentences for each size, and more to warm up with. Some get a typo."""
    held_out = harness.mixed_sentences(data, 3 * sum(SIZES))
    plain = filter(_suits_every_format, held_out)
    typed = (s if n % TYPO_EVERY else s.replace("を", "をを", 1) for n, s in enumerate(plain))
    return [harness.first_characters(typed, size) for size in (*SIZES, SIZES[0])]


def rows(data: Path, names: list[str], top: Path) -> Iterator[list[str]]:
    *texts, warm_up = _sentences(data)
    server = LanguageServer()
    first = write_sample(top / "first.md", warm_up)
    _in_server(server, first), _in_library(first)
    for number, name in enumerate(names):
        times = []
        for size, sentences in zip(SIZES, texts, strict=True):
            (folder := top / f"row{number}size{size}").mkdir()
            path, arguments, is_in_server, is_in_library = FEATURES[name](folder, sentences)
            command = cost_of([*SEIGO, *arguments, str(path)])[0]
            served = _in_server(server, path) if is_in_server else None
            times.append([command, served, _in_library(path) if is_in_library else None])
        columns = zip(*times, strict=True)
        yield [name, *("" if t is None else f"{t:.2f}" for column in columns for t in column)]
    server.process.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds corpus/ and typos/")
    parser.add_argument("rows", nargs="*", help="run only the rows whose names hold one of these")
    arguments = parser.parse_args()
    first, *others = FEATURES
    chosen = [name for name in others if any(part in name for part in arguments.rows or [""])]
    harness.CACHE.mkdir(parents=True, exist_ok=True)
    for package in ("engine", "server"):
        compileall.compile_dir(harness.ROOT / package, quiet=1)  # as an installed package is
    columns = [f"{way}, {size:,}" for way in ("command", "server", "library") for size in SIZES]
    with tempfile.TemporaryDirectory() as top:
        for name in ("CACHE", "CONFIG", "DATA"):
            os.environ[f"XDG_{name}_HOME"] = f"{top}/{name}"
        print_table(["CPU seconds", *columns], rows(arguments.data, [first, *chosen], Path(top)))


if __name__ == "__main__":
    main()

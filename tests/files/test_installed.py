"""Installed and vendored code is skipped and counted, unless it is named."""

import subprocess

import pytest
from support import FIXED, HABIT, LAPSE, TYPO, slashed, write

from seigo import Project
from seigo.files.walking import walk

TAG = "Signature: 8a477f597d28d172789f06886806bc55\n"


def make(folder, files):
    """`name=content`, where the content matters."""
    for file in files:
        name, _, content = file.partition("=")
        write(folder / name, content)


def walked(top="."):
    """The documents that are read, and what is reported as installed."""
    installed = []
    files = walk(top, bool, bool, pytest.fail, pytest.fail, on_installed=installed.append)
    documents = sorted(slashed(name) for name, _ in files if name.endswith(".md"))
    return documents, sorted(map(slashed, installed))


@pytest.mark.parametrize(
    ("skipped", "files"),
    [
        ("work", ["work/pyvenv.cfg"]),
        ("base", ["base/conda-meta/history"]),
        ("lib/site-packages", []),
        ("web/node_modules", []),
        ("bower_components", []),
        ("src/Third_Party", []),
        ("Carthage/Checkouts", []),
        ("target", [f"target/CACHEDIR.TAG={TAG}"]),
        ("vendor", ["go.mod"]),
        ("vendor", ["vendor/modules.txt=# example.com/a v1.0.0"]),
        ("libraries", ["libraries/autoload.php", "libraries/composer/installed.json"]),
        ("vendor/bundle", []),
        ("ruby/3.3.0", ["ruby/3.3.0/gems/a.rb", "ruby/3.3.0/specifications/a.gemspec"]),
        ("crates/serde", ["crates/serde/.cargo-checksum.json"]),
        ("ios/Pods", ["ios/Podfile"]),
        ("deps", ["mix.exs"]),
        ("static/vendor/chart", ["static/vendor/chart/dist/chart.js"]),
        ("external/zlib", ["external/zlib/LICENSE"]),
        ("theme", [".gitattributes=theme linguist-vendored"]),
    ],
)
def test_what_is_installed_is_skipped_and_told(folder, skipped, files):
    make(folder, ["own.md", f"{skipped}/a.md", f"{skipped}/b/c.md", *files])
    assert walked() == (["own.md"], [skipped])
    assert f"{skipped}/b/c.md" in walked(skipped)[0]


@pytest.mark.parametrize(
    "files",
    [
        ["vendor/a.md", "vendor/acme/b.md", "vendor/acme/prices.yml", "package.json", "Gemfile"],
        ["env/a.md", "venv/a.md", "pods/a.md", "deps/a.md", "target/a.md", "gems/a.md"],
        ["external/api/a.md", "external/api/client.py", "packages/a/LICENSE", "packages/a/a.md"],
        ["notes/a.md", "notes/CACHEDIR.TAG=how to write one"],
        ["docs/a.md", "b.md", ".gitattributes=docs/* linguist-vendored\n*.md linguist-vendored"],
        ["third_party/a.md", ".gitattributes=third_party/** -linguist-vendored"],
    ],
)
def test_a_writers_own_folders_are_read(folder, files):
    make(folder, files)
    assert walked() == (sorted(name for name in files if name.endswith(".md")), [])


def test_a_vendor_folder_may_hold_both(folder):
    make(folder, ["vendor/a.md", "vendor/chart.js", "vendor/b/b.py", "vendor/b/README.md"])
    assert walked() == (["vendor/a.md"], ["vendor/b", "vendor/chart.js"])
    make(folder, ["vendor/e/pyvenv.cfg", "vendor/e/a.md"])
    assert walked("vendor") == (["vendor/a.md", "vendor/b/README.md"], ["vendor/e"])


def test_packages_among_the_users_files_are_known_by_their_record(folder):
    make(folder, ["p-1.dist-info/RECORD=p/a.md,,\nsix.py,,", "p/a.md", "six.py", "own/a.md"])
    assert walked() == (["own/a.md"], ["p", "p-1.dist-info", "six.py"])


def test_a_named_environment_is_read_unless_it_is_also_a_project(folder):
    make(folder, ["e/pyvenv.cfg", "e/lib/site-packages/a.md"])
    assert walked("e") == (["e/lib/site-packages/a.md"], [])
    make(folder, ["e/docs/own.md"])
    assert walked("e") == (["e/docs/own.md"], ["e/lib", "e/pyvenv.cfg"])


def test_attributes_count_from_the_top_of_the_repository(folder):
    subprocess.run(["git", "init", "--quiet"], check=True)
    make(folder, ["src/ext/a.md", "src/ext/own.md"])
    write(
        folder / ".gitattributes", "src/ext/** linguist-vendored\nown.md linguist-vendored=false\n"
    )
    assert walked("src") == (["src/ext/own.md"], ["src/ext/a.md"])
    assert walked("src/ext") == (["src/ext/a.md", "src/ext/own.md"], [])


def test_a_submodule_is_skipped_but_not_another_repository(folder):
    for name in (".", "テーマ", "book"):
        subprocess.run(["git", "init", "--quiet", name], check=True)
    make(folder, ["テーマ/a.md", "book/a.md"])
    for key, value in (("path", "テーマ"), ("url", "../theme")):
        command = ["git", "config", "--file", ".gitmodules", f"submodule.theme.{key}", value]
        subprocess.run(command, check=True)
    assert walked() == (["book/a.md"], ["テーマ"])
    assert walked("テーマ") == (["テーマ/a.md"], [])


def test_fix_leaves_an_environment_alone_unless_a_file_is_named(folder, cli):
    own, foreign = (write(folder / name, TYPO) for name in ("a.txt", "e/lib/p/a.txt"))
    make(folder, ["e/pyvenv.cfg"])
    cli("fix", ".")
    assert [each.read_text(encoding="utf-8") for each in (own, foreign)] == [FIXED, TYPO]
    cli("fix", foreign)
    assert foreign.read_text(encoding="utf-8") == FIXED


def test_a_project_leaves_it_out_and_tells(checker, folder):
    make(folder, [f"a.md={TYPO}", f"e/b.md={HABIT}", "e/pyvenv.cfg"])
    project, installed = Project(folder), []
    documents = project.documents(pytest.fail, on_installed=installed.append)
    assert (list(documents), installed) == ([(folder / "a.md", TYPO)], [str(folder / "e")])
    assert checker.check(LAPSE, project=project) == []
    assert checker.check(LAPSE, project=Project(folder / "e")) != []

"""What a cloned repository's settings can reach, and whose settings count."""

import json
import os

import pytest
from support import ROOT, TYPO, slashed, write

import seigo
from seigo_train.bundle_writer import BundleWriter

with_devices = pytest.mark.skipif(os.name != "posix", reason="needs named pipes and /dev/zero")
as_root = pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="needs chown")
SECRET, STRANGER = "hunter2", 4321


@pytest.fixture
def repo(folder):
    (folder / "repo/.git").mkdir(parents=True)
    return write(folder / "repo/a.txt", TYPO).parent


def faults(repo, **options):
    return [fault.message for fault in seigo.lenient_checker(repo / "a.txt", **options)[1]]


@pytest.mark.parametrize("route", ["../secret", "link", "linked/secret", ".git/secret", "inside"])
@pytest.mark.parametrize(
    ("key", "content"),
    [
        ("grammar-extensions", f"TOKEN = {SECRET}"),
        ("grammar-extensions", f"結び -> {SECRET}"),
        ("grammar-extensions", f"結び -> {SECRET}]"),
        ("grammar-extensions", f"結び -> {SECRET}\n{SECRET} -> {SECRET}"),
        ("prh", f"rules: *{SECRET}"),
        ("prh", f"{SECRET}: 1\n{SECRET}: 2"),
        ("prh", f"imports: [{SECRET}]"),
        ("prh", f"rules: [{{expected: a, pattern: /({SECRET}/}}]"),
        ("prh", f"rules: [{{expected: a, specs: [{{from: {SECRET}, to: b}}]}}]"),
    ],
)
def test_an_error_quotes_only_a_file_inside(repo, cli, key, content, route):
    for name in ("../secret", ".git/secret", "inside"):
        write(repo / name, content)
    if route.startswith("link"):
        (repo / "link").symlink_to("../secret")
        (repo / "linked").symlink_to("..", target_is_directory=True)
    write(repo / "seigo.toml", f'{key} = ["{route}"]')
    outcome = cli("check", "repo/a.txt")
    assert outcome.status == 2 and f"{route}:" in slashed(outcome.err)
    assert (SECRET in outcome.err) == (SECRET in faults(repo)[0]) == (route == "inside")


def test_an_import_an_override_and_an_editors_setting_are_judged_too(repo):
    secret = write(repo / "../secret", f"{SECRET}: 1\n{SECRET}: 2")
    write(repo / "prh.yml", "imports: [../secret]")
    [of_editor] = faults(repo, defaults={"prh": ["../secret"]}, workspace=repo)
    write(repo / "seigo.toml", '[[overrides]]\npaths = ["*"]\nprh = ["prh.yml"]')
    for message in (of_editor, *faults(repo)):
        assert "secret:2: … stands twice" in message and SECRET not in message
    with pytest.raises(seigo.SeigoError, match=SECRET):
        seigo.Checker(seigo.Settings(prh=(secret,)))


@pytest.mark.parametrize(
    "content",
    [
        f"{SECRET} = 1",
        *(f'{key} = "{SECRET}"' for key in ("language", "method", "model")),
        f"[{SECRET}]\n" * 2,
    ],
)
def test_a_settings_file_that_links_outside_is_not_quoted(repo, content):
    (repo / "seigo.toml").symlink_to(write(repo / "../secret", content))
    assert faults(repo) and SECRET not in str(faults(repo))


@pytest.mark.parametrize("kind", ["overlay", SECRET])
def test_a_manifest_that_links_outside_is_not_quoted(repo, kind):
    manifest = json.dumps({"kind": kind, "format_version": 1, "files": {SECRET: 1}})
    (repo / "overlay").mkdir()
    (repo / "overlay/manifest.json").symlink_to(write(repo / "../secret", manifest))
    write(repo / "seigo.toml", 'overlay = "overlay"')
    [message] = faults(repo)
    assert SECRET not in message


def test_a_teams_files_in_a_sibling_folder_work(repo, cli):
    write(repo / "../team/rules.yml", "imports: [more.yml]")
    write(repo / "../team/more.yml", "rules: [{expected: ページ, pattern: 頁}]")
    write(repo / "../team/words.txt", "スケジュル")
    write(repo / "../team/a.grammar", "結び -> 名詞句 を")
    settings = f"""prh = ["../team/rules.yml"]
        dictionaries = ["../team/words.txt"]
        grammar-extensions = ["../team/a.grammar"]
        overlay = '{ROOT / "tests/released/1/overlay"}' """
    (repo / "seigo.toml").symlink_to(write(repo / "../team/shared.toml", settings))
    write(repo / "a.txt", "来月のスケジュルの頁を開きます。\n\n町の人に明るい広場を。")
    [finding] = cli("check", "--format", "json", "repo").json
    assert finding["message"] == "表記ルール: 「頁」→「ページ」"


@with_devices
@pytest.mark.parametrize("kind", ["model", "overlay"])
@pytest.mark.parametrize("target", ["/dev/zero", "../pipe"])
@pytest.mark.parametrize("name", ["part.npy", "manifest.json"])
def test_a_part_that_never_ends_is_refused(repo, kind, target, name):
    os.mkfifo(repo / "pipe")
    BundleWriter(repo / "bundle", kind).file("part.npy", b"a")
    (repo / "bundle" / name).unlink()
    (repo / "bundle" / name).symlink_to(target)
    write(repo / "seigo.toml", f'{kind} = "bundle"')
    [message] = faults(repo)
    assert name in message


@with_devices
def test_a_device_is_refused_even_as_a_grammar_that_is_off(repo, cli):
    write(repo / "seigo.toml", 'grammar = false\ngrammar-extensions = ["/dev/zero"]')
    assert cli("check", "repo").err == "seigo: /dev/zero: ファイルではなく、パイプかデバイスです\n"


def test_writing_a_bundle_follows_no_link(repo):
    outside = write(repo / "../outside", "kept")
    (repo / "words.json.part").symlink_to(outside)
    BundleWriter(repo, "overlay").json("words", {})
    assert outside.read_text() == "kept"


@pytest.mark.parametrize("change", [seigo.add_word, seigo.remove_word])
@pytest.mark.parametrize("target", ["../outside", "../absent", ".git/config"])
@pytest.mark.parametrize("has_git", [True, False])
def test_no_word_is_written_through_a_link_out(repo, change, target, has_git):
    files = [write(repo / "../outside", "甲\n")]
    if has_git:
        files.append(write(repo / ".git/config", "甲\n"))
    else:
        (repo / ".git").rmdir()
    (repo / "seigo-dictionary.txt").symlink_to(target)
    dictionary = seigo.load_settings(repo / "a.txt").workspace_dictionary
    with pytest.raises(seigo.SeigoError, match="links out of the project"):
        change(dictionary, "乙" if change is seigo.add_word else "甲")
    assert {each.read_text(encoding="utf-8") for each in files} == {"甲\n"}
    assert not (repo / "../absent").exists()


def test_links_within_the_repository_and_the_users_own_are_written_through(repo, tmp_path_factory):
    own = write(tmp_path_factory.mktemp("dotfiles") / "words.txt", "")
    user = seigo.load_settings(repo).user_dictionary
    (user.parent.parent / ".git").mkdir(parents=True)
    user.parent.mkdir()
    user.symlink_to(own)
    seigo.add_word(user, "甲")
    (repo.parent / "seigo-dictionary.txt").symlink_to(own)
    seigo.add_word(seigo.load_settings(repo).workspace_dictionary, "乙")
    assert own.read_text(encoding="utf-8") == "甲\n乙\n"
    (repo / "docs").mkdir()
    (repo / "docs/seigo-dictionary.txt").symlink_to("../words.txt")
    seigo.add_word(repo / "docs/seigo-dictionary.txt", "丙")
    assert (repo / "words.txt").read_text(encoding="utf-8") == "丙\n"


def obeyed(place, document, owner):
    """Of a settings file, and of a dictionary."""
    results = []
    for name, text in (
        ("seigo.toml", 'words = ["スケジュル"]'),
        ("seigo-dictionary.txt", "スケジュル"),
    ):
        file = write(place / name, text)
        os.chown(file, owner, -1)
        checker = seigo.Checker(seigo.load_settings(document))
        results.append(not checker.check("来月のスケジュルを決めます。"))
        file.unlink()
    assert results[0] == results[1]
    return results[0]


@as_root
def test_above_the_git_root_only_the_users_own_files_count(repo):
    assert obeyed(repo.parent, repo / "a.txt", os.geteuid())
    assert not obeyed(repo.parent, repo / "a.txt", STRANGER)
    (repo.parent / ".git").mkdir()
    os.chown(repo.parent, STRANGER, -1)
    assert not obeyed(repo.parent, repo / "a.txt", STRANGER)


@as_root
def test_a_checkout_of_another_owner_obeys_its_own_settings(repo):
    module = write(repo / "module/.git", "gitdir: ../.git/modules/module").parent
    for each in (repo, repo / ".git", module):
        os.chown(each, STRANGER, -1)
    repo.chmod(0o777)
    assert obeyed(repo, repo / "a.txt", STRANGER)
    assert obeyed(repo, module / "a.txt", STRANGER)


@as_root
@pytest.mark.parametrize(("mode", "counts"), [(0o1777, False), (0o777, False), (0o775, True)])
def test_without_git_only_a_shared_folder_is_distrusted(folder, mode, counts):
    folder.chmod(mode)
    assert obeyed(folder, folder / "a.txt", STRANGER) == counts
    assert obeyed(folder, folder / "a.txt", os.geteuid())


@as_root
def test_a_strangers_git_folder_makes_no_project_of_a_shared_folder(folder):
    folder.chmod(0o1777)
    os.chown(write(folder / ".git", ""), STRANGER, -1)
    assert not obeyed(folder, folder / "a.txt", STRANGER)

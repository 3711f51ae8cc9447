"""A kill at any moment of a write loses nothing, and what it leaves is cleared."""

import itertools
import os
import signal
import sys
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FIXED, TYPO, write

from seigo import SeigoError, add_word
from seigo.files import leftovers, replacing, spares
from seigo.files.leftovers import clear_leftovers
from seigo.files.replacing import write_file

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="forks, and needs unnamed files"),
    pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning"),
]
OLD = "".join(f"第{number}条は、会員のの権利を定める。\n" for number in range(40)).encode()
SHORTER, LONGER = (OLD.replace("のの".encode(), new.encode()) for new in ("の", "としての"))
RELEASED = ".seigo-0123456789ab"


def held(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


class InPieces:
    """A stream that stores little at a time, as a write that is killed does."""

    def __init__(self, stream):
        self._stream = stream

    def write(self, data):
        self._stream.write(data[:700])

    def __getattr__(self, name):
        return getattr(self._stream, name)


def is_killed(step, action):
    """Runs the action in a process that gets SIGKILL at its nth call that can change the disk."""
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, -signal.SIGKILL)
        return status != 0
    calls = itertools.count()

    def watch(_frame, event, function):
        changes = ("open", "write", "truncate", "fstat", "link", "replace", "unlink", "chmod")
        if event == "c_call" and function.__name__ in changes and next(calls) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    try:
        replacing.store = lambda stream, content: spares.store(InPieces(stream), content)
        os.fsync = os.fstat  # it makes no difference to a kill, and is slow
        sys.setprofile(watch)
        action()
        os._exit(0)
    finally:
        os._exit(1)


@pytest.fixture(params=["unnamed files", "named files", "outside Linux"])
def system(request, monkeypatch):
    if request.param != "unnamed files":
        monkeypatch.setattr(spares, "_open_unnamed", lambda *_: None)
    if request.param == "outside Linux":
        monkeypatch.delattr(os, "listxattr")
    return request.param


@pytest.mark.parametrize("names", [["a.txt"], ["a.txt", "link.txt"]], ids=["single", "linked"])
@pytest.mark.parametrize("new", [SHORTER, LONGER, OLD + SHORTER], ids=["less", "more", "added"])
def test_after_a_kill_at_any_step_the_file_is_whole_and_alone(folder, system, names, new):
    path, torn, littered = write(folder / "a.txt", OLD), 0, 0
    for name in names[1:]:
        os.link(path, name)
    for step in itertools.count():
        path.write_bytes(OLD)
        if not is_killed(step, lambda: write_file(path, new, OLD)):
            break
        left = held(folder)
        assert OLD in left.values() or new in left.values()
        littered += len(left) > len(names)
        torn += (is_torn := left["a.txt"] not in (OLD, new))
        finished, kept = clear_leftovers(folder)
        assert (kept, path in finished or not is_torn) == ([], True)
        assert held(folder) in (dict.fromkeys(names, OLD), dict.fromkeys(names, new))
    assert step > 5 and held(folder) == dict.fromkeys(names, new)
    assert bool(torn) == (len(names) > 1 or system == "outside Linux")
    if system == "unnamed files" and len(names) == 1:
        assert littered == 1  # between the link and the rename


def test_a_new_file_is_whole_or_absent(folder, system):
    for step in itertools.count():
        if not is_killed(step, lambda: write_file(folder / "a.docx", OLD)):
            break
        if system != "unnamed files":
            clear_leftovers(folder)
        assert held(folder) in ({}, {"a.docx": OLD})
        (folder / "a.docx").unlink(missing_ok=True)
    assert step > 3 and held(folder) == {"a.docx": OLD}


def test_a_new_file_replaces_none_that_appears_meanwhile(folder, system, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: write(folder / "a.docx", OLD))
    with pytest.raises(SeigoError, match="cannot write it"):
        write_file(folder / "a.docx", LONGER)
    assert held(folder) == {"a.docx": OLD}


def test_hard_links_stay_one_file(cli, folder):
    os.link(write(folder / "a.txt", TYPO), "b.txt")
    assert cli("fix", ".").status == 0
    assert held(folder) == dict.fromkeys(["a.txt", "b.txt"], FIXED.encode())
    assert os.path.samefile("a.txt", "b.txt")


def test_a_linked_dictionary_stays_one_file(folder):
    os.link(write(folder / "a.txt", "甲\n"), "b.txt")
    add_word("a.txt", "乙")
    assert held(folder) == dict.fromkeys(["a.txt", "b.txt"], "甲\n乙\n".encode())


@given(st.binary(min_size=1), st.binary(min_size=1), st.integers(0, 40), st.integers(0, 40))
def test_every_part_of_a_write_and_of_its_undoing_is_recognised(old, new, written, undone):
    written = min(written, len(new))
    content = new[:written] + old[written:]
    content = old[:undone] + content[len(old[:undone]) :]
    assert content == old or leftovers._is_half_written(content, old, new)


@pytest.fixture
def torn(folder):
    path = write(folder / "a.txt", LONGER[:999] + OLD[999:])
    copy = spares.spare_path(path, path.stat())
    write(copy, LONGER)
    write(copy.with_suffix(spares.OLD), OLD)
    return path


@pytest.mark.parametrize("since", ["edited", "deleted", "cloned"])
def test_a_file_that_is_no_longer_as_the_kill_left_it_keeps_its_copies(folder, torn, since):
    if since == "edited":
        torn.write_bytes(torn.read_bytes() + "附則\n".encode())
    elif since == "deleted":
        torn.unlink()
    else:
        write(folder / "other", torn.read_bytes()).replace(torn)
    before = held(folder)
    assert clear_leftovers(folder) == ([], sorted(folder.glob(".seigo-*"), reverse=True))
    assert held(folder) == before and {OLD, LONGER} <= set(before.values())


def test_what_was_made_from_a_half_written_file_is_not_stored(folder, torn):
    with pytest.raises(SeigoError, match="half written"):
        write_file(torn, torn.read_bytes() + b"word\n")
    assert held(folder) == {"a.txt": LONGER}


def test_the_copies_stay_if_the_old_text_cannot_be_put_back(folder, monkeypatch):
    os.link(path := write(folder / "a.txt", OLD), "b.txt")

    def store(stream, content):
        if stream.name == str(path):
            stream.seek(0)
            stream.write(LONGER[:999])
            raise OSError("the disk failed")
        spares.store(stream, content)

    monkeypatch.setattr(replacing, "store", store)
    with pytest.raises(SeigoError, match="the disk failed"):
        write_file(path, LONGER)
    assert clear_leftovers(folder) == ([path], [])
    assert held(folder) == {"a.txt": LONGER, "b.txt": LONGER}


def test_the_copy_of_a_living_run_is_left_to_it(folder):
    path = write(folder / "a.txt", OLD)
    with closing(spares.Spare(spares.spare_path(path, path.stat()), 0o600)) as spare:
        spare.show()
        assert clear_leftovers(folder) == ([], []) and spare.path.exists()


@pytest.mark.parametrize(
    ("copy", "beside", "is_cleared"),
    [
        pytest.param(b"", {}, True, id="empty"),
        pytest.param(SHORTER, {"a.txt": OLD, "b.txt": SHORTER}, True, id="written after all"),
        pytest.param(SHORTER, {}, False, id="its file is gone"),
        pytest.param(SHORTER, {"a.txt": OLD}, False, id="never renamed"),
        pytest.param(OLD, {"a.txt": OLD[::-1]}, False, id="only as long"),
        pytest.param(OLD[3:], {"a.txt": OLD[3:] + OLD[-3:]}, False, id="not yet shortened"),
    ],
)
def test_an_earlier_releases_copy_goes_only_if_it_is_empty_or_equals_a_file(
    folder, copy, beside, is_cleared
):
    files = beside | {RELEASED: copy}
    for name, content in files.items():
        write(folder / name, content)
    assert clear_leftovers(folder).kept == ([] if is_cleared else [folder / RELEASED])
    assert held(folder) == (beside if is_cleared else files)


def test_two_equal_copies_do_not_vouch_for_each_other(folder):
    copies = {write(folder / name, OLD) for name in (RELEASED, ".seigo-ba9876543210")}
    assert set(clear_leftovers(folder).kept) == copies


def test_a_fix_clears_the_copy_that_an_earlier_release_left(cli, folder):
    write(folder / RELEASED, FIXED)
    outcome = cli("fix", write(folder / "a.txt", TYPO))
    assert held(folder) == {"a.txt": FIXED.encode()}
    assert RELEASED not in outcome.err


def test_the_users_own_files_are_never_taken_for_copies(folder):
    for name in ("a.txt", ".seigo-notes", f"{RELEASED}.md", ".seigo-0123", f"x{RELEASED}"):
        write(folder / name, OLD)
    (folder / RELEASED).symlink_to("a.txt")
    before = held(folder)
    assert clear_leftovers(folder) == ([], []) and held(folder) == before


def test_fix_finishes_a_half_written_file_before_it_reads_it(cli, folder):
    path = write(folder / "a.txt", FIXED.encode() + TYPO.encode()[len(FIXED.encode()) :])
    copy = write(spares.spare_path(path, path.stat()), FIXED)
    write(copy.with_suffix(spares.OLD), TYPO)
    write(folder / RELEASED, OLD)
    outcome = cli("fix", "--language", "en", ".")
    assert held(folder) == {"a.txt": FIXED.encode(), RELEASED: OLD}
    assert "it is now whole" in outcome.err and f"{RELEASED}: a copy left" in outcome.err

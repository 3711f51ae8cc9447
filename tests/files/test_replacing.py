"""A file that Seigo writes keeps everything but its content."""

import errno
import os
import signal
import stat
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from support import FIXED, TYPO, write

from seigo import SeigoError, add_word
from seigo.files.replacing import write_file

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's attributes")
OWNER, COLLEAGUE, TEAM = 60001, 60002, 60010


def set_attribute(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError:
        pytest.skip(f"this file system has no {name}")


def test_extended_attributes_survive(cli, folder):
    path = write(folder / "a.txt", TYPO)
    set_attribute(path, "user.tag", b"draft")
    old = path.stat().st_ino
    assert cli("fix", path).status == 0
    assert (path.read_text(encoding="utf-8"), os.getxattr(path, "user.tag")) == (FIXED, b"draft")
    assert path.stat().st_ino != old


def test_the_folders_access_list_is_not_added(folder):
    path = write(folder / "a.txt", "old")
    entries = [(1, 6, -1), (2, 6, COLLEAGUE), (4, 4, -1), (16, 6, -1), (32, 0, -1)]
    access = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *each) for each in entries)
    set_attribute(folder, "system.posix_acl_default", access)
    write_file(path, b"new")
    assert "system.posix_acl_access" not in os.listxattr(path)


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="needs to change user")
@pytest.mark.parametrize(("user", "groups"), [(OWNER, [TEAM]), (OWNER, []), (COLLEAGUE, [TEAM])])
def test_owner_and_group_survive_whoever_writes(user, groups):
    program = f"""
import os, pathlib, sys
from seigo.files.replacing import write_file
os.setgroups({groups}); os.setgid({user}); os.setuid({user})
write_file(pathlib.Path(sys.argv[1]), b"new", expected=b"older")
"""
    with tempfile.TemporaryDirectory() as shared:
        os.chmod(shared, 0o777)
        path = write(Path(shared, "a.txt"), "older")
        os.chown(path, OWNER, TEAM)
        path.chmod(0o660)
        subprocess.run([sys.executable, "-c", program, path], check=True)
        status = path.stat()
        assert (status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)) == (OWNER, TEAM, 0o660)
        assert (path.read_bytes(), os.listdir(shared)) == (b"new", ["a.txt"])


@pytest.mark.parametrize(("umask", "mode"), [(0o077, 0o600), (0o002, 0o664)])
def test_a_new_file_respects_the_umask(folder, umask, mode):
    old = os.umask(umask)
    try:
        add_word(folder / "words.txt", "ことば")
    finally:
        os.umask(old)
    assert stat.S_IMODE((folder / "words.txt").stat().st_mode) == mode


@pytest.mark.parametrize("stop", ["SIGTERM", "SIGHUP", "SIGINT"])
def test_a_signal_while_writing_leaves_a_whole_file_and_nothing_else(folder, stop):
    status = 130 if stop == "SIGINT" else -signal.Signals[stop]
    program = f"""
import os, signal, sys
from seigo.cli import main
signal.signal(signal.SIGHUP, signal.SIG_DFL)
signal.signal(signal.SIGINT, signal.default_int_handler)
os.fsync = lambda _: os.kill(os.getpid(), signal.{stop})
sys.exit(main(["fix", "a.txt", "b.txt"]))
"""
    for name in ("a.txt", "b.txt"):
        write(folder / name, TYPO)
    assert subprocess.run([sys.executable, "-c", program]).returncode == status
    left = {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()}
    assert left == {"a.txt": FIXED, "b.txt": TYPO}


def test_no_worker_outlives_sigterm(folder):
    program = """
import os, signal
from seigo.cli import main
os.fsync = lambda _: os.kill(os.getpid(), signal.SIGTERM)
main(["fix", "--jobs", "2", "."])
"""
    for name in ("a.txt", "b.txt"):
        write(folder / name, TYPO)
    command = [sys.executable, "-c", program]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as process:
        try:
            process.communicate(timeout=60)  # which ends once nothing holds the output open
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    assert process.returncode == -signal.SIGTERM


@pytest.mark.parametrize("failing", [1, 2, 3, 4, 5])  # two copies, their names, the file
def test_a_full_disk_loses_nothing(folder, monkeypatch, failing):
    calls = []

    def fsync(handle):
        calls.append(handle)
        if len(calls) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")

    path = write(folder / "a.txt", "old")
    monkeypatch.setattr(os, "fsync", fsync)
    monkeypatch.delattr(os, "listxattr")  # as on macOS, where the file is overwritten
    with pytest.raises(SeigoError, match="cannot write it: No space left"):
        write_file(path, b"new and longer")
    assert (path.read_bytes(), os.listdir(folder)) == (b"old", ["a.txt"])

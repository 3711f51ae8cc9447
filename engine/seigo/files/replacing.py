"""Give a user's file new content, and keep everything else about it."""

import os
import signal
import stat
import threading
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from seigo.errors import SeigoError
from seigo.files.leftovers import clear_leftovers
from seigo.files.spares import OLD, Spare, spare_path, store
from seigo.wording.phrase import Phrase
from seigo.wording.system_errors import cause_of

_NOT_WRITABLE = Phrase(
    "{}: 書き込めるファイルではないため、変更していません",
    "{}: not a writable file, so it was left alone",
)
_NO_PERMISSION = Phrase(
    "{}: 書き込む権限がないため、変更していません",
    "{}: no permission to write, so it was left alone",
)
_WAS_HALF_WRITTEN = Phrase(
    "{}: 中断された書き込みが残っていました。もう一度実行してください",
    "{}: a killed run had left it half written; now try again",
)
_CHANGED = Phrase(
    "{}: チェック中に内容が変わったため、変更していません",
    "{}: it changed while being checked, so it was left alone",
)
_NOT_WRITTEN = Phrase("{}: 書き込めません: {}", "{}: cannot write it: {}")

_STOP_SIGNALS = ("SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM")


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off signals to stop until the block ends. Python allows that in the main thread only."""
    received: list[int] = []
    try:
        with ExitStack() as handlers:
            if threading.current_thread() is threading.main_thread():
                for stop in (each for each in signal.Signals if each.name in _STOP_SIGNALS):
                    if (old := signal.getsignal(stop)) is not None:
                        handlers.callback(signal.signal, stop, old)
                        signal.signal(stop, lambda number, _: received.append(number))
            yield
    finally:
        for number in received:
            signal.raise_signal(number)


def _pass_on_identity(old: Path, new: int) -> bool:
    """Copy the owner, group, mode and extended attributes, and say whether all of it worked."""
    if not hasattr(os, "listxattr"):
        return False  # outside Linux, Python cannot see them all
    try:
        status, names = old.stat(), os.listxattr(old)
        os.chown(new, status.st_uid, status.st_gid)
        for inherited in set(os.listxattr(new)).difference(names):  # from the folder's ACL
            os.removexattr(new, inherited)
        for name in names:
            with suppress(OSError):  # it may be the same already, as a security label often is
                os.setxattr(new, name, os.getxattr(old, name))
        os.chmod(new, stat.S_IMODE(status.st_mode))
        return all(os.getxattr(old, name) == os.getxattr(new, name) for name in names)
    except OSError:
        return False


def _overwrite(path: Path, content: bytes, new: Spare) -> None:
    """Write in place, with both versions beside the file so that a later run can finish it."""
    with (
        path.open("r+b", buffering=0) as stream,
        closing(Spare(new.path.with_suffix(OLD), 0o600)) as old,
    ):
        store(old.stream, before := stream.readall())
        for spare in (new, old):
            spare.show()
            os.fsync(spare.stream.fileno())
        new.is_needed = old.is_needed = True
        try:
            store(stream, content)
        except OSError:
            store(stream, before)
            new.is_needed = old.is_needed = False
            raise
        new.is_needed = old.is_needed = False


def _refuse_unwritable(path: Path) -> None:
    mode = path.stat().st_mode
    if not (stat.S_ISREG(mode) and mode & 0o222):
        raise SeigoError(_NOT_WRITABLE.format(path))
    if not os.access(path, os.W_OK):
        raise SeigoError(_NO_PERMISSION.format(path))


def write_file(
    path: Path, content: bytes, expected: bytes | None = None, new_mode: int = 0o666
) -> None:
    """Replace the file, or the one that it links to, atomically.

    Where it has hard links, or a new file cannot be made its equal, it is overwritten instead.
    With `expected`, a file that holds anything else is left alone.
    """
    target = Path(os.path.realpath(path))
    try:
        if status := target.stat() if target.exists() else None:
            _refuse_unwritable(path)
        with _uninterrupted():
            cleared = clear_leftovers(target.parent, target)
            if target in cleared.finished:  # so `content` was made from a damaged text
                raise SeigoError(_WAS_HALF_WRITTEN.format(path))
            mode = 0o600 if status else new_mode  # less the umask
            with closing(Spare(spare_path(target, status), mode)) as new:
                store(new.stream, content)
                is_equal = not status or (
                    status.st_nlink <= 1 and _pass_on_identity(target, new.stream.fileno())
                )
                if expected is not None:
                    present = target.read_bytes() if target.exists() else None
                    if present == content:  # as after a fix under another of its names
                        return
                    if present != expected:
                        raise SeigoError(_CHANGED.format(path))
                if is_equal:
                    new.become(target, replaces=status is not None)
                else:
                    _overwrite(target, content, new)
            if cleared.kept:  # a copy may equal what has now been written
                clear_leftovers(target.parent, target)
    except OSError as error:
        raise SeigoError(_NOT_WRITTEN.format(path, cause_of(error))) from None

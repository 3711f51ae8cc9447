"""Say in one line why a command failed, whatever went wrong."""

import traceback
from pathlib import PurePath

from seigo.errors import SeigoError
from seigo.wording.phrase import AT, Phrase
from seigo.wording.system_errors import cause_of, cause_of_import

_NO_MEMORY = Phrase(
    "メモリが足りません。大きなファイルを分けるか、--jobs を減らしてください",
    "out of memory; split the largest file, or use fewer --jobs",
)
_INTERNAL = Phrase("内部エラーで中止しました（{1} で {0}）", "internal error ({} at {})")


def failure(error: BaseException) -> Phrase:
    """Word an error. The message of an unexpected one may quote the user's text, so it is left."""
    while isinstance(error, BaseExceptionGroup):
        error = error.exceptions[0]
    if isinstance(error, SeigoError):
        return error.phrase
    if isinstance(error, MemoryError):
        return _NO_MEMORY
    if isinstance(error, ImportError):
        return cause_of_import(error)
    if isinstance(error, OSError) and error.strerror:
        return AT.format(error.filename, cause_of(error)) if error.filename else cause_of(error)
    frames = traceback.walk_tb(error.__traceback__)
    places = [f"{PurePath(frame.f_code.co_filename).name}:{line}" for frame, line in frames]
    return _INTERNAL.format(type(error).__name__, places[-1] if places else "?")

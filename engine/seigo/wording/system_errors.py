"""Say in both languages why the system refused to do something."""

import errno
import os
import sys

from seigo.wording.phrase import Phrase

_JAPANESE = {
    errno.EACCES: "アクセスが許可されていません",
    errno.EBUSY: "ほかのプログラムが使っています",
    errno.EEXIST: "同じ名前のファイルがすでにあります",
    errno.EFBIG: "ファイルが大きすぎます",
    errno.EIO: "読み書きに失敗しました",
    errno.EISDIR: "ファイルではなくフォルダーです",
    errno.ELOOP: "シンボリックリンクが循環しています",
    errno.ENAMETOOLONG: "名前が長すぎます",
    errno.ENOENT: "ファイルやフォルダーが見つかりません",
    errno.ENOSPC: "ディスクに空きがありません",
    errno.ENOTDIR: "フォルダーではありません",
    errno.EPERM: "この操作は許可されていません",
    errno.EROFS: "読み取り専用の場所です",
}
_NO_LIBRARY = Phrase("ライブラリを読み込めません（{}）。{}", "a library cannot be loaded ({}); {}")
_INSTALL_AGAIN = Phrase("Seigo をインストールし直してください", "install Seigo again")
_INSTALL_RUNTIME = Phrase(
    "最新の Microsoft Visual C++ 再頒布可能パッケージをインストールしてください",
    "install the latest Microsoft Visual C++ Redistributable",
)


def cause_of(error: OSError) -> Phrase:
    """Return the error's cause without its file name. A rare one keeps the system's own words."""
    if error.errno == errno.EINVAL and not {"*", "?"}.isdisjoint(str(error.filename)):
        # Windows calls the name invalid if it is a pattern that matched no file.
        error = OSError(errno.ENOENT, os.strerror(errno.ENOENT))
    words = error.strerror or str(error)
    return Phrase(_JAPANESE.get(error.errno or 0, words), words)


def cause_of_import(error: BaseException) -> Phrase:
    """Say why a library did not load, and what to do. The error names only modules and files."""
    # The frozen programs bring their own runtime, so a file that they miss is one of their own.
    needs_runtime = "DLL load failed while" in str(error) and not hasattr(sys, "frozen")
    words = str(error).strip().rpartition("\n")[2] or type(error).__name__
    return _NO_LIBRARY.format(words, _INSTALL_RUNTIME if needs_runtime else _INSTALL_AGAIN)

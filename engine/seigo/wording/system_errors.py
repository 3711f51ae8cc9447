"""Say in both languages why the system refused to do something."""

import errno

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


def cause_of(error: OSError) -> Phrase:
    """Return the error's cause without its file name. A rare one keeps the system's own words."""
    words = error.strerror or str(error)
    return Phrase(_JAPANESE.get(error.errno or 0, words), words)

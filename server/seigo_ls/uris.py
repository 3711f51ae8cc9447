"""Read and compare URIs, which each editor spells in its own way."""

import re
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from pygls.uris import to_fs_path

CELL_SCHEME = "vscode-notebook-cell"
_DRIVE = re.compile("^/[A-Z]:")


def file_path(uri: str) -> Path | None:
    """Return the file that a URI names, if any. A notebook's cell gives the notebook."""
    parts = urlsplit(uri)
    if parts.scheme == CELL_SCHEME and parts.path.startswith("/"):
        parts = parts._replace(scheme="file", fragment="")
    path = to_fs_path(parts.geturl()) if parts.scheme == "file" else None
    if path and _DRIVE.match(unquote(parts.path)):
        path = path[0].upper() + path[1:]  # pygls lowers it, but the editor knows its own spelling
    return Path(path) if path else None


def normalised(uri: str) -> str:
    """Spell a file's URI as VS Code does, so that all editors agree on it."""
    parts = urlsplit(uri)
    if parts.scheme != "file":
        return uri
    path = _DRIVE.sub(lambda drive: drive[0].lower(), unquote(parts.path, errors="surrogateescape"))
    host = "" if parts.netloc.lower() == "localhost" else parts.netloc.lower()
    return f"file://{host}{quote(path, errors='surrogateescape')}"

"""Start the language server on standard input and output."""

import argparse
import gc
import linecache
import logging
import os
import sys
from typing import NoReturn

import seigo
from seigo.wording.system_errors import cause_of_import


def _give_up(error: Exception) -> NoReturn:
    """Say why in both languages, as no setting has been read. Editors read their log as UTF-8."""
    sys.stderr.buffer.write(f"seigo-ls: {' / '.join(cause_of_import(error))}\n".encode())
    sys.exit(2)


def main() -> None:
    parser = argparse.ArgumentParser(prog="seigo-ls", description="The Seigo language server.")
    parser.add_argument("--stdio", action="store_true", help="the default, and the only transport")
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)  # VS Code may pass it
    parser.add_argument("--version", action="version", version=f"seigo-ls {seigo.__version__}")
    parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(50_000)  # a full collection takes as long as several edits
    logging.basicConfig(level=logging.WARNING, format="seigo-ls: %(message)s")
    # pygls logs message bodies, which hold the user's text, even at the error level.
    logging.getLogger("pygls").setLevel(logging.CRITICAL + 1)

    try:
        from seigo_ls.memory import return_large_blocks

        return_large_blocks()
        from seigo_ls.features import create_server

        server = create_server()
        linecache.clearcache()  # attrs keeps the source of every class of the protocol there.
    except Exception as error:  # A damaged library can fail with any error.
        _give_up(error)
    server.start_io()
    os._exit(server.exit_code)  # does not wait for a check that is under way


if __name__ == "__main__":
    main()

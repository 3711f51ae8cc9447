"""The frozen program. It is `seigo` or `seigo-ls`, by the name of its file."""

import multiprocessing
import sys
from pathlib import Path

if __name__ == "__main__":
    multiprocessing.freeze_support()  # where it cannot fork, a worker starts as this program
    if Path(sys.executable).stem.lower() == "seigo-ls":
        from seigo_ls.__main__ import main as serve

        serve()
    else:
        from seigo.cli import main

        sys.exit(main())

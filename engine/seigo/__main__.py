"""`python -m seigo`."""

import sys

from seigo.cli import main

if __name__ == "__main__":
    sys.exit(main())

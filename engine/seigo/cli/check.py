"""`seigo check`."""

import sys
from argparse import Namespace

from seigo.cli.output import open_output
from seigo.cli.run import Run
from seigo.cli.show_prose import show_prose


def run(arguments: Namespace) -> int:
    if arguments.show_prose:
        return show_prose(arguments)
    files = Run(arguments)
    output = open_output(arguments.format, sys.stdout, files)
    for target, content, findings in files:
        output.add(target, content, findings)
        files.count(content, findings)
    output.close()
    return files.finish()

"""`seigo check`."""

import sys
from argparse import Namespace

from seigo.cli.output import Output
from seigo.cli.run import Run
from seigo.cli.show_prose import show_prose


def run(arguments: Namespace) -> int:
    if arguments.show_prose:
        return show_prose(arguments)
    files, output = Run(arguments), Output(arguments.format, sys.stdout)
    for target, content, findings in files:
        output.add(target, content, findings)
        files.count(content, findings)
    output.close()
    return files.finish()

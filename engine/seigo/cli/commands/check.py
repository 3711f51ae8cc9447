"""`seigo check` prints the findings in some files, and changes none of them."""

import sys
from argparse import Namespace

from seigo.cli.output.formats import open_output
from seigo.cli.running.run import Run


def run(arguments: Namespace) -> int:
    if arguments.show_prose:
        from seigo.cli.commands.show_prose import show_prose  # slow to import

        return show_prose(arguments)
    files = Run(arguments)
    output = open_output(arguments.format, sys.stdout, files)
    for target, content, findings in files:
        output.add(target, content, findings)
        files.count(content, findings)
    output.close()
    return files.finish()

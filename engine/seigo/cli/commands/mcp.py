"""`seigo mcp` serves checking and safe fixing by the Model Context Protocol, over stdio."""

import inspect
import logging
from argparse import Namespace
from collections.abc import Callable
from functools import wraps

from mcp.server import MCPServer
from mcp.server.mcpserver.exceptions import ToolError
from mcp.types import ToolAnnotations

from seigo import __version__
from seigo.cli.commands.mcp_tools import Answer, Tools
from seigo.cli.failures import failure
from seigo.cli.language import language_of_run


def _with_worded_errors(tool: Callable[..., Answer], flags: Namespace) -> Callable[..., Answer]:
    @wraps(tool)
    def call(**values: str) -> Answer:
        try:
            return tool(**values)
        except Exception as error:
            run = Namespace(language=flags.language, paths=[values["path"] or "."])
            raise ToolError(failure(error).say(language_of_run(run))) from None

    return call


def run(arguments: Namespace) -> int:
    logging.disable()  # The SDK logs errors and malformed messages, which may quote the text.
    server = MCPServer("seigo", version=__version__, log_level=None, subscriptions=False)
    tools, only_reads = (
        Tools(arguments),
        ToolAnnotations(read_only_hint=True, open_world_hint=False),
    )
    for tool in (tools.check_text, tools.check_file, tools.fix_text, tools.fix_file):
        call = _with_worded_errors(tool, arguments)
        server.add_tool(call, description=inspect.getdoc(tool), annotations=only_reads)
    server.run("stdio")
    return 0

"""`seigo mcp`, driven by the SDK's own client."""

import json
import os
import subprocess
import sys
from contextlib import asynccontextmanager

import docx
import pytest
from mcp import Client, StdioServerParameters, stdio_client
from package.test_offline import PATIENCE, sealed  # noqa: F401
from support import FIXED, TYPO, write

from seigo.text.edits import Edit, apply_edits

UNSURE = "辞書意外の本は持ち込めません。"
PAGE = f"# 案内\r\n\r\n🔑 {TYPO}\r\n\r\n{UNSURE}\r\n\r\n```\r\n{TYPO}\r\n```\r\n"


@asynccontextmanager
async def connected(folder, home, *flags, **options):
    """Run the server in the folder. It must write nothing: no log, and no file there or at home."""

    def files():
        paths = (path for top in (folder, home) for path in top.rglob("*"))
        return {path: path.read_bytes() for path in paths if path.is_file()}

    command = ["-m", "seigo", "mcp", *flags]
    server = StdioServerParameters(command=sys.executable, args=command, env=os.environ, cwd=folder)
    with (home / "log").open("w") as log:
        before = files()
        async with Client(stdio_client(server, errlog=log), **options) as client:
            yield client
    assert files() == before


async def answer(client, tool, **arguments):
    result = await client.call_tool(tool, arguments)
    assert not result.is_error, result.content
    assert json.loads(result.content[0].text) == result.structured_content
    return result.structured_content


async def refusal(client, tool, **arguments):
    result = await client.call_tool(tool, arguments)
    assert result.is_error
    return result.content[0].text


async def test_it_checks_and_fixes_as_the_command_does(cli, folder, private_folders):
    write(folder / "a.md", PAGE)
    expected = cli("check", "--no-cache", "--format", "json", "a.md").json
    async with connected(folder, private_folders) as client:
        tools = {each.name: each for each in (await client.list_tools()).tools}
        assert list(tools) == ["check_text", "check_file", "fix_text", "fix_file"]
        assert all(each.annotations.read_only_hint and each.description for each in tools.values())
        assert tools["check_text"].input_schema["required"] == ["text"]

        of_file = await answer(client, "check_file", path="a.md")
        assert of_file["findings"] == expected and len(expected) == 2
        assert await answer(client, "check_text", text=PAGE, path="a.md") == of_file
        assert (await answer(client, "check_text", text="[1]"))["findings"] == []

        fixed = await answer(client, "fix_text", text=PAGE, format="markdown")
        assert fixed["text"] == PAGE.replace(TYPO, FIXED, 1)
        assert [each["text"] for each in fixed["findings"]] == ["意外"]
        planned = await answer(client, "fix_file", path=str(folder / "a.md"))
        assert apply_edits(PAGE, [Edit(**each) for each in planned["edits"]]) == fixed["text"]
        assert planned["lines"] == [{"line": 3, "old": f"🔑 {TYPO}", "new": f"🔑 {FIXED}"}]


async def test_it_obeys_the_project_also_for_an_older_client(cli, folder, private_folders):
    write(folder / "book/seigo.toml", 'language = "en"\nwords = ["辞書意外"]')
    write(folder / "book/a.md", PAGE.replace("🔑", "").encode("cp932"))
    cli("baseline", "--no-cache", "book")
    async with connected(folder, private_folders, mode="legacy") as client:
        fixed = await answer(client, "fix_file", path="book/a.md")
        assert (fixed["edits"], fixed["findings"], fixed["baselined"]) == ([], [], 1)
        [new] = (await answer(client, "check_text", text=TYPO, path="book/new.md"))["findings"]
        assert new["message"].startswith("Possibly")
        assert "No such file" in await refusal(client, "check_file", path="book/none.md")
        assert "見つかりません" in await refusal(client, "check_file", path="none.md")


async def test_bad_input_is_refused_and_the_server_goes_on(folder, private_folders):
    document = docx.Document()
    document.add_paragraph(TYPO)
    document.save(folder / "a.docx")
    write(folder / "seigo.toml", 'exclude = ["old.md"]')
    write(folder / "old.md", TYPO)
    async with connected(folder, private_folders, "--language", "en") as client:
        assert "seigo fix" in await refusal(client, "fix_file", path="a.docx")
        assert "exclude" in await refusal(client, "check_file", path="old.md")
        assert "no reader" in await refusal(client, "check_text", text=TYPO, format="zzz")
        assert "no reader" in await refusal(client, "fix_text", text=f'["{TYPO}"]', path="a.json")
        await refusal(client, "check_file", path=".")
        await refusal(client, "check_text", text=[TYPO])
        [finding] = (await answer(client, "check_file", path="a.docx"))["findings"]
        assert "location" in finding
        code = await answer(client, "check_text", text=f"print('{TYPO}')", path="a.py")
        assert "not read" in code["notices"][0]


def test_a_malformed_message_is_not_logged_and_the_end_of_input_stops_it(folder):
    broken = json.dumps({"jsonrpc": "2.0", "id": TYPO, "method": [TYPO]}) + f"\n{TYPO}\n"
    command = [sys.executable, "-m", "seigo", "mcp"]
    done = subprocess.run(command, input=broken.encode(), capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, b"")


def test_other_commands_do_not_import_the_sdk(folder):
    program = (
        "import sys, seigo.cli; seigo.cli.main(['check', 'a.md']); sys.exit('mcp' in sys.modules)"
    )
    write(folder / "a.md", TYPO)
    done = subprocess.run([sys.executable, "-c", program], capture_output=True)
    assert done.returncode == 0 and b"extra-char" in done.stdout


@pytest.mark.real_model
def test_it_opens_no_socket(sealed):  # noqa: F811
    def ask(number, method, **params):
        request = {"jsonrpc": "2.0", "id": number, "method": method, "params": params}
        server.stdin.write(json.dumps(request).encode() + b"\n")
        server.stdin.flush()
        return json.loads(server.stdout.readline())["result"]

    client = {"name": "test", "version": "1"}
    with sealed.start("-m", "seigo", "mcp") as server:
        ask(1, "initialize", protocolVersion="2025-06-18", capabilities={}, clientInfo=client)
        server.stdin.write(b'{"jsonrpc": "2.0", "method": "notifications/initialized"}\n')
        result = ask(2, "tools/call", name="fix_text", arguments={"text": TYPO})
        server.communicate(timeout=PATIENCE)
    assert result["structuredContent"]["text"] == FIXED
    assert sealed.traces() == []

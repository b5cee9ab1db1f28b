import asyncio
import json
import sys
from pathlib import Path

import pytest

from cedille_ls.commands.serve_threadless import ThreadlessServer
from tests.server.test_long_work import ID, LOOP, OMEGA, interim
from tests.support.editor import Editor
from tests.support.platforms import not_on_windows

COMMAND = sys.executable, str(Path(__file__).with_name("threadless_server.py"))
needs_select = not_on_windows("`select` on pipes")


@needs_select
async def test_a_loop_holds_up_no_request_and_no_edit(new_editor):
    editor = await new_editor(command=COMMAND, options={"maxSteps": 10**15})
    editor.open(f"module main. import lib. {LOOP} a = ‸id.", lib=f"module lib. {ID}")
    await interim(editor, notice="loop")
    assert "X ➔ X" in (await editor.request("textDocument/hover", **editor.at)).contents.value
    editor.replace(OMEGA, "λ y. y")
    assert await editor.diagnostics() == []


@needs_select
async def test_exit_is_heard_in_the_middle_of_a_loop(tmp_path):
    editor = await Editor().start(folder=tmp_path, command=COMMAND, options={"maxSteps": 10**15})
    editor.open(f"module main. {LOOP}")
    await interim(editor, notice="loop")
    await editor.stop()
    assert editor.client._server.returncode == 0


@needs_select
async def test_the_rest_of_the_library_follows_the_first_verdict(new_editor):
    editor = await new_editor(command=COMMAND)
    editor.open("module main. import std/bool. a = ‸true.")
    assert await editor.diagnostics() == []
    editor.replace("true", "not true")
    assert await editor.diagnostics() == []
    for _ in range(100):
        found = await editor.request("textDocument/completion", **editor.at)
        if "and" in [each.label for each in found.items]:
            return
        await asyncio.sleep(0.6)
    pytest.fail("a name that the text does not use was never offered")


def test_a_poll_at_the_end_of_the_stack_loses_no_message():
    unread, sent = [json.dumps({"jsonrpc": "2.0", "id": 1, "method": "shutdown"})], []
    server = ThreadlessServer(lambda _: bool(unread), unread.pop, sent.append)

    def poll_on_the_way_back():
        try:
            poll_on_the_way_back()
        finally:
            if unread:
                server.wait(0)

    with pytest.raises(RecursionError):
        poll_on_the_way_back()
    assert len(sent) == 1 and "the first request must be" in sent[0]

"""What only shows from inside: bugs of ours, requests that must wait, and the work and memory of an edit."""

import asyncio
import sys
from pathlib import Path

import pytest
import pytest_asyncio
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from tests.support.editor import TIMEOUT, Editor

ID = "id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x."
LOOP = "loop ◂ { (λ x. x x) (λ x. x x) ≃ λ x. x } = β."


@pytest_asyncio.fixture(scope="module", loop_scope="session")
async def faulty_server():
    command = sys.executable, str(Path(__file__).with_name("faulty_server.py"))
    editor = await Editor().start(command=command, options={"maxSteps": 10**15})
    yield editor
    await editor.stop()


@pytest.fixture
def editor(faulty_server, tmp_path):
    faulty_server.use_folder(tmp_path)
    return faulty_server


async def error_of(answer):
    with pytest.raises(JsonRpcException) as caught:
        await asyncio.wait_for(answer, TIMEOUT)
    return caught.value.code


def ask(editor, method, params):
    return asyncio.wrap_future(editor.client.protocol.send_request(method, params, msg_id=method))


@pytest.mark.parametrize("bug", ["crash-check", "crash-diagnostics"])
async def test_a_bug_is_an_internal_error_and_spares_other_files(editor, bug):
    editor.open("module other. a = missing.", "other")
    editor.open(f"module main. {{- {bug} -}}")
    editor.open("module third.", "third")
    published = await editor.until(editor.published)
    assert [each.code for each in published[0].diagnostics] == ["internal"]
    assert await editor.errors("other") == [("scope", "missing")]
    editor.replace(bug, "")
    assert await editor.errors() == []


@pytest.mark.parametrize("method", ["test/raise", "test/unserialisable"])
async def test_a_bug_in_a_feature_is_an_error_reply(editor, method):
    assert await error_of(editor.request(method)) == lsp.ErrorCodes.InternalError
    assert await editor.request("test/workspace") == 0


async def test_a_watcher_is_believed_when_the_disk_shows_no_change(editor):
    editor.open("module main. import timeless. a = id.", timeless=f"module timeless. {ID}")
    assert await editor.errors() == []
    editor.write("timeless", "module timeless.")
    editor.report_change("timeless")
    assert await editor.errors() == [("scope", "id")]


async def test_a_hover_overtakes_a_request_for_the_whole_workspace(editor):
    editor.open(f"module main. ‸{ID}", slow=f"module slow. {LOOP}")
    whole = ask(editor, "test/workspace", {})
    assert await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
    editor.open(f"module other. ‸{ID}", "other")
    assert await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)
    editor.close("other")
    await editor.diagnostics()
    assert not whole.done()
    editor.write("slow", "module slow.")
    assert await asyncio.wait_for(whole, TIMEOUT) == 2


@pytest.mark.parametrize("method", ["test/workspace", "test/spin"])
async def test_a_long_request_can_be_cancelled(editor, method):
    editor.open(f"module main. {ID} a = ‸id.", slow=f"module slow. {LOOP}")
    await editor.diagnostics()
    answer = ask(editor, method, lsp.TextDocumentPositionParams(**editor.at))
    editor.client.protocol.notify(lsp.CANCEL_REQUEST, lsp.CancelParams(method))
    assert await error_of(answer) == lsp.LSPErrorCodes.RequestCancelled
    assert await editor.errors() == []


@pytest.mark.parametrize(("old", "new"), [("a =", "\n longer ="), ("id. ", "id. b = a. "), ("= id", "= di")])
async def test_an_edit_overtakes_a_request_that_waits_for_a_loop_and_its_place_follows(editor, old, new):
    editor.open(f"module main. {ID} a = i‸d. ", slow=f"module slow. {LOOP}")
    await editor.diagnostics()
    answer = ask(editor, "test/after-the-workspace", lsp.TextDocumentPositionParams(**editor.at))
    editor.replace(old, new)
    assert await editor.errors() == ([("scope", "di")] if new == "= di" else [])
    if new == "= di":
        assert await error_of(answer) == lsp.LSPErrorCodes.RequestFailed
    else:
        assert not answer.done()
        editor.write("slow", "module slow.")
        assert await asyncio.wait_for(answer, TIMEOUT) == "= id."


async def test_a_bug_in_a_file_that_is_not_open_is_an_error_on_it(editor):
    editor.write("closed", "module closed. {- crash-check -}")
    editor.report_change("closed")
    published = await editor.until(lambda: editor.published("closed"))
    assert [each.code for each in published[-1].diagnostics] == ["internal"]


async def test_an_edit_in_a_proof_parses_and_checks_one_declaration_and_leaves_nothing_behind(editor):
    async def census_after(edits):
        for number in range(edits):
            editor.replace(*(("Λ Y", "Λ X") if number % 2 else ("Λ X", "Λ Y")), "library")
            assert await editor.diagnostics("library") == []
        await editor.diagnostics()
        return await editor.request("test/census")

    editor.open(f"module library. {ID} other = id.", "library")
    editor.open("module main. import library. a = id.")
    before, after = await census_after(10), await census_after(200)
    assert after["checks"] - before["checks"] == after["parsed"] - before["parsed"] == 200
    assert after["objects"] - before["objects"] < 200


async def test_modules_that_nothing_needs_are_forgotten(editor):
    async def modules_come_to(count):
        async with asyncio.timeout(TIMEOUT):
            while (await editor.request("test/census"))["modules"] != count:
                await asyncio.sleep(0.05)

    editor.configure(checkWorkspace=False, maxSteps=10**15)
    editor.open("module main. import a. b = id.", a=f"module a. {ID}", unrelated="module unrelated.")
    assert await editor.request("test/workspace") == 3
    await modules_come_to(2)
    assert await editor.errors() == []
    editor.close()
    await modules_come_to(0)

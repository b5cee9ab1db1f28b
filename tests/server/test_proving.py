"""The prover through the server. With `ENDLESS` effort, no answer can have waited for a search to end."""

import asyncio
from itertools import count

import pytest
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from cedille.proving.methods import DEFAULT_EFFORT
from cedille_ls.serving.settings import EditorSettings
from tests.server.test_long_work import LOOP, interim
from tests.server.test_threadless import COMMAND as THREADLESS
from tests.server.test_threadless import needs_select
from tests.support.actions import ask
from tests.support.editor import SERVER, TIMEOUT

NAT = """data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
add ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. μ ih. m { zero ➔ n | suc k ➔ suc (ih k) }.
mul ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. μ ih. m { zero ➔ zero | suc k ➔ add n (ih k) }.
"""
HEAD = f"module main.\n{NAT}"
TRUE = "addZero ◂ Π n: Nat. {add n zero ≃ n} = ●.\n"
FALSE = "wrong ◂ Π n: Nat. {add n n ≃ n} = ‸●.\n"
# Neither proved nor refuted, and there is no end of lemmas to try.
HARD = (
    "few ◂ Nat ➔ Nat = λ n. μ' n { zero ➔ zero | suc k ➔ k }.\n"
    "hard ◂ Π a: Nat. Π b: Nat. Π f: Nat ➔ Nat. Π h: (Π x: Nat. {f (f x) ≃ mul x x}). "
    "{mul (f a) (add b (few a)) ≃ f (mul b a)} = ‸●.\n"
)
ENDLESS = 10**12
_NUMBERS = count()


def execute(editor, command="cedille.prove", **more):
    target = {"textDocument": editor.document(), "position": editor.at["position"]}
    params = lsp.ExecuteCommandParams(command, [target], **more)
    id_ = f"command {next(_NUMBERS)}"
    sent = editor.client.protocol.send_request(lsp.WORKSPACE_EXECUTE_COMMAND, params, msg_id=id_)
    return id_, asyncio.wrap_future(sent)


async def searching(editor, line, command="cedille.prove"):
    """Start a search, and wait until it has reached a line. Gives its id, its answer and its token."""
    id_, answer = execute(editor, command)

    def reached():
        return [
            each for each in editor.heard[lsp.PROGRESS] if f"line {line}" in each.value.get("message", "")
        ]

    return id_, answer, (await editor.until(reached))[0].token


async def take_edit(editor):
    [asked] = await editor.until(lambda: editor.heard[lsp.WORKSPACE_APPLY_EDIT])
    [change] = asked.edit.document_changes
    assert change.text_document.version == editor.versions["main"]
    text = editor.edited(change.edits)
    editor.change([lsp.TextDocumentContentChangeWholeDocument(text)], text)


async def told(editor):
    return (await editor.until(lambda: editor.heard[lsp.WINDOW_SHOW_MESSAGE]))[-1].message


async def messages(editor):
    return "\n".join(each.message for each in await editor.diagnostics())


async def finding(editor):
    return (await editor.request("cedille/panel", **editor.at))["search"]["finding"]


async def refuted(editor):
    await editor.until(
        lambda: any(
            "is false" in each.message and last.version == editor.versions["main"]
            for last in editor.published()
            for each in last.diagnostics
        )
    )


def test_the_default_effort_is_the_provers():
    assert EditorSettings().prover_effort == DEFAULT_EFFORT


async def test_the_action_writes_a_proof(editor):
    editor.open(HEAD + "{- 𝒌 -} comm ◂ Π m: Nat. Π n: Nat. {add m n ≃ add n m} = ‸●.")
    [action] = await ask(editor, searches=True)
    assert action.title == "Prove this"
    command = action.command
    await editor.request(lsp.WORKSPACE_EXECUTE_COMMAND, command=command.command, arguments=command.arguments)
    await take_edit(editor)
    assert await editor.diagnostics() == []
    with pytest.raises(JsonRpcException, match="the text has changed"):
        await editor.request(
            lsp.WORKSPACE_EXECUTE_COMMAND, command=command.command, arguments=command.arguments
        )
    with pytest.raises(JsonRpcException, match="no hole"):
        await execute(editor)[1]


async def test_what_fails_in_a_file_shows_after_the_proofs_are_in(editor):
    editor.configure(proverEffort=200_000)
    editor.open(HEAD + TRUE + FALSE.replace("‸", "") + HARD + "last ◂ Nat = zero.")
    await execute(editor, "cedille.proveAll")[1]
    await take_edit(editor)
    assert await told(editor) == "Proved 1 of 3 holes. Found false: 1."
    false, hard = await editor.diagnostics()
    assert "this goal is false:\n  n = suc zero" in false.message
    assert "no proof was found:\n  stuck at" in hard.message
    editor.replace("last", "later")
    assert "stuck at" in await messages(editor)
    editor.replace("wrong", "lemma ◂ {zero ≃ zero} = β. wrong")
    assert "stuck at" not in await messages(editor)


async def test_a_counterexample_comes_unasked_and_goes_with_its_cause(editor):
    editor.open(f"module lib.\n{NAT}", "lib")
    editor.open(f"module main. import lib.\n{FALSE}")
    await refuted(editor)
    found = await finding(editor)
    assert found["result"] == "refuted" and found["text"].startswith("n = suc zero\n")
    editor.replace("wrong", "other ◂ Nat = zero.\nwrong")
    await refuted(editor)
    editor.replace("suc (ih k)", "ih k", "lib")
    assert "is false" not in await messages(editor)


async def test_a_counterexample_goes_with_a_name_that_only_it_uses(editor):
    editor.open("module main. data B: ★ = t: B | f: B.\nsame ◂ ∀ X: ★. Π x: X. Π y: X. {x ≃ y} = ‸●.")
    await refuted(editor)
    editor.replace("data B: ★ = t: B | f: B.", "")
    assert "is false" not in await messages(editor)


@pytest.mark.parametrize(
    "command", [SERVER, pytest.param(THREADLESS, marks=needs_select)], ids=["threads", "threadless"]
)
async def test_typing_comes_first(new_editor, command):
    editor = await new_editor(command=command, options={"proverEffort": ENDLESS})
    editor.open("module other.", "other")
    editor.open(HEAD + TRUE + HARD)
    _, answer, token = await searching(editor, 7, "cedille.proveAll")
    editor.replace(".", ". a = missing.", "other")
    assert await editor.errors("other") == [("scope", "missing")]
    assert (await editor.request("cedille/goal", **editor.at))["goal"]
    with pytest.raises(JsonRpcException, match="running already"):
        await execute(editor)[1]
    assert not answer.done()
    editor.replace("hard", "harder")
    await asyncio.wait_for(answer, TIMEOUT)
    assert await told(editor) == "Proving stopped, because the file was edited. Nothing was written."
    assert not editor.heard[lsp.WORKSPACE_APPLY_EDIT]
    assert [each.value["kind"] for each in editor.heard[lsp.PROGRESS] if each.token == token][-1] == "end"


async def test_an_edit_may_come_before_the_search_begins(editor):
    editor.configure(proverEffort=ENDLESS)
    editor.open(HEAD + HARD)
    _, answer = execute(editor)
    editor.replace("hard", "harder")
    await asyncio.wait_for(asyncio.gather(answer, return_exceptions=True), TIMEOUT)
    assert await editor.errors() == [("hole", "●")]


async def test_a_loop_in_another_file_holds_up_no_search(new_editor):
    editor = await new_editor(options={"maxSteps": 10**15})
    editor.open(f"module other. {LOOP}", "other")
    editor.open(HEAD + TRUE.replace("●", "‸●"))
    await interim(editor, "other", notice="loop")
    await asyncio.wait_for(execute(editor)[1], TIMEOUT)
    await take_edit(editor)
    assert await editor.errors() == []


async def test_an_edit_to_an_import_ends_the_search(editor):
    editor.configure(proverEffort=ENDLESS)
    editor.open(f"module lib.\n{NAT}", "lib")
    editor.open(f"module main. import lib.\n{HARD}")
    _, answer, _ = await searching(editor, 3)
    editor.replace("suc (ih k)", "ih k", "lib")
    await asyncio.wait_for(answer, TIMEOUT)
    assert "an import or a setting changed" in await told(editor)


@pytest.mark.parametrize("by_request", [True, False])
async def test_cancelling_keeps_the_proofs_so_far(editor, by_request):
    editor.configure(proverEffort=ENDLESS)
    editor.open(HEAD + TRUE + HARD)
    id_, answer, token = await searching(editor, 7, "cedille.proveAll")
    if by_request:
        editor.client.protocol.notify(lsp.CANCEL_REQUEST, lsp.CancelParams(id_))
    else:
        editor.client.window_work_done_progress_cancel(lsp.WorkDoneProgressCancelParams(token))
    await asyncio.gather(answer, return_exceptions=True)
    await take_edit(editor)
    assert await told(editor) == "Proving was cancelled. Proved 1 of 2 holes."
    assert await editor.errors() == [("hole", "●")]


async def test_eglot_does_not_wait_for_the_search(new_editor):
    editor = await new_editor(name="Eglot", options={"proverEffort": ENDLESS})
    editor.open(HEAD + HARD)
    _, answer, _ = await searching(editor, 6)
    await asyncio.wait_for(answer, TIMEOUT)
    editor.replace("hard", "harder")
    assert "the file was edited" in await told(editor)


async def test_a_programs_hole_is_filled_only_when_asked_alone_and_then_as_a_guess(editor):
    editor.open(HEAD + "next ◂ Nat ➔ Nat = λ n. ‸●.")
    await execute(editor, "cedille.proveAll")[1]
    await told(editor)
    assert "a program's" in await messages(editor) and not editor.heard[lsp.WORKSPACE_APPLY_EDIT]
    editor.heard[lsp.WINDOW_SHOW_MESSAGE].clear()
    await execute(editor)[1]
    await take_edit(editor)
    assert "a guess" in await told(editor)


async def test_new_lemmas_take_no_name_of_another_file(editor):
    editor.open(HEAD + "comm ◂ Π m: Nat. Π n: Nat. {add m n ≃ add n m} = ‸●.")
    editor.open("module user. import main. addZero = zero. addSuc = zero.", "user")
    await execute(editor, "cedille.proveAll")[1]
    await take_edit(editor)
    assert await editor.errors("user") == []


async def test_an_error_in_answer_to_the_edit_loses_no_proof(new_editor):
    editor = await new_editor()

    def refuse(params):
        raise JsonRpcException("the buffer is read-only", lsp.ErrorCodes.InternalError.value)

    editor.client.protocol.fm.features[lsp.WORKSPACE_APPLY_EDIT] = refuse
    editor.open(HEAD + TRUE.replace("●", "‸●"))
    await execute(editor)[1]
    assert "did not take the proof" in await told(editor)
    assert "is not in the file:\n  λ n." in await messages(editor)
    assert (await finding(editor))["result"] == "proved"


async def test_an_action_carries_the_version_that_it_was_made_for(editor):
    editor.open(HEAD + "_ ◂ {zero ≃ zero} = ‸●.")
    versions = {each.edit.document_changes[0].text_document.version for each in await ask(editor)}
    assert versions == {editor.versions["main"]}


async def test_a_search_that_sticks_offers_the_proof_as_far_as_it_goes(editor):
    editor.configure(proverEffort=200_000)
    half = "opaque same ◂ Nat ➔ Nat = λ n. n.\nhalf ◂ Π n: Nat. {mul n (same n) ≃ mul n n} = ‸●.\n"
    editor.open(HEAD + half)
    title = "Write the proof as far as it goes"
    assert title not in [each.title for each in await ask(editor)]
    await execute(editor)[1]
    await told(editor)
    assert "by induction on `n`, in the case `suc n'`" in await messages(editor)
    [action] = [each for each in await ask(editor) if each.title == title]
    text = editor.edited(action.edit.document_changes[0].edits)
    assert "μ ih. n {" in text and "| zero ➔ β" in text and text.count("●") == 1

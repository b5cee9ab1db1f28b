"""While a declaration loops. The step limit is out of reach, so no answer can have waited for it."""

import asyncio
import sys

import pytest
from lsprotocol import types as lsp

from cedille.project.project import QUICK_STEPS
from cedille.project.settings import Limits
from tests.support.checking import errors

ID = "id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x."
OMEGA = "(λ x. x x) (λ x. x x)"
LOOP = f"loop ◂ {{ {OMEGA} ≃ λ x. x }} = β."


@pytest.fixture
def patient(editor):
    editor.configure(maxSteps=10**15)
    yield editor
    for name in list(editor.texts):
        editor.close(name)


async def interim(editor, name="main", notice=None):
    """The code and marked text of what is published for the present version, once it has `notice`."""

    def latest():
        for last in editor.published(name)[-1:]:
            if last.version == editor.versions[name]:
                found = [(each.code, editor.covered(each.range, name)) for each in last.diagnostics]
                return found if ("checking", notice) in found else None
        return None

    return await editor.until(latest)


async def hover(editor):
    return (await editor.request(lsp.TEXT_DOCUMENT_HOVER, **editor.at)).contents.value


async def test_errors_and_hovers_on_both_sides_of_a_loop(patient):
    patient.open(f"module main. a = before. {LOOP} {ID} b = after. c = ‸id.")
    assert await interim(patient, notice="loop") == [
        ("scope", "before"),
        ("scope", "after"),
        ("checking", "loop"),
    ]
    assert "∀ X: ★. X ➔ X" in await hover(patient)


async def test_an_edit_elsewhere_clears_its_error_but_the_file_is_not_clean(patient):
    patient.open(f"module main. {ID} {LOOP} a = missing.")
    await interim(patient, notice="loop")
    patient.replace("missing", "id")
    assert await interim(patient, notice="loop") == [("checking", "loop")]
    assert all(each.diagnostics for each in patient.published())


async def test_errors_appear_and_stale_ones_go_before_even_a_quick_pass_has_ended(new_editor):
    endless = "import cedille.project.project as p, cedille_ls.cli as c; p.QUICK_STEPS = 10**14; c.main()"
    editor = await new_editor(command=(sys.executable, "-c", endless, "serve"), options={"maxSteps": 10**15})
    editor.open(f"module main. {ID} a = missing. {LOOP}")
    assert await interim(editor, notice="") == [("scope", "missing"), ("checking", "")]
    editor.replace("missing", "id")
    assert await interim(editor, notice="") == [("checking", "")]


async def test_an_edit_stops_the_loop(patient):
    patient.open(f"module main. {LOOP}")
    await interim(patient, notice="loop")
    patient.replace(OMEGA, "λ y. y")
    assert await patient.diagnostics() == []


async def test_an_importer_of_a_loop_is_not_clean(patient):
    patient.open("module main. import slow. a = ‸id.", slow=f"module slow. {LOOP} {ID}")
    assert await interim(patient, notice="import slow.") == [("checking", "import slow.")]
    assert "∀ X: ★. X ➔ X" in await hover(patient)
    patient.write("slow", f"module slow. {ID}")
    assert await patient.diagnostics() == []


async def test_another_file_is_checked_meanwhile(patient):
    patient.open(f"module slow. {LOOP}", "slow")
    await interim(patient, "slow", "loop")
    patient.open("module main. a = missing.")
    assert await patient.errors() == [("scope", "missing")]


@pytest.mark.parametrize("order", [("slow", "user", "main"), ("main", "user", "slow")], ids=" ".join)
async def test_a_loop_does_not_hold_up_a_slow_proof_in_another_file(patient, order):
    many = "(λ f. λ x. f (f (f (f x)))) (λ f. λ x. f (f (f (f (f x)))))"
    text = f"module main. slow ◂ {{ {many} ({many} (λ x. x)) ≃ λ x. x }} = β."
    assert errors(text, Limits(steps=QUICK_STEPS)) == [("limit", "β")]
    texts = {"main": text, "slow": f"module slow. {LOOP}", "user": "module user. import slow."}
    patient.write("slow", texts["slow"])
    for name in order:
        patient.open(texts[name], name)
    assert await patient.diagnostics() == []


async def test_progress_is_reported(new_editor):
    editor = await new_editor(options={"maxSteps": 10**15})
    await editor.until(lambda: len(editor.heard["cedille/status"]) == 2)
    editor.heard.clear()
    editor.client.progress_reports.clear()
    editor.open(f"module main. {LOOP}")
    await editor.until(
        lambda: any(each.value.get("message") == "main.ced" for each in editor.heard[lsp.PROGRESS])
    )
    editor.replace(LOOP, "")
    await editor.until(lambda: len(editor.heard["cedille/status"]) == 2)
    assert [each.checking for each in editor.heard["cedille/status"]] == [True, False]
    [reports] = editor.client.progress_reports.values()
    assert (reports[0].kind, reports[-1].kind) == ("begin", "end")


async def test_the_limit_ends_a_loop(editor):
    editor.configure(maxSteps=300_000)
    editor.open(f"module main. {LOOP}")
    assert await editor.errors() == [("limit", "β")]
    assert all(each.diagnostics for each in editor.published())


async def test_a_request_is_answered_on_the_text_that_came_before_it(editor):
    editor.open("module main. T0 ◂ ★ = ∀ X: ★. X. a ◂ ★ = ‸T0.")
    at, answers = editor.at, []
    for number in range(1, 10):
        answers.append(
            asyncio.wrap_future(
                editor.client.protocol.send_request(lsp.TEXT_DOCUMENT_HOVER, lsp.HoverParams(**at))
            )
        )
        for _ in range(2):
            editor.replace(f"T{number - 1}", f"T{number}")
    for number, answer in enumerate(await asyncio.gather(*answers)):
        assert f"T{number} : ★" in answer.contents.value

import pytest
from lsprotocol import types as lsp

from tests.support.snippets import NAT

FILES = {
    "nat": NAT,
    "all": "module all. import public nat.",
    "box": "module box (A: ★). data Box: ★ = box: A ➔ Box.",
    "faulty": "module faulty. a = missing.",
}


async def warned(editor):
    return [editor.covered(each.range) for each in await editor.diagnostics() if each.code == "unused-import"]


async def test_the_warning_is_faint_and_goes_when_the_import_is_used(editor):
    editor.open("module main. import nat. ", **FILES)
    [warning] = await editor.diagnostics()
    assert (warning.severity, list(warning.tags)) == (
        lsp.DiagnosticSeverity.Warning,
        [lsp.DiagnosticTag.Unnecessary],
    )
    editor.replace("nat. ", "nat. a = one.")
    assert await editor.diagnostics() == []


@pytest.mark.parametrize(
    ("text", "unused"),
    [
        ("module main. import nat. import box. a = one.", ["import box."]),
        ("module main. import nat. import box ·Nat.", ["import box ·Nat."]),
        ("module main. import nat as N. import box as N. a = N.one.", ["import box as N."]),
        ("module main. import nat. f = Λ Nat: ★. λ one: Nat. one. -- zero", ["import nat."]),
        ("import nat. module main (Nat: ★). T ◂ ★ = Nat.", ["import nat."]),
        ("module main. import nat. import box.\na = suc (", ["import box."]),
        ("import nat. module main (n: Nat).", []),
        ("module main. import all. a = one.", []),
        ("module main. import nat. e ◂ {nat.one ≃ nat.one} = β.", []),
        ("module main. import public nat.", []),
        ("module main. import absent. import faulty.", []),
        ("module main. import nat. import all. a = one.", []),
        ("module main. import nat.\na = ) one", []),
        ("module main. import nat. import box.\na = isZe", ["import box."]),
        ("module main. import nat as N.\na = ) N.", []),
        ("module main. import nat. T ◂ ★ = ∀ X: ★. X one.", []),
    ],
)
async def test_which_imports_are_unused(editor, text, unused):
    editor.open(text, **FILES)
    assert await warned(editor) == unused

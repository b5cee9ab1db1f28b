from lsprotocol import types as lsp

from tests.support.snippets import NAT

Kind = lsp.SymbolKind
TEXT = """module main (A: ★) {a: A}.
import nat.
𝒌p = A ➔ ★.
P ◂ 𝒌p = λ x: A. Nat.
data Two: ★ = left: Two | right: A ➔ Two.
f ◂ Nat -- the input
  ➔ Nat = λ n. n.
half ◂ Nat = suc (
worse ◂ = .
"""


async def test_document_symbols(any_editor):
    any_editor.open(TEXT, nat=NAT)
    found = await any_editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, text_document=any_editor.document())
    assert [(each.name, each.kind, each.detail) for each in found] == [
        ("main", Kind.Module, None),
        ("𝒌p", Kind.Class, None),
        ("P", Kind.Interface, "𝒌p"),
        ("Two", Kind.Enum, "★"),
        ("f", Kind.Function, "Nat ➔ Nat"),
        ("half", Kind.Function, "Nat"),
        ("worse", Kind.Function, None),
    ]
    assert [(child.name, child.kind) for each in found for child in each.children or ()] == [
        ("A", Kind.TypeParameter),
        ("a", Kind.Variable),
        ("left", Kind.EnumMember),
        ("right", Kind.EnumMember),
    ]
    assert [any_editor.covered(each.selection_range) for each in found] == [each.name for each in found]
    assert any_editor.covered(found[2].range) == "P ◂ 𝒌p = λ x: A. Nat."


async def test_a_flat_list_for_a_client_without_trees(new_editor):
    editor = await new_editor(capabilities=lsp.ClientCapabilities())
    editor.open("module main. data D: ★ = c: D.")
    found = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, text_document=editor.document())
    assert [(each.name, each.container_name) for each in found] == [("main", None), ("D", None), ("c", "D")]


async def test_workspace_symbols_come_from_unopened_files_with_the_closest_first(editor):
    editor.write("nat", NAT)
    editor.write("deep/more", "module deep/more (zeroth: ★). zebraOrOx = missing. zeros = .")
    found = await editor.request(lsp.WORKSPACE_SYMBOL, query="zero")
    assert [(each.name, each.container_name) for each in found] == [
        ("zero", "nat"),
        ("zeros", "deep/more"),
        ("isZero", "nat"),
        ("zebraOrOx", "deep/more"),
    ]
    assert editor.covered(found[0].location.range, editor.name(found[0].location.uri)) == "zero"

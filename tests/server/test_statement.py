NAT = "module nat. data Nat: ★ = zero: Nat | suc: Nat ➔ Nat."


async def statement(editor):
    found = await editor.request("cedille/statement", **editor.at)
    return found and (editor.covered(found["range"]), found["status"], found["text"])


async def test_the_statement_of_the_declaration_at_the_cursor(any_editor):
    any_editor.open("module main (A: ★). import nat as N. 𝒌a = ★. Nat ◂ 𝒌a = A ➔ N.N‸at.", nat=NAT)
    assert await statement(any_editor) == ("Nat", "judged", "Nat ◂ ★ ➔ ★ = λ A: ★. A ➔ nat.Nat")


async def test_it_follows_edits(editor):
    editor.open("module main. import nat. _‸ ◂ {zero ≃ zero} = β.", nat=NAT)
    assert await statement(editor) == ("_", "judged", "_ ◂ {zero ≃ zero}")
    editor.replace("≃ zero", "≃ suc zero")
    assert await statement(editor) == ("_", "not-judged", "`_` was not judged: it has an error or a hole")
    editor.replace("{zero", "{suc zero")
    assert await statement(editor) == ("_", "judged", "_ ◂ {suc zero ≃ suc zero}")


async def test_a_slow_declaration_is_not_judged_yet(editor):
    editor.open("module main. lo‸op ◂ {(λ x. x x) (λ x. x x) ≃ λ x. x} = β.")
    assert (await statement(editor))[1] == "not-judged"


async def test_an_import_and_a_comment_state_nothing(editor):
    editor.open("module main. import n‸at.", nat=NAT)
    assert await statement(editor) is None
    editor.replace("import nat.", " -- import nat.")
    assert await statement(editor) is None

import pytest

NAT = "module nat. data Nat: ★ = zero: Nat | suc: Nat ➔ Nat. id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x."


async def goal(editor, text):
    editor.open(f"module main (A: ★) {{p: A}}. import nat. 𝒌a = ★. {text}", nat=NAT)
    found = await editor.request("cedille/goal", **editor.at)
    return found and found | {"range": editor.covered(found["range"])}


def assumption(name, classifier, erased=False, definition=None):
    return {"name": name, "classifier": classifier, "erased": erased, "definition": definition}


async def test_a_hole(any_editor):
    assert await goal(any_editor, "f ◂ ∀ n: Nat. A ➔ { n ≃ n } = Λ n. λ a. [z = zero] - ‸●.") == {
        "range": "●",
        "context": [
            assumption("A", "★"),
            assumption("p", "A", erased=True),
            assumption("n", "Nat", erased=True),
            assumption("a", "A"),
            assumption("z", "Nat", definition="zero"),
        ],
        "goal": "{n ≃ n}",
        "classifier": "{n ≃ n}",
        "erasure": None,
        "normalForm": None,
        "normalFormComplete": True,
        "rewrite": None,
    }


async def test_a_term(editor):
    found = await goal(editor, "a = ‸(id ·Nat zero).")
    assert (found["range"], found["goal"], found["classifier"]) == ("(id ·Nat zero)", None, "Nat")
    assert (found["erasure"], found["normalForm"], found["normalFormComplete"]) == ("id zero", "zero", True)


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("a = ‸(id ·Nat zero).", {"normalForm": None, "normalFormComplete": False}),
        ("a ◂ ‸(Nat ➔ Nat) = suc.", {"normalForm": None, "normalFormComplete": False}),
        ("a ◂ Nat = ‸●.", {}),
    ],
)
async def test_a_client_may_do_without_the_normal_form(editor, text, left_out):
    whole = await goal(editor, text)
    asked, spared = [
        await editor.request("cedille/goal", **editor.at, normalForm=each) for each in (True, False)
    ]
    assert (asked | {"range": whole["range"]}, spared) == (whole, asked | left_out)


async def test_a_type_has_no_erasure(editor):
    found = await goal(editor, "a ◂ ‸(Nat ➔ Nat) = suc.")
    assert (found["classifier"], found["erasure"]) == ("★", None)


async def test_a_term_with_no_normal_form(editor):
    found = await goal(editor, "a ◂ { zero ≃ zero } = ‸β{ (λ x. x x) (λ x. x x) }.")
    assert (found["normalForm"], found["normalFormComplete"]) == ("…", False)


async def test_the_rewrite_is_the_innermost(editor):
    text = "f ◂ Π m: Nat. Π n: Nat. { m ≃ n } ➔ { n ≃ zero } ➔ { suc m ≃ suc zero } = λ m. λ n. λ d. λ e. "
    outer, inner = [
        (await goal(editor, text + proof))["rewrite"] for proof in ("‸ρ d - ρ e - β.", "ρ d - ρ e - ‸β.")
    ]
    assert outer == {"before": "{suc m ≃ suc zero}", "after": "{suc n ≃ suc zero}"}
    assert inner == {"before": "{suc n ≃ suc zero}", "after": "{suc zero ≃ suc zero}"}


async def test_a_hidden_variable_keeps_a_name_of_its_own(editor):
    found = await goal(editor, "f ◂ Π n: Nat. A ➔ { n ≃ n } = λ x. λ x. ‸●.")
    assert [each["name"] for each in found["context"]] == ["A", "p", "x✝", "x"]
    assert found["goal"] == "{x✝ ≃ x✝}"


async def test_where_a_half_typed_declaration_stops(editor):
    found = await goal(editor, "f ◂ Nat ➔ A ➔ Nat = λ n. λ a. ‸")
    assert (found["goal"], found["context"][-1]) == ("Nat", assumption("a", "A"))


async def test_between_declarations(editor):
    assert await goal(editor, "a = zero.  ‸  b = a.") is None


async def test_a_failed_rewrite_leaves_the_goal_unknown(editor):
    found = await goal(editor, "f ◂ {suc zero ≃ zero} ➔ A = λ e. ρ e - ‸●.")
    assert (found["goal"], found["rewrite"]) == (None, None)


CHURCH = """module main.
N ◂ ★ = ∀ X: ★. (X ➔ X) ➔ X ➔ X.
z ◂ N = Λ X. λ f. λ a. a.
s ◂ N ➔ N = λ n. Λ X. λ f. λ a. f (n f a).
times ◂ N ➔ N ➔ N = λ m. λ n. Λ X. λ f. m (n f).
first ◂ ∀ X: ★. X ➔ X ➔ X = Λ X. λ x. λ y. x.
Is ◂ N ➔ N ➔ ★ = λ m: N. λ n: N. {m ≃ n}.
two = s (s z).
"""
FOUR = "s (s (s (s z)))"


async def selected(editor, text):
    editor.open(CHURCH + text)
    found = await editor.request("cedille/goal", **editor.selection, position=editor.selection["range"].start)
    return editor.covered(found["range"]), found["classifier"], found["normalForm"]


@pytest.mark.parametrize(
    ("text", "covered", "classifier"),
    [
        ("t = ‸times two two‸.", "times two two", "N"),
        ("t =‸ times two two.‸", "times two two", "N"),
        ("t = s (‸times two two‸).", "times two two", "N"),
        ("t = ‸times two‸ two.", "times two", "N ➔ N"),
        ("t = ‸first two‸ z.", "first two", "N ➔ N"),
        ("t = ‸times ‸two two.", "times", "N ➔ N ➔ N"),
        ("t = ‸‸times two two.", "times", "N ➔ N ➔ N"),
        ("t = ‸times two two. u = z.‸", "times", "N ➔ N ➔ N"),
        ("t ◂ ‸Is z z‸ = β.", "Is z z", "★"),
        ("t ◂ ‸Is z‸ z = β.", "Is z", "N ➔ ★"),
        ("t ◂ {‸times z‸ z ≃ z} = β.", "times z", None),
        ("t ◂ N = s ‸●‸.", "●", "N"),
    ],
)
async def test_a_selection(editor, text, covered, classifier):
    assert (await selected(editor, text))[:2] == (covered, classifier)


async def test_every_result_in_the_panel_is_written_as_by_eval(editor):
    assert (await selected(editor, "t = ‸times two two‸."))[2] == FOUR
    position = editor.selection["range"].start
    panel = await editor.request(
        "cedille/panel", **editor.selection, position=position, expression="times two two"
    )
    last = await editor.request("cedille/step", **editor.selection, strategy="normal", step=1000)
    assert (panel["answer"]["normalForm"], last["before"]) == (FOUR, FOUR)

import pytest

NAT = """module nat.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Rose (A: ★): ★ = leaf: A ➔ Rose | fork: Rose ➔ Rose ➔ Rose.
plus: Nat ➔ Nat ➔ Nat = λ a. λ b. μ go. a { zero ➔ b | suc p ➔ suc (go p) }.
id: ∀ X: ★. X ➔ X = Λ X. λ x. x.
Same: Nat ➔ ★ = λ n: Nat. {id n ≃ n}.
Both: Nat ➔ ★ = λ n: Nat. Same n ➔ Same (id ·Nat zero).
opaque secret: Nat = zero.
"""
PROOF = "p: Π n: Nat. Same n = λ n. μ ih. n {{ {} }}."


def start(editor, text):
    editor.open(f"module main. import nat.\n{text}", nat=NAT)


async def panel(editor, text=None, **params):
    if text:
        start(editor, text)
    return await editor.request("cedille/panel", **editor.at, **params)


def written(formula):
    return formula and "".join(run["text"] for run in formula["runs"])


def names(formula):
    return [run["text"] for run in formula["runs"] if run["unfolds"]]


def context(found):
    return {each["name"]: written(each["classifier"]) for each in found["sequent"]["context"]}


@pytest.mark.parametrize(
    "cases",
    [
        "zero ➔ β | suc k ➔ ● ‸ ",
        "suc k ➔ ● ‸| zero ➔ β",
        "suc k ➔ ● -- to do‸\n | zero ➔ β",
        "zero ➔ β | suc k ➔‸ ●",
        "zero ➔ β | suc k ➔ ‸",
        "zero ➔ β | suc k ➔\n ‸\n ",
        "suc k ➔‸| zero ➔ β",
        "suc k ➔ \n ‸ | zero ➔ β",
        "zero ➔ | suc k ➔ ‸",
        "zero ➔ | suc k ➔ ‸●",
        "zero ➔ | suc k ➔ \\r‸",
        "suc k ➔ \\‸\n | zero ➔ β",
    ],
)
async def test_the_goal_of_the_case_at_the_cursor(editor, cases):
    found = await panel(editor, PROOF.format(cases))
    assert written(found["sequent"]["goal"]) == "Same (suc k)"
    released = await editor.request("cedille/goal", **editor.at)
    assert (released["goal"], released["context"][-1]["name"]) == ("Same (suc k)", "k")


@pytest.mark.parametrize(
    ("text", "goal"),
    [
        ("a: Same zero = ●.‸", "Same zero"),
        ("a: Same zero = ●‸.", "Same zero"),
        ("a: Same zero = ●‸", "Same zero"),
        ("a: Same zero = ● ‸.", "Same zero"),
        ("a: Same zero = ●. ‸\nb = zero.", "Same zero"),
        ("a: Same zero = ●. -- to do‸\n", "Same zero"),
        ("a: Same zero = ●.\n‸", "Same zero"),
        ("a: Same zero = ●.\r\n  ‸\r\nb = zero.", "Same zero"),
        ("a: Rose ·Nat = (leaf ●)‸", "Nat"),
        ("a: Rose ·Nat = (leaf ●)‸.", "Nat"),
        ("a: Rose ·Nat = fork ● (leaf ●).‸", "Nat"),
        (PROOF.format("zero ➔ ● | suc k ➔ ●") + "‸", "Same (suc k)"),
        (PROOF.format("zero ➔ | suc k ➔ ") + "‸", "Same (suc k)"),
        ("a: Nat = plus ● zero.‸", "Nat"),
        ("a: Nat ➔ Same zero = λ n: ●. ‸", "Same zero"),
        ("a: Same zero = ●.\n\n‸", None),
        ("a: Same zero = ●.\n-- about b‸\nb = zero.", None),
        ("a: Same zero = ●. b = zero.‸", None),
    ],
)
async def test_the_goal_where_typing_a_hole_leaves_the_cursor(editor, text, goal):
    sequent = (await panel(editor, text))["sequent"]
    released = await editor.request("cedille/goal", **editor.at)
    assert (sequent and written(sequent["goal"]), released and released["goal"]) == (goal, goal)


async def test_an_expression_after_a_declaration_with_a_hole_may_name_it(editor):
    found = await panel(editor, "a: Nat ➔ Nat = λ n. suc ●.‸", expression="a n")
    assert found["answer"]["classifier"] == "Nat"


@pytest.mark.parametrize("case", ["s‸uc k ➔ ●", "suc ‸k ➔ ●", "suc k ➔ ρ (i‸h k) - ●"])
async def test_a_term_with_no_goal_has_the_one_around_it(editor, case):
    found = await panel(editor, PROOF.format(f"zero ➔ β | {case}"))
    assert (written(found["sequent"]["goal"]), "k" in context(found)) == ("Same (suc k)", True)


async def test_empty_cases_are_one_error_and_the_rest_is_still_known(editor):
    start(editor, PROOF.format("zero ➔ | suc k ➔ ih ‸k") + "\nq: Same zero = p zero.")
    assert await editor.errors() == [("syntax", "zero ➔")]
    assert "k : Type/ih" in (await editor.request("textDocument/hover", **editor.at)).contents.value


async def test_the_hover_in_an_empty_case(editor):
    start(editor, PROOF.format("suc k ➔\n ‸ \n| zero ➔ β"))
    assert "Same (suc k)" in (await editor.request("textDocument/hover", **editor.at)).contents.value


async def test_completion_after_an_empty_case(editor):
    start(editor, PROOF.format("zero ➔ | suc kay ➔ ih ka‸"))
    assert "kay" in [
        each.label for each in (await editor.request("textDocument/completion", **editor.at)).items
    ]


async def test_the_holes_of_a_file(editor):
    text = f"‸a: Nat = ●. -- ●\n{PROOF.format('zero ➔ | suc k ➔ ●')}\nb: Nat = ) ●.\nc: Nat = suc"
    found = await panel(editor, text)
    assert [(editor.covered(each["range"]), each["goal"]) for each in found["holes"]] == [
        ("●", "Nat"),
        ("", "Same zero"),
        ("●", "Same (suc k)"),
        ("●", None),
    ]


@pytest.mark.parametrize(("body", "faulty"), [("‸●", False), ("ρ no - ‸●", True), ("(‸", True)])
async def test_a_hole_is_no_fault(editor, body, faulty):
    assert (await panel(editor, f"a: Same zero = {body}."))["faulty"] is faulty


async def test_the_goal_simplified(editor):
    found = await panel(editor, "a: Π k: Nat. {plus (suc k) zero ≃ k} = λ k. ‸●.")
    assert written(found["sequent"]["simplified"]) == "{suc (plus k zero) ≃ k}"
    hover = await editor.request("textDocument/hover", **editor.at)
    assert "{suc (plus k zero) ≃ k}" in hover.contents.value


async def test_the_goal_is_simplified_as_far_as_it_is_unfolded(editor):
    found = (await panel(editor, "T: ★ = {plus zero zero ≃ zero}. a: T = ‸●."))["sequent"]
    assert found["simplified"] is None
    found = (await panel(editor, unfold={found["goal"]["id"]: ["T"]}))["sequent"]
    assert written(found["simplified"]) == "{zero ≃ zero}"


async def test_a_subterm_is_a_smaller_value(editor):
    found = await panel(editor, "f: Rose ·Nat ➔ Nat = λ t. μ go. t { leaf a ➔ a | fork l r ➔ ‸● }.")
    assert (context(found)["l"], context(found)["go"]) == ("smaller Rose ·Nat", "smaller Rose ·Nat ➔ Nat")
    folded = [each["name"] for each in found["sequent"]["context"] if each["auxiliary"]]
    assert folded == ["Type/go", "isType/go"]


async def test_the_subterms_of_two_recursions_are_told_apart(editor):
    text = "f: Nat ➔ Nat = λ n. μ a. n { zero ➔ n | suc j ➔ μ b. n { zero ➔ n | suc k ➔ ‸● } }."
    found = context(await panel(editor, text))
    assert (found["j"], found["k"]) == ("smaller(a) Nat", "smaller(b) Nat")


async def test_names_unfold_one_at_a_time(editor):
    goal = (await panel(editor, "a: Π m: Nat. Both m = λ m. ‸●."))["sequent"]["goal"]
    for unfolded, text, offered in [
        (["Both"], "Same m ➔ Same (id ·Nat zero)", ["Same", "Same", "id"]),
        (["Both", "id"], "Same m ➔ Same zero", ["Same", "Same"]),
        (["Both", "id", "Same"], "{id m ≃ m} ➔ {id zero ≃ zero}", ["id", "id"]),
        (["Same", "nothing"], "Both m", ["Both"]),
    ]:
        found = (await panel(editor, unfold={goal["id"]: unfolded}))["sequent"]["goal"]
        assert (written(found), names(found), found["id"]) == (text, offered, goal["id"])


async def test_a_stuck_call_is_folded_until_it_is_asked_for(editor):
    text = "a: Π j: Nat. Π k: Nat. {j ≃ suc k} ➔ {plus j zero ≃ k} = λ j. λ k. λ e. ρ e - εl ‸●."
    goal = (await panel(editor, text))["sequent"]["goal"]
    assert written(goal) == "{suc (plus k zero) ≃ k}"
    found = await panel(editor, unfold={goal["id"]: ["plus"]})
    assert written(found["sequent"]["goal"]).startswith("{suc μ go. k {")


async def test_a_local_definition_unfolds_in_the_context_alone(editor):
    text = "a: Nat = [z = suc zero] - [e: Same z = β] - χ Nat - [g: Same z = ‸●] - z."
    id_ = (await panel(editor, text))["sequent"]["context"][-1]["classifier"]["id"]
    found = await panel(editor, unfold={id_: ["z"]})
    assert (context(found)["e"], written(found["sequent"]["goal"])) == ("Same (suc zero)", "Same z")


async def test_what_the_checker_cannot_unfold_is_not_offered(editor):
    found = await panel(editor, "a: {secret ≃ suc (id zero)} = close id - ‸●.")
    assert names(found["sequent"]["goal"]) == []


@pytest.mark.parametrize(
    ("expression", "classifier", "normal_form", "error"),
    [
        ("plus (suc zero) n", "Nat", "suc n", None),
        ("ih k", "Same k", "ih k", None),
        ("Same n", "★", "{n ≃ n}", None),
        ("λ x: Nat. Same x", "Nat ➔ ★", "λ x: Nat. {x ≃ x}", None),
        ("λ x. id x", None, "λ x. x", "x"),
        ("later", None, None, "not in scope"),
        ("suc (", None, None, "expected"),
        ("(" * 900, None, None, "too deep"),
        ("n " * 2000, None, None, "longer"),
        ("χ {(λ x. x x) (λ x. x x) ≃ zero} - β", None, None, "steps"),
    ],
    ids=range(10),
)
async def test_an_expression_at_the_cursor(editor, expression, classifier, normal_form, error):
    text = PROOF.format("zero ➔ β | suc k ➔ ‸●") + " later = zero."
    answer = (await panel(editor, text, expression=expression))["answer"]
    assert (answer["classifier"], answer["normalForm"]) == (classifier, normal_form)
    assert error in answer["error"] if error else answer["error"] is None
    assert [each.code for each in await editor.diagnostics()] == ["hole"]


async def test_an_expression_with_no_normal_form_between_declarations(editor):
    found = await panel(editor, "w = zero.  ‸  ", expression="(λ x. x x) (λ x. x x) w")
    assert (found["sequent"], found["answer"]["normalFormComplete"]) == (None, False)


async def test_an_expression_over_a_variable_with_no_type(editor):
    answer = (await panel(editor, "T: ★ = {λ y. ‸y ≃ id}.", expression="id y"))["answer"]
    assert (answer["classifier"], answer["normalForm"]) == (None, "y")


async def test_namesakes_are_told_apart_and_unfold_apart(editor):
    editor.open(
        "module main. import uses. a: From ➔ To = λ x. ‸●.",
        one="module one. T: ★ = ∀ X: ★. X.",
        two="module two. T: ★ = ∀ Y: ★. Y ➔ Y.",
        uses="module uses. import one as A. import two as B. From: ★ = A.T. To: ★ = A.T ➔ B.T.",
    )
    id_ = (await panel(editor))["sequent"]["goal"]["id"]
    found = await panel(editor, unfold={id_: ["To"]})
    assert names(found["sequent"]["goal"]) == ["one.T", "two.T"]
    found = await panel(editor, unfold={id_: ["To", "two.T"]})
    assert written(found["sequent"]["goal"]) == "T ➔ ∀ Y: ★. Y ➔ Y"

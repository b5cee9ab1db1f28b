"""Each construct of the language, exported to Cedille Core."""

import pytest

from tests.support.checking import errors
from tests.support.exporting import (
    CORE_TYPE_ERROR,
    assert_accepted,
    core_status,
    exported,
    needs_core,
    refusal,
)

HEADER = "import base. module main.\n"
CASES = "Cases ◂ ★ = ι f: Flag. ∀ P: Flag ➔ ★. P on ➔ P off ➔ P f.\n"
TWICE = "twice ◂ ∀ A: ★. (A ➔ A) ➔ A ➔ A = Λ A. λ f. λ a. f (f a).\n"

CONSTRUCTS = {
    "inferred arguments": TWICE + "_ ◂ Flag = twice (λ f. flip f) on. x = twice flip on.",
    "synthesizing abstractions": """k = Λ A: ★. λ a: A. Λ f: Flag. λ _: Flag. a.
        _ = (λ f: Flag. f) (k on -on on).""",
    "β": "_ ◂ {flip on ≃ off} = β. _ = β<on>. _ ◂ {id ≃ λ f. λ x. f x} = β{(λ x. x x) (λ x. x x)}.",
    "ς": "_ ◂ Π f: Flag. {f ≃ on} ➔ {on ≃ f} = λ f. λ e. ς e. _ ◂ {off ≃ flip on} = ς β. _ = ς β<on>.",
    "ε": "_ ◂ Π f: Flag. {f off ≃ id} ➔ {flip f ≃ on} = λ f. λ e. εl (ρ e - β). _ = ε- β<flip on>.",
    "χ": "_ = (χ (Flag ➔ Flag) - λ f. f) on. _ = χ - on. _ ◂ Flag = χ Flag - Λ X. λ a. λ b. a.",
    "ρ": """_ ◂ Π f: Flag. {f ≃ on} ➔ {f ≃ f} = λ f. λ e. ρ<2> e - e.
        _ ◂ Π f: Flag. {f off ≃ id} ➔ {flip f ≃ on} = λ f. λ e. ρ+ e - β.
        _ = λ f: Flag. λ e: {f ≃ on}. ρ e - β<flip on>.""",
    "φ": "_ ◂ Π t: {id ≃ id}. ∀ f: Flag. {f ≃ t} ➾ Flag = λ t. Λ f. Λ e. φ e - f {t}. _ = φ β - on {id on}.",
    "δ": "_ ◂ {off ≃ on} ➔ Flag = λ e. δ - e. _ = λ e: {on ≃ off}. δ - e. _ = λ e: {on ≃ id}. δ Flag - e.",
    "pairs": """On ◂ ★ = ι f: Flag. {f ≃ on}. x ◂ On = [on, β{on}]. y = [on, β{on} @f. {f ≃ on}].
        _ ◂ {x ≃ on} = x.2. _ ◂ ι o: On. Flag = [[y.1, β{on}], Λ X. λ a. λ b. a].""",
    "θ": CASES
    + """_ ◂ Π c: Cases. {flip (flip c) ≃ c} = λ c. θ c.2 β β.
        _ ◂ Π c: Cases. {flip (flip c) ≃ c} = λ c. θ+ c.2 (Λ e. ρ e - β) (Λ e. ρ e - β).
        _ ◂ Π c: Cases. {c ≃ c} = λ c. θ<c> c.2 β β.""",
    "θ over a projection": CASES
    + "_ ◂ ∀ Q: Flag ➔ ★. Q on ➔ Q off ➔ Π c: Cases. Q c.1 = Λ Q. λ a. λ b. λ c. θ c.2 a b.",
    "lets in terms": """_ ◂ Flag = [f ◂ Flag ➔ Flag = λ x. x] - {g = flip} - [T ◂ ★ = Flag] - χ T - f on.
        _ = [f = on] - [e ◂ {f ≃ on} = β] - β<f>{e}. _ = [T ◂ ★ = Flag] - λ x: T. x on.""",
    "lets in types": """Is ◂ Flag ➔ ★ = λ f: Flag. {f ≃ on}.
        T ◂ ★ = [F ◂ ★ = Flag] - [f ◂ F ➔ F = λ x. x] - [g = f on] - Is (f g) ➔ F.
        t ◂ T = λ e. on. _ = id t. _ ◂ [f ◂ Flag ➔ Flag = λ x. x] - Is (f on) ➔ Is (f on) = λ e. id e.""",
    "a let in a guide": """_ ◂ Π f: Flag. {f ≃ on} ➔ {f ≃ on} = λ f. λ e.
        ρ e @x. [y ◂ Flag = x] - {y ≃ on} - β.""",
    "an untyped term in a guide": """_ ◂ ∀ P: Flag ➔ ★. {on ≃ on} ➔ P on ➔ P on = Λ P. λ e.
        ρ e @x. P (id x) ➔ P ((λ y. x) (λ y. y y)) - λ p. id p.""",
    "a let in an equation": "_ ◂ {[x = on] - {y = off} - Λ Z. x ·Z ≃ on} = β.",
    "a pair that inference puts under a projection": """On ◂ ★ = ι f: Flag. {f ≃ on}.
        _ ◂ ∀ P: Flag ➔ ★. (Π o: On. P o.1) ➔ P on = Λ P. λ h. [p = id (h [on, β{on}])] - p.""",
    "named kinds": """𝒌pred (A: ★) = A ➔ ★. 𝒌over (f: Flag ➔ Flag) (P: 𝒌pred ·Flag) = P (f on) ➔ ★.
        Is ◂ 𝒌pred ·Flag = λ f: Flag. {f ≃ on}.
        _ ◂ ∀ Q: 𝒌over (λ x. x) ·Is. Q β ➔ Q β = Λ Q. λ q. id q.""",
    "opaque": """opaque secret ◂ Flag = on. opaque Box ◂ ★ = Flag. _ ◂ {secret ≃ on} = open secret - β.
        box ◂ Box = open Box - on. _ ◂ {flip on ≃ flip on} = close flip - β.
        _ ◂ {secret ≃ off} ➔ Void = λ e. open secret - δ - e.""",
    "`_` that a type depends on": """_ ◂ Π f: Flag. Flag ➔ {f ≃ f} = λ _. λ _. β.
        _ ◂ ★ = Flag. _ ◂ ∀ A: ★. A ➔ A = Λ _. λ a. a.""",
    "shadowing": """_ ◂ Π x: Flag. Π y: Flag. {x ≃ y} ➔ {x ≃ y} = λ y. λ y. λ y. y.
        _ ◂ Flag ➔ {on ≃ on} = λ on. β. _ ◂ ∀ A: ★. A ➔ Flag ➔ A = Λ Flag. λ id. λ x_2. id.""",
    "unlexable names": """α ◂ Flag = on. alpha ◂ Flag = off. a! = α. a# = alpha. a~b = a!.
        Ω ◂ ★ = Flag. a- = on. _ ◂ {a~b ≃ a-} = β.
        _ ◂ Π ω: Ω. Π omega: Ω. {ω ≃ omega} ➔ {omega ≃ ω} = λ ω. λ omega. λ e--. ς e--.
        α-stated = on. alpha-stated = off. impοrt = on.""",
}


@pytest.mark.parametrize("name", CONSTRUCTS)
def test_a_construct(name):
    assert_accepted(exported(HEADER + CONSTRUCTS[name]))


def test_a_let_without_a_type_in_a_guide():
    source = "_ ◂ Π f: Flag. {f ≃ on} ➔ {f ≃ on} = λ f. λ e. ρ e @x. [y = x] - {y ≃ on} - β."
    assert_accepted(exported(HEADER + source))


GIVEN = "∀ P: Flag ➔ ★. ∀ Q: Π f: Flag. P f ➔ ★. Π f: Flag. {f ≃ id on} ➔ "
TAKEN = " = Λ P. Λ Q. λ f. λ e. "
REWRITTEN = {
    "a domain": "P f ➔ P on" + TAKEN + "ρ e - λ p. p",
    "a type argument": "P on ➔ P f" + TAKEN + "λ p. ρ e - id p",
    "a type argument from an argument": "P on ➔ Flag" + TAKEN + "λ p. [q = id (ρ e @x. P x - p)] - on",
    "a guide": "Π p: P on. ι q: P f. P f" + TAKEN + "λ p. ρ e - [p, p]",
    "δ's type": "{on ≃ off} ➔ P f" + TAKEN + "λ v. ρ e - δ - v",
    "under a binder": "(Π g: Flag. P (id (g f f))) ➔ Flag" + TAKEN + "ρ e - λ h. [k = id (h off)] - on",
    "a dependent argument": "Π p: P f. Q f p ➔ Q f p" + TAKEN + "ρ e - λ p. λ q. id q",
    "one of two that depend": "Π p: P f. Q f p ➔ Q f p" + TAKEN + "ρ<1> e - λ p. λ q. q",
    "an argument that is not bound": "Π p: P f. Q f p ➔ Flag" + TAKEN + "λ p. ρ e - λ q. on",
    "twice": "{on ≃ flip off} ➔ P f ➔ P on" + TAKEN + "λ d. ρ e - ρ d - λ p. id p",
    "a term with no type": "P f ➔ P on" + TAKEN + "ρ (χ {f ≃ (λ x. on) (λ x. x x)} - e) - λ p. id p",
    "a synthesized type": "P on ➔ P f" + TAKEN + "λ p. [k = λ q: P on. ρ e - q] - id (id k p)",
    "a motive": "Π c: Cases. P f ➔ {c ≃ c}" + TAKEN + "λ c. ρ e - θ c.2 (λ p. β) (λ p. β)",
}


@pytest.mark.parametrize("name", REWRITTEN)
def test_a_rewritten_goal_is_written_as(name):
    assert_accepted(exported(f"{HEADER}{CASES}_ ◂ {GIVEN}{REWRITTEN[name]}."))


def test_a_type_that_cannot_be_kinded_is_refused_where_it_is_needed():
    source = """Any ◂ ★ = {id ≃ id}.
        all ◂ Π t: Any. ∀ M: Any ➔ ★. (Π u: Any. M u) ➔ M t = λ t. Λ M. λ h. h t.
        _ ◂ ∀ P: Flag ➔ ★. Π f: Flag. P f ➔ Flag = Λ P. λ f. θ<f> (all β{f}) (λ u. λ p. on)."""
    code, marked, message = refusal(HEADER + source)
    assert (code, marked) == ("export", "θ<f> (all β{f}) (λ u. λ p. on)")
    assert "untyped" in message


def test_a_motive_from_a_rewritten_goal_needs_that_goal_stated():
    start = f"{HEADER}{CASES}_ ◂ ∀ P: Flag ➔ ★. Π f: Flag. Π c: Cases. {{f ≃ id c}} ➔ P f ➔ Flag"
    start += " = Λ P. λ f. λ c. λ e. ρ e - "
    cases = "θ c.2 (λ p. on) (λ p. on)"
    assert refusal(f"{start}{cases}.")[:2] == ("export", cases)
    assert_accepted(exported(f"{start}χ (P c.1 ➔ Flag) - {cases}."))


POINTED = """import base. module pointed (A: ★) (point: A) {same: {point ≃ point}} (f: A ➔ A).
    𝒌at = {f point ≃ point} ➔ ★.
    Fixed ◂ ★ = {f point ≃ point}.
    image = f point.
    fixed ◂ Fixed ➔ {point ≃ image} = λ e. ς e.
    _ ◂ A = image."""


def test_module_parameters_and_import_arguments():
    main = """import base. import pointed as Raw. module main (g: Flag).
        import pointed as Half ·Flag on.
        import passing ·Flag g -β (λ x. x).
        _ ◂ {g ≃ image} = fixed β.
        _ ◂ ∀ P: 𝒌at. Fixed ➔ Fixed = Λ P. λ e. id e.
        _ ◂ {Half.image flip ≃ off} = β.
        _ ◂ Flag = Raw.image on -β flip."""
    passing = """module passing (B: ★) (b: B) {e: {b ≃ b}} (h: B ➔ B). import public pointed ·B b -e h."""
    assert_accepted(exported(main, pointed=POINTED, passing=passing))


def test_the_file_keeps_its_names_and_an_import_gives_way():
    text = exported("import base as B. module main. on ◂ B.Flag = B.off. _ ◂ {on ≃ B.off} = β.")
    assert "\non = off.\n" in text
    assert "\nbase-on = Λ X: ★. λ a: X. λ b: X. a.\n" in text
    assert_accepted(text)


def falsified():
    text = exported(HEADER + "involution ◂ {flip (flip on) ≃ on} = β.")
    statement = "involution-stated = (λ y: {flip (flip on) ≃ on}. y) involution."
    assert statement in text
    return text.replace(statement, statement.replace("≃ on", "≃ off"))


def test_a_statement_is_checked():
    assert errors(falsified()) == [("type", "involution")]


@needs_core
def test_core_refuses_a_falsified_statement():
    assert core_status(falsified()) == CORE_TYPE_ERROR


def test_inlining_that_explodes_is_a_limit():
    lets = "".join(f"[X{n + 1} ◂ ★ = X{n} ➔ X{n}] - " for n in range(40))
    source = f"module main. T ◂ ★ ➔ ★ = λ X0: ★. {lets}X40."
    assert refusal(source, steps=50_000)[:2] == ("limit", "T")

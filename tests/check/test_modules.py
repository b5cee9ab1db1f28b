"""Module parameters, and what an import makes of a module's names."""

import pytest

from tests.support.verdicts import accepts, refuses

POINTED = """
    import prelude.
    module pointed (A: ★) (a: A) {hidden: A}.
    point ◂ A = a.
    two ◂ Nat = suc (suc zero).
    Same ◂ ★ = {a ≃ hidden}.
    data Tag: ★ = tag: A ➔ Tag.
"""
ONE = "import prelude.\nmodule one.\nn = suc zero."


def test_each_definition_takes_all_the_parameters():
    accepts(
        """
        import pointed.
        _ ◂ ∀ A: ★. Π a: A. ∀ h: A. A = point.
        _ ◂ Π A: ★. A ➔ A ➔ ★ = Same.
        _ ◂ ∀ A: ★. Π a: A. ∀ h: A. A ➔ Tag ·A a h = tag.
        _ ◂ {two ≃ λ a. suc (suc zero)} = β.
        """,
        pointed=POINTED,
    )


def test_an_import_gives_a_prefix_of_the_arguments():
    accepts("import pointed ·Bool.\n_ ◂ Bool = point true -false.", pointed=POINTED)
    accepts(
        """
        import pointed ·Bool true -true.
        _ ◂ {point ≃ true} = β.
        _ ◂ Same = β.
        untag ◂ Tag ➔ Bool = λ t. σ t { tag b ➔ b }.
        """,
        pointed=POINTED,
    )


def test_the_arguments_of_an_import_are_checked():
    refuses("kind", "import pointed ·⟦List⟧.", pointed=POINTED)
    refuses("type", "import pointed ·Bool ⟦zero⟧.", pointed=POINTED)
    refuses("type", "import pointed ⟦true⟧.", pointed=POINTED)
    refuses("type", "import pointed ·Bool true ⟦true⟧.", pointed=POINTED)
    refuses("type", "import pointed ·Bool ⟦-true⟧.", pointed=POINTED)
    refuses("type", "import pointed ·Bool true -true ⟦true⟧.", pointed=POINTED)


def test_instances_of_a_module_differ():
    both = "import pointed as T ·Bool true -true.\nimport pointed as F ·Bool false -true.\n"
    refuses("type", both + "_ ◂ Π e: T.Same. F.Same = λ e. ⟦e⟧.", pointed=POINTED)
    refuses("type", both + "_ ◂ F.Tag = ⟦T.tag true⟧.", pointed=POINTED)


def test_arguments_named_like_the_parameters_are_not_confused_with_them():
    first = "module first (A: ★) (B: ★).\nFirst ◂ ★ = A."
    accepts("import first ·B ·A.\nf ◂ B ➔ First = λ b. b.", "(A: ★) (B: ★)", first=first)
    refuses("type", "import first ·B ·A.\nf ◂ A ➔ First = λ a. ⟦a⟧.", "(A: ★) (B: ★)", first=first)


def test_an_assumption_stays_inside_its_module():
    assume = "import prelude.\nmodule assume (no: False).\nproof = no."
    refuses("scope", "import assume.\n_ ◂ False = ⟦no⟧.", assume=assume)
    refuses("type", "import assume.\n_ ◂ False = ⟦proof⟧.", assume=assume)
    relay = "import prelude.\nmodule relay (no: False).\nimport public assume no."
    refuses("type", "import relay.\n_ ◂ False = ⟦proof⟧.", assume=assume, relay=relay)


def test_a_qualified_name_has_no_other_spelling():
    accepts("import one as O.\n_ ◂ Nat = O.n.", one=ONE)
    refuses("scope", "import one as O.\n_ = ⟦n⟧.", one=ONE)
    refuses("scope", "import one.\n_ = ⟦one.n⟧.", one=ONE)


def test_an_untyped_term_may_qualify_a_name_by_its_header():
    accepts("import one.\n_ ◂ {one.n ≃ suc zero} = β.", one=ONE)


def test_kinds_constructors_and_generated_names_can_be_qualified():
    accepts(
        """
        import prelude as P.
        import kinds as P.
        F ◂ P.𝒌op = P.List.
        w ◂ P.Is/Nat ·Nat = P.is/Nat.
        n ◂ Nat = σ zero { P.zero ➔ zero | suc k ➔ k }.
        """,
        kinds="module kinds.\n𝒌op = ★ ➔ ★.",
    )


def test_only_a_public_import_is_passed_on():
    accepts("import relay.\n_ = n.", one=ONE, relay="module relay.\nimport public one.")
    refuses("scope", "import relay.\n_ = ⟦n⟧.", one=ONE, relay="module relay.\nimport one.")
    refuses("scope", "import public one as ⟦O⟧.", one=ONE)


def test_a_public_import_takes_parameters_only_last_bare_and_in_order():
    pair = "import prelude.\nmodule pair (x: Nat) (y: Nat).\nsum = add x y."
    given = "(a: Nat) (b: Nat)"
    accepts("import public pair a b.", given, pair=pair)
    accepts("import public pair zero b.", given, pair=pair)
    refuses("type", "import public pair b ⟦a⟧.", given, pair=pair)
    refuses("type", "import public pair a ⟦zero⟧.", given, pair=pair)
    refuses("type", "import public pair ⟦(suc a)⟧.", given, pair=pair)
    refuses("type", "c = a.\nimport public pair ⟦c⟧.", given, pair=pair)


def test_a_name_does_not_arrive_twice():
    refuses("import", "import one.\nimport ⟦one⟧.", one=ONE)
    refuses("import", "n = zero.\nimport ⟦one⟧.", one=ONE)
    refuses("duplicate", "import one.\n⟦n⟧ = zero.", one=ONE)


def test_a_parameter_shadows_the_imports_above_it():
    accepts("_ ◂ Bool = zero.", "(zero: Bool)")
    refuses("duplicate", "⟦a⟧ = zero.", "(a: Nat)")


def test_parameters_are_checked():
    refuses("kind", "import prelude.\nmodule main (xs: ⟦List⟧).\nys = xs.")
    refuses("scope", "module main (a: ⟦A⟧) (A: ★).")
    refuses("syntax", "module main ⟦{A: ★}⟧.")


def test_a_missing_or_faulty_module_is_one_error():
    refuses("import", "import ⟦nowhere⟧.\nx ◂ Nat = something.")
    refuses("import", "import ⟦bad⟧.\n_ ◂ False = no.", bad="import prelude.\nmodule bad.\nno ◂ False = ●.")


@pytest.mark.parametrize(
    "argument",
    [
        "(σ u { unit ➔ zero })",
        "(σ unit { unit ➔ const zero u })",
        "(σ unit @(λ x: Unit. [y = u] - Nat) { unit ➔ zero })",
        "(const ·Nat ·({u ≃ tt} ➔ Nat) zero (λ e. zero))",
        "(const ·Nat ·({tt ≃ u} ➔ Nat) zero (λ e. zero))",
    ],
)
def test_a_public_import_finds_a_parameter_anywhere_in_an_argument(argument):
    single = "import prelude.\nmodule single (x: Nat).\ny = x."
    accepts(f"import single {argument}.", "(u: Unit)", single=single)
    refuses("type", f"import public single ⟦{argument}⟧.", "(u: Unit)", single=single)

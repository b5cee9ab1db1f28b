"""What an error says."""

from tests.support.verdicts import OMEGA, refuses


def details(message):
    """The labelled parts below the first line, each on one line."""
    parts = {}
    for line in message.splitlines()[1:]:
        if not line.strip(" ^"):
            continue
        if line.startswith("    "):
            parts[next(reversed(parts))] += " " + line.strip()
        else:
            label, text = line.split(":", 1)
            parts[label.strip()] = text.strip()
    return parts


def test_a_mismatch_shows_what_was_expected_and_found():
    said = refuses("type", "n ◂ Nat = ⟦not⟧.")
    assert details(said) == {"expected": "Nat", "found": "Bool ➔ Bool"}
    said = refuses("kind", "T ◂ ★ = ⟦List⟧.")
    assert details(said) == {"expected": "★", "found": "★ ➔ ★"}


def test_types_keep_the_users_names():
    said = refuses("type", "f ◂ ∀ A: ★. List ·A ➔ Church = Λ Item. λ items. ⟦items⟧.")
    assert (details(said)["expected"], details(said)["found"]) == ("Church", "List ·Item")


def test_imported_names_keep_their_qualifier_and_hide_their_arguments():
    boxes = "module boxes (A: ★).\ndata Box: ★ = box: A ➔ Box."
    said = refuses("type", "import boxes as B ·Nat.\nn ◂ Nat = ⟦B.box zero⟧.", boxes=boxes)
    assert details(said)["found"] == "B.Box"


def test_a_shadowed_variable_is_told_from_the_one_that_hides_it():
    said = refuses("type", "f ◂ ∀ A: ★. A ➔ ∀ B: ★. B = Λ A. λ a. Λ A. ⟦a⟧.")
    assert details(said) == {"expected": "A", "found": "A✝"}


def test_a_binder_is_renamed_where_it_would_capture():
    said = refuses("type", "f ◂ ∀ B: ★. Nat = Λ B. ⟦const ·B⟧.")
    assert details(said)["found"] == "∀ B': ★. B ➔ B' ➔ B"


def test_a_long_type_is_broken_into_lines():
    long = " ➔ ".join(["Vec ·(List ·Bool) (suc zero)"] * 12)
    said = refuses("type", f"f ◂ {long} = ⟦zero⟧.")
    assert max(map(len, said.splitlines())) <= 80
    assert details(said)["expected"] == long


def test_a_huge_type_is_cut_short():
    twice = "twice ◂ ∀ A: ★. A ➔ A ➔ A = Λ A. λ a. λ b. a.\n"
    said = refuses("type", twice + f"f = {'twice (' * 20}zero{')' * 20}.\nn ◂ Nat = ⟦f⟧.")
    assert "…" in said
    assert len(said) < 10_000


def test_a_failed_conversion_shows_the_erasures_and_their_first_difference():
    one, other = "cons ·Bool (id ·Bool true) (nil ·Bool)", "cons ·Bool (not true) (nil ·Bool)"
    said = refuses("conversion", f"p = ⟦[{one}, {other} @_. List ·Bool]⟧.")
    assert details(said) == {
        "left": "cons (id true) nil",
        "right": "cons (not true) nil",
        "they first differ at": "true",
        "against": "false",
    }


def test_a_mismatch_deep_in_a_type_is_pointed_out():
    said = refuses("type", "v ◂ List ·(Vec ·Nat zero) = ⟦nil ·(Vec ·Bool zero)⟧.")
    assert (details(said)["they first differ at"], details(said)["against"]) == ("Nat", "Bool")


def test_a_difference_at_the_top_is_not_repeated():
    assert details(refuses("conversion", "_ ◂ {true ≃ false} = ⟦β⟧.")) == {"left": "true", "right": "false"}


def test_a_hole_shows_its_goal_and_context():
    said = refuses("hole", "f ◂ ∀ A: ★. ∀ n: Nat. A ➔ Vec ·A n = Λ A. Λ n. λ a. ⟦●⟧.")
    assert details(said) == {"goal": "Vec ·A n", "A": "★", "n (erased)": "Nat", "a": "A"}


def test_a_failed_rewrite_shows_what_it_looked_for():
    said = refuses("rewrite", "_ ◂ {tt ≃ tt} = ⟦ρ e⟧ - β.", "(n: Nat) (e: {suc n ≃ zero})")
    assert details(said) == {"looking for": "suc n", "in": "{tt ≃ tt}"}


def test_a_message_says_what_to_write():
    assert "asks for `Λ`" in refuses("type", "f ◂ Id = ⟦λ a⟧. a.")
    assert "drop the `-`" in refuses("type", "n = suc ⟦-zero⟧.")
    assert "takes a dot" in refuses("kind", "T ◂ ★ = List ⟦Nat⟧.")
    assert "`B`" in refuses("inference", "f = ⟦const⟧ zero.")
    assert "`true`, `false`" in refuses("case", "n ◂ Nat = ⟦σ true⟧ { }.")
    assert "`vcons -_ _ _`" in refuses("case", "n ◂ Nat = σ vnil ·Nat { vnil ➔ zero | vcons ⟦h⟧ t ➔ h }.")
    assert "--max-steps" in refuses("limit", f"_ ◂ {{{OMEGA} ≃ id}} = ⟦β⟧.")
    assert "`T ◂ ★ = …`" in refuses("kind", "T = ⟦Nat⟧.\nn ◂ T = zero.")
    assert "without its parameters" in refuses("kind", "data Box (A: ★): ★ = box: Box ⟦·A⟧.")
    assert "a hole" in refuses("syntax", "𝒌later = ⟦●⟧.")


def test_a_difference_under_binders_keeps_them():
    said = details(refuses("conversion", "_ ◂ {suc tt ≃ suc ff} = ⟦β⟧."))
    assert (said["they first differ at"], said["against"]) == ("λ t. λ f. t", "λ t. λ f. f")

"""Options, pairs, lists, sorting and vectors, as a file that imports the library uses them."""

import textwrap

import pytest

from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Settings
from tests.support.checking import FOLDER, path_of


@pytest.fixture(scope="module")
def errors():
    """The code and the source text of each error. The tests share a project, to check the library once."""
    project = Project(Settings(workspace_folders=(FOLDER,)))

    def errors_of(source, header="{-# extended #-}\nmodule main.\nimport std.\n"):
        project.set_buffer(path_of("main"), header + textwrap.dedent(source))
        project.check([path_of("main")])
        module = project.module(path_of("main"))
        return [(each.code, module.text[each.start : each.end]) for each in diagnostics(project, module)]

    return errors_of


@pytest.mark.parametrize(
    ("type_", "program", "value"),
    [
        ("Nat", "fromOption 7 none", "7"),
        ("Nat", "fromOption 7 (mapOption suc (some 1))", "2"),
        ("Option Nat", "bindOption (some 2) (λ n. some (n * n))", "some 4"),
        ("Bool × Nat", "swap (pair 1 true)", "pair true 1"),
        ("Nat", "fst (snd (pair true (pair 1 2)))", "1"),
        ("Nat", "uncurry sub (pair 3 1)", "2"),
        ("Nat", "curry (fst ·Nat ·Bool) 3 true", "3"),
        ("List Nat", "1 ∷ nil ++ 2 ∷ 3 ∷ nil", "1 ∷ 2 ∷ 3 ∷ nil"),
        ("Nat", "length (replicate 3 true)", "3"),
        ("List Nat", "reverse (map suc (0 ∷ 1 ∷ 2 ∷ nil))", "3 ∷ 2 ∷ 1 ∷ nil"),
        ("List Nat", "filter (leb 2) (3 ∷ 1 ∷ 2 ∷ nil)", "3 ∷ 2 ∷ nil"),
        ("Nat", "foldr sub 1 (5 ∷ 3 ∷ nil)", "3"),
        ("Nat", "foldl sub 9 (5 ∷ 3 ∷ nil)", "1"),
        ("List Nat", "concat ((1 ∷ nil) ∷ nil ∷ (2 ∷ 3 ∷ nil) ∷ nil)", "1 ∷ 2 ∷ 3 ∷ nil"),
        ("List Nat", "take 2 (1 ∷ 2 ∷ 3 ∷ nil)", "1 ∷ 2 ∷ nil"),
        ("List Nat", "drop 2 (1 ∷ 2 ∷ 3 ∷ nil)", "3 ∷ nil"),
        ("Nat", "sum (take 5 (1 ∷ 2 ∷ nil))", "3"),
        ("List (Nat × Bool)", "zip (1 ∷ 2 ∷ nil) (true ∷ nil)", "pair 1 true ∷ nil"),
        ("List Nat", "sort (2 ∷ 0 ∷ 3 ∷ 2 ∷ nil)", "0 ∷ 2 ∷ 2 ∷ 3 ∷ nil"),
        ("List Nat", "sortBy (λ m n. leb n m) (1 ∷ 3 ∷ 2 ∷ nil)", "3 ∷ 2 ∷ 1 ∷ nil"),
        ("Vec Nat 2", "vreverse (vappend (vcons 1 vnil) (vcons 2 vnil))", "vcons 2 (vcons 1 vnil)"),
        ("Nat", "lookup (vmap suc (vcons 4 (vcons 5 vnil))) (fsuc fzero)", "6"),
        ("Nat", "head (tail (tabulate 3 toNat))", "1"),
        ("Vec (Nat × Bool) 1", "vzip (vreplicate 1 0) (vcons true vnil)", "vcons (pair 0 true) vnil"),
    ],
)
def test_a_program_computes(errors, type_, program, value):
    assert errors(f"result : {type_} = {program}.\n_ : {{result ≃ {value}}} = β.") == []


def test_sorting_keeps_the_order_of_elements_that_compare_equal(errors):
    source = """
        byKey : Nat × Bool ➔ Nat × Bool ➔ Bool = λ p q. leb (fst p) (fst q).
        rows : List (Nat × Bool) = pair 1 true ∷ pair 0 true ∷ pair 1 false ∷ nil.
        _ : {sortBy byKey rows ≃ pair 0 true ∷ pair 1 true ∷ pair 1 false ∷ nil} = β.
        _ : Sorted (Nat × Bool) (Ordered (Nat × Bool) byKey) (sortBy byKey rows)
          = sortedSortBy byKey (λ p q. totalLeb (fst p) (fst q)) rows.
    """
    assert errors(source) == []


def test_a_reverse_with_an_accumulator_is_proved_by_the_laws(errors):
    source = """
        variable A: ★.
        onto : List A ➔ List A ➔ List A
          | nil, done ➔ done
          | x ∷ xs, done ➔ onto xs (x ∷ done).
        ontoReverse : Π xs done: List A. {onto xs done ≃ reverse xs ++ done}
          | nil, _ ➔ β
          | x ∷ xs, done ➔
            { onto xs (x ∷ done)
              ≃⟨ ontoReverse xs (x ∷ done) ⟩ reverse xs ++ x ∷ done
              ≃⟨ ς (appendAssoc (reverse xs) (x ∷ nil) done) ⟩ reverse (x ∷ xs) ++ done }.
    """
    assert errors(source) == []


def test_sorting_keeps_the_length_the_members_and_a_bound(errors):
    source = """
        _ : Π ns: List Nat. {length ns ≃ length (sort ns)} = λ ns. permLength (permSort ns).
        _ : Π ns: List Nat. Member Nat 3 (sort ns) ➔ Member Nat 3 ns = λ ns. permAny (permSym (permSort ns)).
        _ : Π ns: List Nat. All Nat (Le 1) ns ➔ Sorted Nat Le (1 ∷ sort ns)
          = λ ns bound. sortedPrepend (permAll (permSort ns) bound) (sortedSort ns).
    """
    assert errors(source) == []


def test_a_step_of_quicksort_is_sorted_and_a_permutation(errors):
    source = """
        small : Nat ➔ List Nat ➔ List Nat = λ p. filter (λ n. leb n p).
        large : Nat ➔ List Nat ➔ List Nat = λ p. filter (λ n. not (leb n p)).
        step : Nat ➔ List Nat ➔ List Nat = λ p ns. sort (small p ns) ++ p ∷ sort (large p ns).

        _ : Π p: Nat. Π ns: List Nat. length (small p ns) ≤ length ns = λ p. lengthFilter (λ n. leb n p).

        _ : Π p: Nat. Π ns: List Nat. Perm Nat (p ∷ ns) (step p ns)
          = λ p ns.
            [parts : Perm Nat (small p ns ++ large p ns) (sort (small p ns) ++ sort (large p ns))
              = permAppend (small p ns) (permSort (small p ns)) (permSort (large p ns))] -
            permTrans (permCons (permTrans (permFilter (λ n. leb n p) ns) parts))
              (permMiddle (sort (small p ns))).

        above : Π p n: Nat. {not (leb n p) ≃ true} ➔ p ≤ n
          = λ p n. σ e: leb n p { true ➔ λ h. δ - h | false ➔ λ _. lebSound p n -(totalLeb n p -e) }.

        _ : Π p: Nat. Π ns: List Nat. Sorted Nat Le (step p ns)
          = λ p ns.
            [low : All Nat (λ n. n ≤ p) (small p ns)
              = allWeaken (λ n e. lebSound n p -e) (small p ns) (allFilterTrue (λ n. leb n p) ns)] -
            [high : All Nat (Le p) (large p ns)
              = allWeaken (above p) (large p ns) (allFilterTrue (λ n. not (leb n p)) ns)] -
            sortedAppend (sortedSort (small p ns)) (permAll (permSort (small p ns)) low)
              (sortedPrepend (permAll (permSort (large p ns)) high) (sortedSort (large p ns))).
    """
    assert errors(source) == []


def test_the_predicates_do_not_hold_of_everything(errors):
    source = """
        _ : Not (Sorted Nat Le (1 ∷ 0 ∷ nil)) | sortedCons wrong _ ➔ σ wrong { }.
        _ : Not (Member Nat 0 (1 ∷ nil)) | anyHere e ➔ δ - e.
        _ : Not (Perm Nat (0 ∷ 0 ∷ nil) (0 ∷ nil)) = λ p. δ - (permLength p).
        _ : Not (Fin 0) = λ i. σ i { }.
    """
    assert errors(source) == []


def test_a_function_and_a_proof_of_ones_own_carry_over_to_vectors(errors):
    source = """
        variable n: Nat.
        vsort : Vec Nat n ➔ Vec Nat n
          = λ v. fromList (sort (toList v)) -(ρ ς (permLength (permSort (toList v))) - lengthToList v).
        _ : {vsort ≃ sort} = β.
        _ : Π v: Vec Nat n. Sorted Nat Le (toList (vsort v)) = λ v. sortedSort (toList v).
    """
    assert errors(source) == []


@pytest.mark.parametrize(
    "source",
    [
        "_ : Nat = head vnil.",
        "_ : Nat = lookup (vcons 1 vnil) (fsuc fzero).",
        "_ : Vec Nat 2 = fromList (1 ∷ nil) -β.",
    ],
)
def test_a_wrong_length_is_refused(errors, source):
    [(code, _)] = errors(source)
    assert code in ("type", "conversion")


def test_a_plain_file_uses_lists_and_vectors(errors):
    source = """
        module main.
        import std/nat.
        import std/list.
        import std/vec.
        one ◂ Vec ·Nat (suc zero) = vcons ·Nat -zero zero (vnil ·Nat).
        _ ◂ {lookup one fzero ≃ zero} = β.
        _ ◂ Nat = foldr add zero (append (toList -(suc zero) one) (nil ·Nat)).
        _ ◂ All ·Nat ·(Le zero) (nil ·Nat) = allNil ·Nat ·(Le zero).
    """
    assert errors(source, header="") == []

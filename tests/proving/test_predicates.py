"""Proofs and counterexamples about inductive predicates, in plain files and in extended ones."""

from unittest.mock import patch

import pytest

from cedille.editing.edits import edited
from cedille.project.diagnostics import diagnostics
from cedille.proving.predicates.refuting import Refuter
from cedille.proving.prover import Prover
from tests.support.checking import load
from tests.support.proving import PREDICATES, about_predicates
from tests.support.unguarded import first_kernel_off

TRUE = {
    "constructors": "Third (more (more (more none)))",
    "inversion": "∀ m: Count. ∀ n: Count. Within (more m) (more n) ➔ Within m n",
    "negation": "Denied ·(Third (more (more none)))",
    "induction on data": "Π m: Count. ∀ n: Count. Within m (sum m n)",
    "induction on a derivation": "∀ m: Count. ∀ n: Count. Third m ➔ Third n ➔ Third (sum m n)",
    "generalisation": "∀ a: Count. ∀ b: Count. ∀ c: Count. Within a b ➔ Within b c ➔ Within a c",
    "an equation": "∀ m: Count. ∀ n: Count. Within m n ➔ Within n m ➔ {m ≃ n}",
    "from an equation": "Π m: Count. Π n: Count. {atMost m n ≃ up} ➔ Within m n",
    "a disjunction": "Π m: Count. Π n: Count. Pick ·(Within m n) ·(Within n m)",
    "a decision": "Π m: Count. Π n: Count. Pick ·(Within m n) ·(Denied ·(Within m n))",
    "a witness": "∀ m: Count. Π n: Count. Within m n ➔ Found ·Count ·(λ k: Count. {sum m k ≃ n})",
    "a conjunction": "Π n: Count. Twin ·(Within n n) ·(Within n (more n))",
    "a hidden call": "Π x: Count. Π xs: Chain ·Count. Has ·Count x (place x xs)",
    "a parameter": "∀ R: Count ➔ Count ➔ ★. ∀ a: Count. ∀ b: Count. ∀ c: Count. "
    "Path ·R a b ➔ Path ·R b c ➔ Path ·R a c",
    "polymorphism": "∀ A: ★. Π x: A. Π xs: Chain ·A. ∀ ys: Chain ·A. "
    "Has ·A x (join xs ys) ➔ Pick ·(Has ·A x xs) ·(Has ·A x ys)",
    "chaining": "∀ P: Count ➔ ★. P none ➔ (∀ n: Count. P n ➔ P (more n)) ➔ Π n: Count. P n",
}


def count(number):
    return "(more " * number + "none" + ")" * number


def answer(source, **keywords):
    [found], text = about_predicates(source, **keywords)
    return found, text


@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize("kind", TRUE)
def test_a_true_statement_is_proved_in_the_language_of_its_file(kind, extended):
    found, text = answer(f"it : {TRUE[kind]} = ●.", extended=extended)
    assert found.result == "proved", found.text
    assert not extended or not any(each in text for each in ("μ", "@(", "to/"))


@pytest.mark.parametrize(
    ("statement", "clauses"),
    [
        (TRUE["generalisation"], "| least, _ ➔ least\n| both h', both p' ➔ both (it h' p')"),
        ("Π n: Count. Within n n", "| none ➔ least\n| more n' ➔ both (it n')"),
    ],
)
def test_clauses_have_no_absurd_case_and_nothing_that_is_inferred(statement, clauses):
    found, text = answer(f"it : {statement} = ●.")
    assert found.text == clauses
    assert text == f"it : {statement}\n  " + clauses.replace("\n", "\n  ") + "."


def test_an_absurd_case_of_a_plain_proof_makes_no_call():
    found, _ = answer("it : ∀ n: Count. Within (more n) none ➔ Nothing = ●.", extended=False)
    assert found.result == "proved" and "μ" not in found.text and "ρ" not in found.text


def test_a_lemma_is_found_under_a_definition():
    source = """Under : Count ➔ Count ➔ ★ = λ m n: Count. Within (more m) n.
        opaque known : Π n: Count. Under n (more n) | none ➔ both least | more n ➔ both (known n).
        it : Π n: Count. Within (more (sum n n)) (more (sum n n)) = ●."""
    assert answer(source)[0].text == "| n ➔ known (sum n n)"


def test_a_lemma_is_found_at_once_though_its_call_has_computed_in_the_goal():
    source = """opaque secret : Count ➔ Count = λ n. n.
        mark : Count ➔ Count ➔ Count | none, n ➔ n | more k, n ➔ secret (mark k n).
        once : Count ➔ Count | n ➔ mark (more none) n.
        known : Π k n: Count. {atMost (mark k n) n ≃ atMost n n}
          | none, _ ➔ β | more k, n ➔ open secret - known k n.
        it : Π n: Count. {atMost (once n) n ≃ atMost n n} = ●."""
    with patch("cedille.proving.schedule.ROUNDS", (0,)):  # a harder goal leaves no steps for a later round
        assert answer(source)[0].text == "| n ➔ known (more none) n"


def test_a_lemma_with_a_hole_is_not_used():
    source = "wrong : Π n: Count. Third n = ●.\nit : Third (more none) = ●."
    assert [each.result for each in about_predicates(source)[0]] == ["refuted", "refuted"]


@pytest.mark.parametrize("body", ["-- why\n  ●", "(●)"])
def test_what_stands_around_a_plain_body_stays_and_hinders_no_induction(body):
    found, text = answer(f"it : {TRUE['a parameter']} = {body}.", extended=False)
    assert found.result == "proved" and not found.lemmas and f"= {body.partition('●')[0].strip()}" in text


@pytest.mark.parametrize("statement", ["Π n: Count. Within n n", "Π n: Count. {sum n none ≃ n}"])
@pytest.mark.parametrize(
    ("body", "kept"),
    [
        ("= ((●))", ""),
        ("-- why\n  = ●", " -- why"),
        ("= {- a -}\n  -- b\n  (● -- c\n)", " {- a -}\n  -- b\n  -- c"),
    ],
)
def test_clauses_take_the_place_of_a_body_and_follow_its_comments(statement, body, kept):
    found, text = answer(f"it : {statement} {body}. -- last")
    assert (found.result, found.lemmas) == ("proved", ())
    assert text.startswith(f"it : {statement}{kept}\n  | ") and text.endswith(". -- last")


def test_an_inner_hole_that_needs_an_induction_gets_one_lemma_and_no_match():
    found, _ = answer(
        "it : Π n: Count. Twin (Within none n) (Denied (Within (more n) n)) = λ n. twin least ●."
    )
    [lemma] = found.lemmas
    assert lemma.startswith("nothingWithin : Π n: Count. Within (more n) n ➔ Nothing\n")
    assert found.text == "λ h. nothingWithin n h" and "σ" not in lemma


def test_a_lemma_takes_apart_a_variable_that_occurs_twice_and_needs_no_second_lemma():
    twos = "data Twos: Count ➔ ★ = nought: Twos none | two: ∀ n: Count. Twos n ➔ Twos (more (more n)).\n"
    found, _ = answer(f"{twos}it : Π n: Count. Twos (sum n n) = ●.")
    assert (found.result, len(found.lemmas)) == ("proved", 1)


WORDS = """data Word: Chain Flag ➔ ★ = empty: Word (end ·Flag) | one: Word (link up (link down end))
  | cat: ∀ v w: Chain Flag. Word v ➔ Word w ➔ Word (join v w).
data Multiple (k: Count): Count ➔ ★
  = nought: Multiple none | add: ∀ n: Count. Multiple n ➔ Multiple (sum k n).
"""


@pytest.mark.parametrize(
    ("statement", "result"),
    [
        ("Π n: Count. Multiple n n", "proved"),
        ("Denied (Word (link up end))", "proved"),
        ("Π w: Chain Flag. Word w", "refuted"),
    ],
)
def test_a_constructor_may_have_a_call_for_an_index(statement, result):
    assert answer(f"{WORDS}it : {statement} = ●.", effort=3_000_000)[0].result == result


def test_a_proof_that_only_an_extended_file_can_have_is_said_to_be_found():
    refusals = dict.fromkeys(["plain_declaration", "plain_fragment"], lambda *_, **__: None)
    with patch.multiple("cedille.proving.text.writing", **refusals):
        found, _ = answer(f"it : {TRUE['a decision']} = ●.", extended=False)
    assert found.result == "unknown" and found.text.startswith("a proof was found")
    assert "{-# extended #-}" in found.text and "stuck" not in found.text


@pytest.mark.parametrize("extended", [False, True])
def test_a_proof_of_several_lines_has_the_line_ends_of_its_file(extended):
    source = (
        "{-# extended #-}\n" * extended + f"import predicates.\nmodule main.\nit : {TRUE['a parameter']} = ●."
    )
    prover = Prover(*load(source.replace("\n", "\r\n"), predicates=PREDICATES))
    assert [each.result for each in prover.answers()] == ["proved"]
    assert "\n" not in prover.text.replace("\r\n", "")


def test_a_hole_under_a_plain_fixpoint_uses_its_hypothesis():
    source = "it : Π n: Count. Within n n = λ n. μ ih. n { none ➔ least -none | more k ➔ ● }."
    found, _ = answer(source, extended=False)
    assert found.result == "proved" and "ih k" in found.text and "μ" not in found.text


def test_so_does_one_under_a_fixpoint_on_a_derivation():
    source = """it : ∀ m: Count. ∀ n: Count. Third m ➔ Third n ➔ Third (sum m n) = Λ m. Λ n. λ p. λ q.
        μ ih. p @(λ i: Count. λ _: Third i. Third (sum i n)) { start ➔ q | leap -k r ➔ ● }."""
    found, _ = answer(source, extended=False)
    assert (found.text, found.lemmas) == ("leap -(sum k n) (ih -k r)", ())


ON_A_COUNT = "it : Π n: Count. {0} = λ n. μ ih. n {{ none ➔ ● | more k ➔ ● }}."
ON_A_DERIVATION = """it : ∀ n: Count. Third n ➔ {0} = Λ n. λ p.
    μ ih. p @(λ n: Count. λ _: Third n. {0}) {{ start ➔ ● | leap -k q ➔ ● }}."""


@pytest.mark.parametrize(
    ("shape", "statement", "results"),
    [
        (ON_A_COUNT, "Within n (more none)", ["proved", "refuted"]),
        (ON_A_COUNT, "Within n (more n)", ["proved", "proved"]),
        (ON_A_COUNT, "{sum n n ≃ n}", ["proved", "refuted"]),
        (ON_A_COUNT, "{sum n none ≃ n}", ["proved", "proved"]),
        # The step is false at each value, but follows from its hypothesis.
        (ON_A_COUNT, "Within (more n) n", ["refuted", "proved"]),
        (ON_A_COUNT, "{more n ≃ n}", ["refuted", "proved"]),
        (ON_A_DERIVATION, "Within n none", ["proved", "refuted"]),
        (ON_A_DERIVATION, "Within n n", ["proved", "proved"]),
    ],
)
def test_a_case_of_a_plain_fixpoint_is_refuted_only_where_its_hypothesis_holds(shape, statement, results):
    answers, _ = about_predicates(shape.format(statement), extended=False)
    assert [each.result for each in answers] == results


def test_a_case_of_a_match_on_a_recursive_call_is_refuted():
    source = """it : Π n: Count. Pick {n ≃ none} {n ≃ more none}
        | none ➔ former β | more k ➔ σ it k { former e ➔ ● | latter e ➔ ● }."""
    assert [each.result for each in about_predicates(source)[0]] == ["proved", "refuted"]


@pytest.mark.parametrize(("right", "result"), [("r", "refuted"), ("flipped r", "proved")])
def test_constructors_of_one_shape_are_not_taken_for_a_counterexample(right, result):
    source = f"""data Row: Count ➔ ★ = nought: Row none | next: ∀ n: Count. Flag ➔ Row n ➔ Row (more n).
        flipped : ∀ n: Count. Row n ➔ Chain Flag | nought ➔ end | next x r ➔ join (flipped r) (link x end).
        it : ∀ n: Count. Π r: Row n. {{flipped r ≃ {right}}} = ●."""
    assert answer(source)[0].result == result


def test_a_clause_never_calls_its_function_on_the_same_argument():
    found, _ = answer("it : Π n: Count. Third n | none ➔ start | more n ➔ ●.")
    assert found.result != "proved"


@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize(
    ("statement", "values"),
    [
        ("Π m: Count. Π n: Count. Within m n", ["m = more none", "n = none"]),
        ("∀ n: Count. Third n ➔ Third (more n)", ["n = none"]),
        ("∀ m: Count. ∀ n: Count. Within m n ➔ {m ≃ n}", ["m = none", "n = more none"]),
        ("Π n: Count. Denied ·(Within n n)", ["n = none"]),
        # The conclusion has ever longer attempts at a derivation, so its failure takes an induction.
        ("∀ m: Count. ∀ n: Count. Path ·Hop m n ➔ Path ·Hop n m", ["m = none", "n = more (more none)"]),
    ],
)
def test_a_false_statement_gets_values(statement, values, extended):
    found, _ = answer(f"it : {statement} = ●.", extended=extended, effort=3_000_000)
    shown = [each.replace("= 0", "= none") for each in found.text.splitlines()[: len(values)]]
    assert (found.result, shown) == ("refuted", values)


@pytest.mark.parametrize(
    "statement", [f"Third {count(61)}", f"Within {count(40)} {count(25)}"], ids=["one", "two"]
)
def test_a_large_value_is_refuted(statement):
    assert answer(f"it : {statement} = ●.")[0].result == "refuted"


@pytest.mark.parametrize(
    ("parameters", "statement", "shown"),
    [
        ("(A: ★)", "∀ x: A. ∀ xs: Chain A. Twice xs ➔ Twice (link x xs)", "A = Count"),
        ("(A: ★) (k: Count)", f"Within k {count(1)}", "k = more (more none)"),
        (f"(A: ★) (k: Count) (small: Within k {count(2)})", f"Within k {count(1)}", "k = more (more none)"),
        (f"(A: ★) (k: Count) (small: Within k {count(1)})", f"Within k {count(2)}", None),
        ("(A: ★) {wrong: Within (more none) none}", "Third (more none)", None),
    ],
)
def test_the_parameters_of_the_module_get_values_that_meet_its_hypotheses(parameters, statement, shown):
    source = f"""{{-# extended #-}}
import predicates. module main {parameters}.
data Twice: Chain A ➔ ★ = no: Twice (end ·A) | yes: ∀ x: A. Twice (link x (link x end)).
it : {statement} = ●."""
    [found] = Prover(*load(source, predicates=PREDICATES), 500_000).answers()
    assert (found.text.splitlines()[0] if found.result == "refuted" else None) == shown
    assert "error" not in found.text


def test_a_counterexample_says_why_there_is_no_derivation():
    found, _ = answer("it : Within (more (more none)) (more none) = ●.", extended=False)
    assert found.text.splitlines() == [
        "Within (more (more none)) (more none) has no derivation:",
        "  `both` needs Within (more none) none",
        "  Within (more none) none has no derivation, since no constructor concludes it",
    ]


@pytest.mark.parametrize("falsity", ["Nothing", "∀ X: ★. X"])
@pytest.mark.parametrize(
    ("hypothesis", "reason"),
    [("", "the conclusion has no proof"), ("{up ≃ up} ➔", "the hypotheses all hold")],
)
def test_a_counterexample_speaks_of_hypotheses_only_if_there_are_some(hypothesis, falsity, reason):
    found, _ = answer(f"it : {hypothesis} {falsity} = ●.")
    assert (found.result, found.text.splitlines()[-1]) == ("refuted", reason)


def test_a_derivation_that_needs_itself_is_said_to():
    found, _ = answer("data Ever: Flag ➔ ★ = again: Ever up ➔ Ever up.\nit : Ever up = ●.")
    assert found.text.splitlines()[1:] == ["  `again` needs Ever up", "  which is what was to be derived"]


def test_a_wrong_suspicion_refutes_nothing():
    """Here the tester finds no derivation of anything."""
    with patch("cedille.proving.predicates.testing.Tester._holds", lambda *_: False):
        assert answer("it : Π n: Count. Within n n = ●.")[0].result == "proved"


def test_a_refutation_is_judged_by_the_second_kernel():
    """Here the search takes any hypothesis for absurd, and the first kernel takes any term."""
    with (
        patch("cedille.proving.predicates.testing.Tester._holds", lambda *_: False),
        patch("cedille.proving.predicates.splitting.possible", lambda *_: []),
        patch.object(Refuter, "_is_accepted", autospec=True, side_effect=Refuter._is_accepted) as judged,
        first_kernel_off(),
    ):
        project, module = load(
            "import predicates. module main. it : Within none none = ●.", predicates=PREDICATES
        )
        [found] = Prover(project, module, 100_000).answers()
    assert judged.called and found.result != "refuted"


HARD = """opaque secret : Count ➔ Count = λ n. n.
hide : Count ➔ Count | none ➔ none | more n ➔ more (secret (hide n)).
it : Π depth: Count. Within (hide depth) depth = ●."""


def test_unknown_names_the_case_in_which_it_stuck():
    found, _ = answer(HARD, effort=300_000)
    assert found.text.splitlines()[:2] == [
        "stuck at Within (more (secret (hide depth'))) (more depth')",
        "by induction on `depth`, in the case `more depth'`",
    ]
    assert "knowing Within (hide depth') depth'" in found.text
    assert found.sketch == ()


def test_where_no_split_closes_a_case_unknown_says_so_and_has_the_hypotheses():
    source = """opaque secret : Count ➔ Count = λ n. n.
        it : Π depth: Count. Third depth ➔ Third (secret depth) = ●."""
    [found], _ = about_predicates(source, effort=300_000, alone=True)
    stuck, tried, known = found.text.splitlines()
    assert (stuck, known) == ("stuck at Third (secret depth)", "knowing h: Third depth")
    assert tried.startswith("no case is closed by a split on `h`")
    assert [" ".join(each.text.split()) for each in found.sketch] == ["| depth, h ➔ ●"]


@pytest.mark.parametrize("body", ["= ●", "| h ➔ ●"])
@pytest.mark.parametrize(
    ("statement", "use"),
    [
        ("Third none ➔ Within n n", "match on it"),
        ("Has Count n end' ➔ Has Count n (link none end')", "give it to a constructor, which"),
    ],
)
def test_unknown_names_an_erased_variable_that_a_proof_needs(statement, use, body):
    given = "variable n: Count. variable end': Chain Count.\n"
    [found], _ = about_predicates(f"{given}it : {statement} {body}.", effort=300_000)
    [hint] = [line for line in found.text.splitlines() if "erased" in line]
    assert hint.startswith(f"`n` is erased, so no proof can {use}")
    [found], _ = about_predicates(f"{given}it : Π n: Count. {statement} = ●.")
    assert found.result == "proved"


@pytest.mark.parametrize("statement", ["Third n ➔ Third (secret n)", "{secret n ≃ n}"])
def test_unknown_does_not_blame_an_erased_variable_that_a_proof_can_do_without(statement):
    source = f"opaque secret : Count ➔ Count = λ n. n.\nit : ∀ n: Count. {statement} = ●."
    found, _ = answer(source, effort=300_000)
    assert (found.result, "erased" in found.text) == ("unknown", False)


def test_unknown_does_not_list_the_value_of_a_function_as_a_fact():
    source = """opaque secret : ∀ A B: ★. (A ➔ B) ➔ Chain A ➔ Chain B = λ f xs. end.
        variable A B: ★. variable x: A. variable xs: Chain A.
        it : Π f: A ➔ B. Has A x xs ➔ Has B (f x) (secret f xs) = λ f h. ●."""
    found, _ = answer(source, effort=300_000)
    assert found.result == "unknown"
    assert "knowing B" not in found.text.splitlines()


def test_the_case_is_written_with_the_operators_of_the_file():
    source = """infixr 5 ∷ = link.
        opaque secret : Count ➔ Count = λ n. n.
        hide : Chain Count ➔ Count | end ➔ none | _ ∷ xs ➔ secret (hide xs).
        it : Π xs: Chain Count. Third (hide xs) = ●."""
    assert "in the case `c ∷ xs'`" in answer(source, effort=300_000)[0].text


@pytest.mark.parametrize("extended", [False, True])
def test_a_sketch_has_the_cases_that_were_proved_and_a_hole_for_the_other(extended):
    source = (
        "{-# extended #-}\n" * extended
        + "import predicates. import lib.\nmodule main.\n"
        + HARD.splitlines()[-1]
    )
    lib = "{-# extended #-}\nimport predicates. module lib.\n" + HARD.rpartition("\n")[0]
    [found] = Prover(*load(source, predicates=PREDICATES, lib=lib), 300_000, alone=True).answers()
    text = edited(source, found.sketch)
    assert "➔ least" in text and text.count("●") == 1
    assert [each.code for each in diagnostics(*load(text, predicates=PREDICATES, lib=lib))] == ["hole"]


MUTUAL = """data Herd: ★ = herd: Count ➔ Pack ➔ Herd & Pack: ★ = alone: Pack | with: Herd ➔ Pack ➔ Pack.
heads : Herd ➔ Count | herd _ p ➔ more (all p)
& all : Pack ➔ Count | alone ➔ none | with h p ➔ sum (heads h) (all p).
merge : Pack ➔ Pack ➔ Pack | alone, q ➔ q | with h p, q ➔ with h (merge p q).
data Left: Count ➔ ★ = first: Left none | left: ∀ n: Count. Right n ➔ Left (more n)
& Right: Count ➔ ★ = right: ∀ n: Count. Left n ➔ Right (more n).
"""


@pytest.mark.parametrize(
    ("statement", "result"),
    [
        ("Π p q: Pack. {all (merge p q) ≃ sum (all p) (all q)}", "proved"),
        ("Π n: Count. Pick (Left n) (Right n)", "proved"),
        ("∀ n: Count. Left n ➔ Denied (Right n)", "proved"),
        ("∀ n: Count. Left n ➔ Right n", "refuted"),
    ],
)
def test_mutual_definitions_go_by_their_own_names(statement, result):
    found, _ = answer(f"{MUTUAL}it : {statement} = ●.")
    assert found.result == result and "~" not in found.whole_text


@pytest.mark.parametrize(
    "statement",
    [
        "Π m n: Count. {sum m n ≃ sum n m}",
        "∀ A: ★. Π xs ys zs: Chain A. {join (join xs ys) zs ≃ join xs (join ys zs)}",
        "Π a b c: Count. {atMost a b ≃ up} ➔ {atMost b c ≃ up} ➔ {atMost a c ≃ up}",
    ],
)
def test_an_equation_is_proved_by_clauses_too(statement):
    found, _ = answer(f"it : {statement} = ●.")
    assert found.result == "proved" and found.text.startswith("| ")
    assert not any(each in found.whole_text for each in ("μ", "@(", "·A"))

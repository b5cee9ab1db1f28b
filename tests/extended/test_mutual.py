"""Datatypes and functions that `&` joins."""

import pytest

from tests.support.checking import errors
from tests.support.extended import accepts, refuses

GROVE = """
variable A B: ★.
data Tree (A: ★): ★ = node: A ➔ Grove ➔ Tree
& Grove: ★ = bare: Grove | grow: Tree ➔ Grove ➔ Grove.
"""
RELABEL = """
relabel : (A ➔ B) ➔ Tree A ➔ Tree B
  | f, node a g ➔ node (f a) (relabelAll g f)
& relabelAll : Grove A ➔ (A ➔ B) ➔ Grove B
  | bare, _ ➔ bare
  | grow t g, f ➔ grow (relabel f t) (relabelAll g f).
"""


def test_a_match_needs_only_its_own_constructors():
    accepts(f"""{GROVE}
root : Tree A ➔ A | node a _ ➔ a.
spine : Grove A ➔ Nat | bare ➔ 0 | grow (node _ g) _ ➔ suc (spine g).
isBare : Grove A ➔ Bool = λ g. σ g {{ bare ➔ yes | _ ➔ no }}.
_ : {{isBare ≃ λ g. σ g {{ bare ➔ yes | _ ➔ no }}}} = β.
_ : {{isBare ≃ λ g. σ g {{ bare ➔ yes | grow t h ➔ no }}}} = β.
_ : {{spine (grow (node 0 (grow (node 0 bare) bare)) bare) ≃ 2}} = β.
""")


def test_clauses_hold_on_open_terms_and_carry_a_mutual_proof():
    accepts(f"""{GROVE}{RELABEL}
_ : {{λ f t g. relabelAll (grow t g) f ≃ λ f t g. grow (relabel f t) (relabelAll g f)}} = β.
keeps : Π t: Tree A. {{relabel (λ a. a) t ≃ t}}
  | node a g ➔ {{node a (relabelAll g (λ a. a)) ≃⟨ ρ (keepsAll g) - β ⟩ node a g}}
& keepsAll : Π g: Grove A. {{relabelAll g (λ a. a) ≃ g}}
  | bare ➔ β
  | grow t g ➔ ρ+ (keeps t) - ρ+ (keepsAll g) - β.
""")


def test_indexed_families_with_a_proof_about_mutual_functions():
    accepts("""
        variable n: Nat.
        data Ev: Nat ➔ ★ = start: Ev 0 | up: Od n ➔ Ev (suc n) & Od: Nat ➔ ★ = on: Ev n ➔ Od (suc n).
        ev : Nat ➔ Bool | 0 ➔ yes | suc k ➔ od k & od : Nat ➔ Bool | 0 ➔ no | suc k ➔ ev k.
        sound : Ev n ➔ {ev n ≃ yes} | start ➔ β | up o ➔ soundOdd o
        & soundOdd : Od n ➔ {od n ≃ yes} | on e ➔ sound e.
        complete : Π n: Nat. {ev n ≃ yes} ➾ Ev n | 0 ➔ start | suc k ➔ Λ e. up (completeOdd k -e)
        & completeOdd : Π n: Nat. {od n ≃ yes} ➾ Od n | suc k ➔ Λ e. on (complete k -e).
    """)


def test_through_containers_and_on_a_later_argument():
    accepts("""
        data Rose: ★ = rose: Seq Rose ➔ Rose.
        whites : Nat ➔ Rose ➔ Nat | w, rose s ➔ plus w (total (each (blacks w) s))
        & blacks : Nat ➔ Rose ➔ Nat | w, rose s ➔ total (each (whites (suc w)) s).
        _ : {whites 1 (rose (then (rose (then (rose end) end)) end)) ≃ 3} = β.
    """)


@pytest.mark.parametrize("parameters", ["", "(C: ★) (c: C) {d: C}"])
def test_with_a_term_parameter_that_the_calls_keep(parameters):
    accepts(
        """
        data Walk (top: Nat): ★ = stop: Walk | step: Below top ➔ Walk ➔ Walk.
        odds : Π top: Nat. Walk top ➔ Nat | top, stop ➔ top | top, step _ w ➔ suc (evens top w)
        & evens : Π most: Nat. Walk most ➔ Nat | _, stop ➔ 0 | most, step _ w ➔ odds most w.
        _ : {λ t b w. evens t (step t b w) ≃ λ t b w. odds t w} = β.
        """
        + GROVE
        + RELABEL,
        parameters,
    )


def test_one_that_nothing_calls_needs_no_recursive_argument():
    accepts("f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ f k & g : Bool ➔ Bool | b ➔ b.")


@pytest.mark.parametrize(
    ("code", "source"),
    [
        ("datatype", "data A: ★ = a: ⟦B⟧ & B: ★ = b: B."),
        ("datatype", "data A: ★ = a: ⟦(B ➔ Nat)⟧ ➔ A & B: ★ = b: A ➔ B."),
        ("datatype", "data A: ★ ➔ ★ = a: ⟦A (B Nat)⟧ & B: ★ ➔ ★ = ."),
        ("kind", "data A: ★ = a: A & B: ⟦Nat ➔ ★⟧ = b: B 0.\n_ : A = a."),
        ("scope", "data A: ★ = a: A & B: ⟦A⟧ ➔ ★ = ."),
        ("syntax", "f : Nat ➔ Nat | n ➔ n & ⟦_⟧ : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ f k."),
        ("duplicate", "data A: ★ = a: A & ⟦A⟧: ★ = ."),
        ("duplicate", "data A: ★ = a: A & B: ★ = ⟦a⟧: B."),
        ("type", GROVE + "_ : Tree Nat = ⟦bare ·Nat⟧."),
        ("case", GROVE + "f : Tree A ➔ Nat | node _ _ ➔ 0 | ⟦bare⟧ ➔ 1."),
        ("case", GROVE + "⟦f⟧ : Grove A ➔ Nat | bare ➔ 1."),
        ("scope", "f : Nat ➔ Nat | n ➔ n & g : {⟦f⟧ ≃ 0} ➔ Nat | _ ➔ 0."),
        ("syntax", "f : Nat ➔ Nat | n ➔ n & ⟦g⟧ : Nat = 0."),
        ("kind", "f : Nat ➔ Nat | n ➔ n & ⟦T⟧ : Nat ➔ ★ | _ ➔ Nat."),
        ("type", "f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g k & g : Nat ➔ Nat | n ➔ ⟦yes⟧."),
        ("hole", "f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g ⟦●⟧ & g : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ f k."),
    ],
)
def test_refusals(code, source):
    refuses(code, source)


@pytest.mark.parametrize(
    "source",
    [
        "f : Nat ➔ Nat | n ➔ ⟦g n⟧ & g : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ f k.",
        "f : Nat ➔ Void | n ➔ ⟦g n⟧ & g : Nat ➔ Void | suc k ➔ f k | 0 ➔ f 0.",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ ⟦g yes⟧ & g : Bool ➔ Nat | _ ➔ 0.",
        "f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g k & g : Nat ➔ Nat | n ➔ {e : {⟦f⟧ ≃ f} = β} - n.",
        """
        f : Nat ➔ Nat ➔ Nat | suc a, b ➔ g a (suc b) | _, _ ➔ 0
        & g : Nat ➔ Nat ➔ Nat | a, suc b ➔ ⟦f (suc a) b⟧ | _, _ ➔ 0.
        """,
        """
        ⟦f⟧ : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ f k
        & g : Seq Nat ➔ Nat | end ➔ 0 | then _ s ➔ g s.
        """,
    ],
)
def test_every_call_goes_down(source):
    refuses("termination", source)


def test_an_erased_parameter_of_the_module_stays_erased():
    source = "f : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g k & g : Nat ➔ Nat | 0 ➔ ⟦z⟧ | suc k ➔ f k."
    refuses("erasure", source, "{z: Nat}")


def test_the_last_of_many_functions_may_settle_the_arguments_of_all():
    callers = [f"f{each} : Nat ➔ Nat ➔ Nat | suc a, suc b ➔ last a b | _, _ ➔ 0 & " for each in range(24)]
    accepts("".join(callers) + "last : Nat ➔ Nat ➔ Nat | a, suc b ➔ last (suc a) b | a, 0 ➔ a.")


def test_a_plain_file_sees_one_family():
    library = "{-# extended #-}\nmodule library.\ndata L: ★ = stop: L | left: R ➔ L & R: ★ = right: L ➔ R."
    main = """
        module main.
        import library.
        data N: ★ = z: N | s: N ➔ N.
        depth : L ➔ N = λ l. μ go. l @(λ t: L~Tag. λ _: L~Family t. N) {
          | stop ➔ z | left r ➔ s (go -R~tag r) | right k ➔ s (go -L~tag k) }.
        _ : {depth (left (right stop)) ≃ s (s z)} = β.
    """
    assert errors(main, library=library) == []


def test_a_constructor_of_the_other_type_is_named_as_it_is_written():
    said = refuses("case", f"{GROVE}infixr 5 ∷ = grow.\nf : Tree A ➔ Nat | _ ⟦∷⟧ _ ➔ 0.")
    assert "`∷` is not a constructor of `Tree`" in said

"""Each rule hands its goal and the ban on erased variables to its parts, and no cache mixes things up."""

import pytest

from cedille.verifier import terms as t
from cedille.verifier.terms import All, App, Case, Equal, ErasedLam, Family, Iota, KindPi, Lam, Let, Pi
from tests.verifier.builder import (
    BETA,
    ID,
    MU,
    STAR,
    D,
    F,
    Flag,
    Nat,
    R,
    Void,
    X,
    a,
    app,
    arrow,
    at,
    b,
    convertible,
    declare,
    define,
    e,
    f,
    ih,
    lam,
    on,
    refusal,
    suc,
    w,
    x,
    y,
    z,
    zero,
)

TRUE = Equal(on, on)
Both = Iota(x, Flag, Flag)
Not = define(KindPi(X, STAR, STAR), Family(X, STAR, arrow(X, Void)))
Sink, *_ = declare([t.Parameter(X, False, STAR)], STAR, arrow(arrow(X, Nat), D))
secret = define(Flag, on, opaque=True)
trivial = define(TRUE, BETA)


def on_nat(subject, motive, recursion=None):
    cases = Case((), zero), Case((y,), zero)
    return t.Match(Nat, (), (), None, subject, recursion, motive, cases)


def switch(subject, body):
    return t.Switch(subject, None, (t.Branch(suc, (y,), body),))


# The type of `a`, a goal, and a term of that type whose erasure keeps `a`.
KEPT = {
    "function": (arrow(Flag, Flag), Flag, App(a, on)),
    "instance": (Void, Flag, at(a, Flag)),
    "annotated λ": (Flag, arrow(Flag, Flag), t.Domain(Flag, Lam(x, a))),
    "ascription": (Flag, Flag, t.Ascribe(Flag, a)),
    "pair": (Flag, Both, t.Pair(a, a)),
    "projection": (Both, Flag, t.First(a)),
    "ς": (TRUE, TRUE, t.Symmetry(a)),
    "ρ": (Flag, Flag, t.Rho(trivial, x, Flag, a)),
    "open": (Flag, Flag, t.Open(secret, a)),
    "match": (Nat, Nat, on_nat(a, Family(x, Nat, Nat))),
    "pure function": (Flag, TRUE, t.Beta(App(a, on))),
    "pure λ": (Flag, TRUE, t.Beta(Lam(x, a))),
    "pure subject": (Flag, TRUE, t.Beta(switch(a, on))),
    "pure branch": (Flag, TRUE, t.Beta(switch(on, a))),
}


@pytest.mark.parametrize("place", KEPT)
def test_an_erased_variable_is_refused_where_erasure_keeps_it(place):
    assumed, goal, term = KEPT[place]
    define(Pi(a, assumed, goal), Lam(a, term))
    assert refusal(define, All(a, assumed, goal), ErasedLam(a, term)) == "erasure: no erased variable"


# A goal, and a term of that type if `a` is a Flag.
CHECKED = {
    "ascription": (Flag, t.Ascribe(Flag, a)),
    "value of a let": (Flag, Let(x, False, Flag, a, x)),
    "body of a let": (Flag, Let(x, False, Flag, on, a)),
    "first component": (Iota(x, Flag, TRUE), t.Pair(a, t.Beta(a))),
    "second component": (Iota(x, TRUE, Flag), t.Pair(t.Beta(a), a)),
    "ρ": (Flag, t.Rho(trivial, x, Flag, a)),
    "open": (Flag, t.Open(secret, a)),
}


@pytest.mark.parametrize("place", CHECKED)
def test_a_part_has_the_type_that_its_place_needs(place):
    goal, term = CHECKED[place]
    define(Pi(a, Flag, goal), Lam(a, term))
    assert refusal(define, Pi(a, Nat, goal), Lam(a, term)) == "conversion: the term's type is the goal"


def test_a_symmetry_that_synthesizes_keeps_its_erasure():
    def cast_to(erasure):
        return Lam(a, t.Rho(t.Phi(BETA, t.Symmetry(a), erasure), x, Flag, on))

    define(arrow(TRUE, Flag), cast_to(a))
    assert refusal(define, arrow(TRUE, Flag), cast_to(ID)) == "β: the sides are equal"


INDUCTION = on_nat(zero, Family(x, Nat, Nat), recursion=MU)
# A classifier and what it classifies, one of which binds a name, and a type that mentions that name.
BINDERS = {
    "Π of a kind": (KindPi(X, STAR, STAR), Not, X),
    "family": (KindPi(y, STAR, STAR), Family(X, STAR, X), X),
    "pure μ": (TRUE, t.Beta(t.Switch(zero, ih, ())), Equal(ih, ih)),
    "Λ": (Flag, ErasedLam(X, lam(a, b, a)), X),
    "guide": (Flag, t.Rho(trivial, x, Flag, on), Equal(x, x)),
    "pattern": (Nat, INDUCTION, Equal(y, y)),
    "ih": (Nat, INDUCTION, Equal(ih, ih)),
    "Type/ih": (Nat, INDUCTION, R),
    "isType/ih": (Nat, INDUCTION, Equal(w, w)),
}


@pytest.mark.parametrize("binder", BINDERS)
def test_a_variable_is_out_of_scope_after_its_binder(binder):
    classifier, value, mention = BINDERS[binder]

    def afterwards(type_):
        return Let(z, True, classifier, value, Let(z, True, STAR, type_, on))

    define(Flag, afterwards(Flag))
    assert refusal(define, Flag, afterwards(mention)) == "name: it is in scope, or verified"


@pytest.mark.parametrize("kind", [KindPi(x, X, STAR), KindPi(y, Flag, KindPi(x, X, STAR))])
def test_a_shared_kind_is_checked_again_where_its_names_mean_something_else(kind):
    shared = All(F, kind, Flag)
    define(STAR, All(X, STAR, arrow(shared, shared)))
    assert refusal(define, STAR, arrow(All(X, STAR, shared), shared)) == "name: it is in scope, or verified"


@pytest.mark.parametrize("term", [t.Ascribe(Not, zero), on_nat(zero, Family(X, STAR, Nat), recursion=MU)])
def test_a_type_has_the_kind_that_its_place_needs(term):
    assert refusal(define, Nat, term) == "type: it has the kind that its place needs"


@pytest.mark.parametrize("other", [Equal(zero, on), Equal(on, zero)])
def test_equations_are_compared_on_both_sides(other):
    assert refusal(define, other, trivial) == "conversion: the term's type is the goal"


def twice(term):
    """`f term term`, in which the two arguments are one thunk."""
    return App(Lam(x, app(f, x, x)), term)


def instances(first, second):
    """`f (f (f first)) (f (f second))`, in which the two arguments are one node in two environments."""
    return App(Lam(z, app(f, App(z, first), App(z, second))), Lam(y, App(f, App(f, y))))


@pytest.mark.parametrize(
    ("shared", "pair"),
    [(twice(a), lambda *both: app(f, *both)), (twice(App(f, App(f, a))), instances)],
)
def test_being_equal_to_one_term_is_not_being_equal_to_a_similar_one(shared, pair):
    assert convertible(shared, pair(a, a))
    for other in (pair(a, b), pair(b, a)):
        assert not convertible(shared, other)
        assert not convertible(other, shared)


def test_a_match_does_not_reduce_on_a_constructor_with_too_few_or_too_many_arguments():
    assert convertible(switch(App(suc, a), y), a)
    assert not convertible(switch(suc, y), ID)
    assert not convertible(switch(app(suc, a, b), y), App(a, b))


@pytest.mark.parametrize("sides", [(suc, lam(x, zero)), (lam(x, zero), suc)])
def test_a_constructor_is_not_expanded_to_separate_it_from_a_lambda(sides):
    assert refusal(define, arrow(Equal(*sides), Void), Lam(e, t.Delta(e))) == "δ: the sides are separate"


@pytest.mark.parametrize("operator", [Not, Sink])
def test_one_positive_use_of_an_operator_does_not_excuse_another(operator):
    good, bad = at(operator, Nat), at(operator, D)
    declare([], STAR, arrow(good, good, D))
    for constructor in (arrow(good, bad, D), arrow(bad, good, D)):
        assert refusal(declare, [], STAR, constructor) == "constructor: the datatype occurs only positively"


@pytest.mark.parametrize("outside", [a, b])
def test_a_type_that_was_unfolded_under_open_is_opaque_again_after_it(outside):
    """The types of `a` and `b` are two thunks that share the one of `F`."""
    operator = KindPi(X, STAR, STAR)
    Hidden = define(operator, Family(X, STAR, Void), opaque=True)
    goal = at(Family(F, operator, arrow(at(F, Flag), at(F, Flag), Flag)), Hidden)

    def after_open(term):
        return lam(a, b, Let(x, True, Flag, t.Open(Hidden, at(a, Flag)), term))

    define(goal, after_open(t.Open(Hidden, at(outside, Flag))))
    rule = refusal(define, goal, after_open(at(outside, Flag)))
    assert rule == "type application: the function takes a type"


def test_a_subject_that_was_unfolded_under_open_is_opaque_again_after_it():
    """The two equations share the thunk of `x`."""
    one = define(Nat, App(suc, zero), opaque=True)
    goal = App(Family(x, Nat, Iota(z, Equal(x, App(suc, zero)), Equal(switch(x, y), zero))), one)
    opened = t.Open(one, BETA)
    define(goal, t.Pair(opened, opened))
    assert refusal(define, goal, t.Pair(opened, BETA)) == "β: the sides are equal"

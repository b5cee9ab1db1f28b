"""The second kernel's kinding and typing: what each rule accepts, and what each side condition refuses."""

import pytest

from cedille import verifier
from cedille.verifier import terms as t
from cedille.verifier.terms import All, App, Equal, ErasedApp, ErasedLam, Family, Iota, KindPi, Lam, Let, Pi
from tests.verifier import builder
from tests.verifier.builder import BETA, ID, STAR, A, Flag, Void, X, a, arrow, at, e, f, lam, off, on, x, y

define, refusal = builder.define, builder.refusal
TRUE, FALSE = Equal(on, on), Equal(on, off)
PREDICATE = KindPi(x, Flag, STAR)
IsOn = define(PREDICATE, Family(x, Flag, Equal(x, on)))
Same = define(KindPi(X, STAR, STAR), Family(X, STAR, X))
On = define(STAR, Iota(x, Flag, App(IsOn, x)))
secret = define(Flag, on, opaque=True)
Secret = define(STAR, Flag, opaque=True)
ignore = define(All(x, Flag, Flag), ErasedLam(x, on))
identity = define(All(X, STAR, arrow(X, X)), ErasedLam(X, ID))


def assuming(hypothesis, goal, proof):
    """∀ a: Flag. Π e: hypothesis. goal"""
    return All(a, Flag, Pi(e, hypothesis, goal)), ErasedLam(a, Lam(e, proof))


def switch(*branches):
    return Equal(t.Switch(on, None, branches), on)


ACCEPTED = {
    "variable": (arrow(Flag, Flag), ID),
    "innermost binder": (arrow(Flag, TRUE, TRUE), lam(x, x, x)),
    "scope after a binder": (arrow(Flag, Flag), Lam(x, Let(y, True, arrow(On, On), ID, x))),
    "application": (Flag, App(at(identity, Flag), on)),
    "erased argument": (All(x, Flag, Flag), ErasedLam(x, ErasedApp(ignore, x))),
    "domain": (arrow(Flag, Flag), t.Domain(at(Same, Flag), ID)),
    "kind as domain": (All(X, STAR, Flag), t.Domain(STAR, ErasedLam(X, on))),
    "ascription": (Flag, App(t.Ascribe(arrow(Flag, Flag), ID), on)),
    "let": (TRUE, Let(x, False, Flag, on, t.Ascribe(Equal(x, on), t.Beta(x)))),
    "let of a type": (Flag, App(Let(A, True, STAR, Flag, t.Ascribe(arrow(A, A), ID)), on)),
    "erased let": assuming(TRUE, Flag, Let(x, True, Flag, a, ErasedApp(ignore, x))),
    "pair": (On, t.Pair(on, t.Beta(on))),
    "first": (arrow(On, Flag), Lam(x, t.First(x))),
    "second": (Pi(y, On, Equal(y, on)), Lam(x, t.Second(x))),
    "ς checked": (Equal(on, lam(x, y, x)), t.Symmetry(BETA)),
    "ς synthesized": assuming(Equal(on, a), Equal(a, on), t.Rho(t.Symmetry(e), x, Equal(x, on), BETA)),
    "ρ": assuming(Equal(a, on), App(IsOn, a), t.Rho(e, x, App(IsOn, x), BETA)),
    "φ": assuming(Equal(a, on), Flag, t.Phi(e, a, on)),
    "δ": assuming(FALSE, Void, t.Delta(e)),
    "open a term": (Equal(secret, on), t.Open(secret, BETA)),
    "open a type": (Secret, t.Open(Secret, on)),
    "close": (Equal(App(builder.ID, on), on), t.Close(on, BETA)),
    "open inside close": (Flag, t.Close(Flag, t.Open(Flag, ErasedLam(X, lam(x, y, x))))),
    "after close": (
        arrow(Flag, Flag),
        Let(x, True, Flag, t.Close(Flag, on), Lam(y, ErasedLam(X, lam(x, y, x)))),
    ),
    "untyped index": (STAR, App(IsOn, ID)),
    "kinds by shape": (KindPi(x, Void, STAR), IsOn),
    "higher kind": (KindPi(A, PREDICATE, STAR), Family(A, PREDICATE, App(A, on))),
    "pure match": (STAR, switch(t.Branch(builder.suc, (x,), x))),
}

REFUSED = {
    "name: it is in scope, or verified": [
        (Flag, x),
        (STAR, Equal(x, x)),
        (STAR, arrow(Pi(x, Flag, Flag), Equal(x, x))),
        (TRUE, t.Beta(x)),
        (Void, t.Global()),
        (Flag, t.Open(t.Hole(), on)),
        (Flag, t.Close(x, on)),
    ],
    "name: it is a term": [(Flag, Flag), (STAR, Equal(Flag, Flag)), (STAR, All(X, STAR, App(IsOn, X)))],
    "name: it is a type": [(STAR, on), (STAR, Pi(x, Flag, x))],
    "erasure: no erased variable": [
        assuming(TRUE, Flag, a),
        assuming(TRUE, TRUE, t.Beta(App(lam(x, ID), a))),
        assuming(Equal(on, a), Flag, t.Phi(e, on, a)),
        assuming(TRUE, Flag, Let(x, False, Flag, a, on)),
        assuming(
            TRUE, Flag, App(ErasedApp(t.Ascribe(All(x, Flag, arrow(Flag, Flag)), ErasedLam(x, ID)), a), a)
        ),
        (Flag, Let(x, True, Flag, on, x)),
        (Flag, Let(y, True, All(x, Flag, Flag), ErasedLam(x, x), on)),
    ],
    "pure term: it is a name, a λ, an application or a match": [
        (STAR, Equal(t.Hole(), on)),
        (STAR, Equal(on, ErasedApp(on, on))),
        (STAR, App(IsOn, TRUE)),
    ],
    "branch: it fits its shape": [(STAR, switch(t.Branch(builder.suc, (), on)))],
    "branch: it starts with a constructor": [
        (STAR, switch(t.Branch(each, (), on))) for each in (on, builder.Nat, builder.to_nat)
    ],
    "branch: it is the only one of its shape": [(STAR, switch(*[t.Branch(builder.zero, (), on)] * 2))],
    "kind: it ends in ★": [(KindPi(x, Flag, Flag), IsOn)],
    "type: it has the kind that its place needs": [
        (IsOn, on),
        (STAR, IsOn),
        (PREDICATE, Same),
        (STAR, Pi(x, IsOn, Flag)),
        (STAR, Pi(x, Flag, IsOn)),
        (STAR, at(Same, Same)),
        (PREDICATE, Family(x, IsOn, Flag)),
        (Flag, at(identity, Same)),
        (Flag, Let(A, True, STAR, Same, on)),
        assuming(TRUE, Flag, t.Rho(e, x, Same, on)),
    ],
    "type: it has the form of one": [(t.Hole(), on), (STAR, STAR), (STAR, ID)],
    "Π and ι: they bind a term": [(STAR, Pi(X, STAR, X)), (STAR, Iota(X, STAR, X))],
    "family: it takes such an argument": [
        (STAR, App(Flag, on)),
        (STAR, at(Flag, Flag)),
        (STAR, App(Same, Flag)),
        (STAR, at(IsOn, on)),
    ],
    "term: it has the form of one": [(Void, t.Hole()), (Flag, t.Switch(on, None, ())), (Flag, TRUE)],
    "conversion: the term's type is the goal": [
        (Void, on),
        (Secret, on),
        (Flag, App(at(identity, Flag), identity)),
        (Flag, ErasedApp(ignore, identity)),
        (arrow(On, FALSE), Lam(x, t.Second(x))),
        (arrow(arrow(Flag, Flag), All(x, Flag, Flag)), ID),
        (arrow(arrow(Void, Flag), arrow(Flag, Flag)), ID),
        (arrow(All(X, STAR, Flag), All(X, PREDICATE, Flag)), ID),
        (
            All(
                A,
                KindPi(X, PREDICATE, STAR),
                All(f, PREDICATE, arrow(at(A, f), at(A, Family(x, Flag, App(f, x))))),
            ),
            ErasedLam(A, ErasedLam(f, ID)),
        ),
        assuming(Equal(a, on), Equal(a, on), t.Symmetry(e)),
        assuming(Equal(a, on), Equal(a, off), t.Rho(e, x, Equal(x, on), BETA)),
        assuming(Equal(a, on), Flag, t.Phi(e, a, off)),
        assuming(Equal(a, on), Void, t.Phi(e, a, on)),
    ],
    "abstraction: the goal is a Π for λ, a ∀ for Λ": [
        (All(x, Flag, Flag), ID),
        (arrow(Flag, Flag), ErasedLam(x, on)),
        (Flag, App(ID, on)),
    ],
    "domain: it is that of a λ or a Λ": [(Flag, t.Domain(STAR, on))],
    "domain: it has the sort and kind of the goal's": [
        (All(X, STAR, Flag), t.Domain(PREDICATE, ErasedLam(X, on)))
    ],
    "domain: it is the goal's": [(arrow(Flag, Flag), t.Domain(Void, ID))],
    "application: the function has a Π, or a ∀ if erased": [
        (Flag, App(ignore, on)),
        (Flag, ErasedApp(at(identity, Flag), on)),
        (Flag, ErasedApp(identity, on)),
    ],
    "type application: the function takes a type": [(Flag, at(ignore, on)), (Flag, at(identity, Flag, Flag))],
    "let: a type is erased": [(Flag, Let(A, False, STAR, Flag, on))],
    "pair: the goal is an ι": [(arrow(Flag, Flag), t.Pair(on, on))],
    "pair: its components are equal": [(On, t.Pair(on, BETA))],
    "projection: the subject has an ι": [(Flag, t.First(ignore))],
    "β, ς, ρ and δ: the type is an equation": [
        (Void, BETA),
        (Flag, t.Symmetry(on)),
        (Flag, t.Rho(on, x, Flag, on)),
        (Void, t.Delta(on)),
    ],
    "β: the sides are equal": [
        (FALSE, BETA),
        (Equal(secret, on), BETA),
        (Equal(on, lam(x, y, x)), t.Close(on, BETA)),
        (Equal(secret, on), t.Open(secret, t.Close(secret, BETA))),
        (TRUE, Let(x, True, Flag, on, t.Close(x, t.Ascribe(Equal(x, on), BETA)))),
        (On, t.Pair(off, t.Beta(off))),
        (Iota(x, Equal(secret, on), Equal(secret, on)), t.Pair(t.Open(secret, BETA), BETA)),
        assuming(Equal(a, on), Equal(a, off), t.Rho(e, x, Equal(x, off), BETA)),
    ],
    "δ: there is a goal": [assuming(FALSE, Flag, App(t.Delta(e), on))],
    "δ: the sides are separate": [
        assuming(TRUE, Void, t.Delta(e)),
        assuming(Equal(secret, off), Void, t.Delta(e)),
    ],
}


@pytest.mark.parametrize("rule", ACCEPTED)
def test_accepts(rule):
    assert type(define(*ACCEPTED[rule])) is verifier.Global


@pytest.mark.parametrize(
    ("rule", "i"), [(rule, i) for rule, cases in REFUSED.items() for i in range(len(cases))]
)
def test_refuses(rule, i):
    assert refusal(define, *REFUSED[rule][i]) == rule


@pytest.mark.parametrize(
    ("stated", "term", "erasure"),
    [
        (*ACCEPTED["erased argument"], on),
        (*ACCEPTED["let"], on),
        (*ACCEPTED["pair"], on),
        (*ACCEPTED["second"], ID),
        (*ACCEPTED["ρ"], Lam(e, ID)),
        (*ACCEPTED["φ"], Lam(e, on)),
        (*ACCEPTED["δ"], Lam(e, ID)),
        (*assuming(TRUE, TRUE, t.Symmetry(e)), ID),
    ],
)
def test_erasure(stated, term, erasure):
    assert builder.convertible(define(stated, term), erasure)


def test_a_value_does_not_cross_an_open():
    stuck = Equal(App(secret, ID), App(secret, Lam(y, y)))
    goal = Equal(x, on)
    shown, hidden = t.Ascribe(goal, t.Open(secret, BETA)), t.Ascribe(goal, BETA)
    compared = t.Ascribe(Equal(lam(y, App(x, y)), secret), BETA)

    def after(first, second):
        return Let(
            x, True, Flag, secret, Let(y, True, first.type, first, Let(y, True, second.type, second, BETA))
        )

    define(stuck, after(compared, shown))
    assert refusal(define, stuck, after(shown, hidden)) == "β: the sides are equal"


def test_a_shared_node_is_kinded_again_where_its_names_mean_something_else():
    shared = arrow(X, X)
    assert refusal(define, STAR, arrow(All(X, STAR, shared), shared)) == "name: it is in scope, or verified"
    assert refusal(define, STAR, All(X, STAR, arrow(shared, Pi(X, Flag, shared)))) == "name: it is a type"
    shadowed = All(X, STAR, arrow(shared, All(X, STAR, shared)))
    assert refusal(define, shadowed, ErasedLam(X, Lam(f, ErasedLam(A, f)))).startswith("conversion")


def test_a_shared_node_is_not_both_a_type_and_a_term():
    shared = App(IsOn, on)
    assert refusal(define, STAR, arrow(shared, Equal(shared, on))) == "name: it is a term"


def test_a_shared_term_is_no_way_around_erasure():
    shared = App(a, a)
    stated, proof = assuming(TRUE, TRUE, Let(x, True, STAR, Equal(shared, on), t.Beta(shared)))
    assert refusal(define, stated, proof) == "erasure: no erased variable"

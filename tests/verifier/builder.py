"""Writes the verifier's terms briefly."""

import sys
from functools import reduce

import pytest

from cedille import verifier
from cedille.verifier.terms import All, App, Beta, Equal, ErasedLam, Lam, Pi, Recursion, Star, TypeApp, Var

_, a, b, e, f, n, w, x, y, z, ih = map(Var, ["_", *"abefnwxyz", "ih"])
A, B, D, F, R, X = map(Var, "ABDFRX")
STAR = Star()
MU = Recursion(ih, R, w)
LABEL = verifier.Label("tests", "it")


def budget(steps=200_000):
    return verifier.Budget(steps, lambda: None)


def define(classifier, body, opaque=False, within=None):
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(200_000)
    try:
        return verifier.define(LABEL, classifier, body, opaque, within or budget())
    finally:
        sys.setrecursionlimit(limit)


def declare(parameters, kind, *constructors):
    """The datatype is `D` in its constructors."""
    named = [verifier.terms.Constructor(f"c{number}", each) for number, each in enumerate(constructors)]
    return verifier.declare(LABEL, parameters, D, kind, named, budget())


def refusal(function, *arguments):
    with pytest.raises(verifier.Refused) as caught:
        function(*arguments)
    return caught.value.rule


def app(*nodes):
    return reduce(App, nodes)


def at(*nodes):
    return reduce(TypeApp, nodes)


def lam(*parts):
    return reduce(lambda body, name: Lam(name, body), reversed(parts))


def arrow(*types):
    return reduce(lambda result, domain: Pi(_, domain, result), reversed(types))


def convertible(left, right, within=None):
    """The two pure terms may mention `f`, `a` and `b`."""
    goal = All(f, Flag, All(a, Flag, All(b, Flag, Equal(left, right))))
    try:
        define(goal, ErasedLam(f, ErasedLam(a, ErasedLam(b, BETA))), within=within)
    except verifier.Refused as refused:
        assert refused.rule == "β: the sides are equal"
        return False
    return True


def omega():
    return App(Lam(x, App(x, x)), Lam(y, App(y, y)))


ID = Lam(x, x)
BETA = Beta(ID)
Void = define(STAR, All(X, STAR, X))
Flag = define(STAR, All(X, STAR, arrow(X, X, X)))
on = define(Flag, ErasedLam(X, lam(a, b, a)))
off = define(Flag, ErasedLam(X, lam(a, b, b)))
Nat, IsNat, is_nat, to_nat, zero, suc = declare([], STAR, D, arrow(D, D))

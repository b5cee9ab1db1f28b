"""Writes the verifier's terms briefly: an int where a node belongs is the variable of that name."""

import sys
from functools import reduce

import pytest

from cedille import verifier
from cedille.verifier.terms import All, App, Beta, Equal, ErasedLam, Lam, Pi, Star, TypeApp, Var

_, a, b, e, f, n, w, x, y, z, ih, A, B, D, F, R, X = range(17)
STAR = Star()
NOT_NODES = {"name", "names", "recursion", "shape", "erased"}


def built(node, done=None):
    done = {} if done is None else done
    if type(node) is int:
        return Var(node)
    if not isinstance(node, tuple):
        return node
    if id(node) not in done:
        fields = getattr(node, "_fields", [None] * len(node))
        parts = [p if field in NOT_NODES else built(p, done) for field, p in zip(fields, node, strict=True)]
        done[id(node)] = tuple.__new__(type(node), parts)
    return done[id(node)]


def budget(steps=200_000):
    return verifier.Budget(steps, lambda: None)


def define(classifier, body, opaque=False, within=None):
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(200_000)
    try:
        return verifier.define(built(classifier), built(body), opaque, within or budget())
    finally:
        sys.setrecursionlimit(limit)


def declare(parameters, kind, *constructors):
    """The datatype is `D` in its constructors."""
    return verifier.declare(built(tuple(parameters)), D, built(kind), built(constructors), budget())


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

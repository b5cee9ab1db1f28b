"""Attempts to prove `∀ X: ★. X` in the second kernel alone, by hand and by mutating them at random."""

from collections import Counter, defaultdict
from dataclasses import fields, is_dataclass, replace
from random import Random
from unittest.mock import patch

import pytest

from cedille import verifier
from cedille.verifier import terms as t
from cedille.verifier.terms import All, App, Ascribe, Equal, ErasedApp, ErasedLam, Family, Lam, Pi, TypeApp
from tests.verifier import builder
from tests.verifier.builder import (
    BETA,
    ID,
    MU,
    STAR,
    A,
    D,
    F,
    Flag,
    Nat,
    R,
    Void,
    X,
    app,
    arrow,
    at,
    b,
    budget,
    declare,
    define,
    e,
    f,
    ih,
    lam,
    n,
    off,
    omega,
    on,
    refusal,
    suc,
    x,
    y,
    zero,
)

Top = Equal(ID, ID)
clash = define(arrow(Equal(on, off), Void), Lam(e, t.Delta(e)))
hidden = define(Flag, on, opaque=True)
# No function that ignores its argument returns it.
constant = define(
    Pi(f, All(b, Flag, Flag), arrow(All(b, Flag, Equal(f, b)), Void)),
    lam(f, e, App(clash, t.Rho(t.Symmetry(ErasedApp(e, on)), x, Equal(x, off), ErasedApp(e, off)))),
)
Empty, *_ = declare([], STAR)
Maybe, *_, nothing, just = declare([t.Parameter(A, True, STAR)], STAR, D, arrow(A, D))
Some, *_, some = declare([], STAR, All(X, STAR, arrow(X, D)))
# Each of these is one object, wherever it stands.
ON_IS_X, X_IS_ON, TO_X, IS_B = Equal(on, x), Equal(x, on), Pi(y, X, X), App(ID, b)


def leak(body):
    """A proof of Void if `body`, which computes to `b`, may stand under `Λ b`."""
    return t.Let(
        f,
        False,
        All(b, Flag, t.Iota(x, Flag, Equal(x, b))),
        ErasedLam(b, t.Pair(body, t.Beta(b))),
        app(constant, ErasedLam(b, t.First(ErasedApp(f, b))), ErasedLam(b, t.Second(ErasedApp(f, b)))),
    )


def induction(motive, on_zero, on_suc, subject=zero):
    cases = (t.Case((), on_zero), t.Case((n,), on_suc))
    return t.Match(Nat, (), (), None, subject, MU, Family(x, Nat, motive), cases)


def maybe(type_, subject, on_nothing, name, on_just):
    cases = (t.Case((), on_nothing), t.Case((name,), on_just))
    return t.Match(Maybe, (type_,), (), None, subject, None, Family(x, Top, Flag), cases)


def unpacked(type_, value, names, body):
    packed = App(at(some, type_), value)
    return t.Match(Some, (), (), None, packed, None, Family(x, Some, Void), (t.Case(names, body),))


def absurd(left, right):
    return t.Delta(Ascribe(Equal(left, right), BETA))


def stuck(subject, result):
    return t.Switch(subject, None, (t.Branch(zero, (), result),))


ERASURE, CONVERSION, SIDES = "erasure: ", "conversion: ", "β: the sides"
ATTACKS = {
    "a shared equation under a second let of its name": (
        SIDES,
        t.Let(x, True, Flag, on, t.Let(e, True, ON_IS_X, BETA, t.Let(x, True, Flag, off,
            App(clash, Ascribe(ON_IS_X, BETA))))),
    ),
    "a shared equation after its let has ended": (
        "name: it is in scope",
        t.Let(e, True, Top, t.Let(x, True, Flag, on, t.Let(e, True, ON_IS_X, BETA, BETA)),
            App(clash, Ascribe(ON_IS_X, BETA))),
    ),
    "a shared type under a binder that hides an unused one": (
        CONVERSION,
        t.Let(X, True, STAR, Void, t.Let(f, True, All(X, STAR, TO_X), ErasedLam(X, ID),
            App(Ascribe(TO_X, ID), on))),
    ),
    "a guide that is shared with a let's scope": (
        SIDES,
        t.Let(x, True, Flag, on, t.Let(e, True, X_IS_ON, BETA,
            App(clash, t.Symmetry(t.Rho(Ascribe(Equal(off, off), BETA), x, X_IS_ON, BETA))))),
    ),
    "a let's type that meets another let of its name": (
        CONVERSION,
        t.Let(X, True, STAR, Void, Ascribe(X, t.Let(X, True, STAR, Flag, Ascribe(X, on)))),
    ),
    "a let that has ended, and whose type meets a new let of its name": (
        CONVERSION,
        t.Let(X, True, STAR, Void, App(t.Let(X, True, STAR, Flag, Ascribe(arrow(X, X), ID)), on)),
    ),
    "a closed let for another of its name": (
        CONVERSION,
        t.Let(X, True, STAR, Flag, t.Let(y, False, X, on, t.Let(X, True, STAR, Void,
            Ascribe(X, t.Close(X, y))))),
    ),
    "a datatype's parameter at two types in nested matches": (
        CONVERSION,
        t.Let(e, True, Flag, maybe(Flag, App(at(just, Flag), on), on, y,
            maybe(Void, at(nothing, Void), at(Ascribe(Void, y), Flag), b, on)), t.Hole()),
    ),
    "a constructor's type variable in nested matches": (
        CONVERSION,
        unpacked(Flag, on, (X, y), unpacked(Flag, on, (X, b), t.Let(e, True, X, y, t.Hole()))),
    ),
    "an erased variable": (ERASURE, leak(b)),
    "an erased variable through a let": (ERASURE, leak(t.Let(y, False, Flag, b, y))),
    "an erased variable through an erased let": (ERASURE, leak(t.Let(y, True, Flag, b, y))),
    "an erased variable through φ": (ERASURE, leak(t.Phi(BETA, b, b))),
    "an erased variable through a pair": (
        ERASURE, leak(t.Second(Ascribe(t.Iota(y, Top, Flag), t.Pair(t.Beta(b), b)))),
    ),
    "an erased variable in a term that a type has used": (
        ERASURE, leak(t.Let(e, True, Equal(IS_B, b), BETA, t.Phi(BETA, b, IS_B))),
    ),
    "an erased variable inside an erased let's value": (
        ERASURE, t.Let(y, True, Void, leak(b), t.Delta(TypeApp(y, Equal(on, off)))),
    ),
    "an opaque name is not another": ("δ: the sides", absurd(hidden, hidden)),
    "an opaque name against its body": (
        "δ: the sides", t.Delta(t.Open(hidden, Ascribe(Equal(hidden, on), BETA))),
    ),
    "a constructor against its η-expansion": ("δ: the sides", absurd(suc, Lam(x, App(suc, x)))),
    "constructors of two datatypes that have one shape": ("δ: the sides", absurd(zero, nothing)),
    "a variable against its η-expansion": ("δ: the sides", absurd(ID, lam(x, y, App(x, y)))),
    "a stuck match against a constructor": (SIDES, absurd(Lam(x, stuck(x, zero)), Lam(x, zero))),
    "a λ that is only nearly a constructor": (
        SIDES, absurd(stuck(lam(x, y, app(zero, y, x)), on), on),
    ),
    "a motive that is negative in the stage": (
        "μ: the motive",
        App(induction(arrow(R, Void), Lam(y, y), App(ih, n)), zero),
    ),
    "a recursive call on the whole": (
        CONVERSION, induction(Void, App(ih, zero), App(ih, n)),
    ),
    "a recursive call on a rebuilt subject": (
        CONVERSION, App(induction(arrow(Top, Top), ID, App(ih, App(suc, n))), BETA),
    ),
    "a recursive call on the stage of an inner μ with the same names": (
        CONVERSION,
        t.Let(e, True, Top, induction(Top, BETA, t.Let(f, False, arrow(R, Top), ih,
            induction(Top, BETA, App(f, n)))), t.Hole()),
    ),
    "recursion on what is not of the datatype": (
        CONVERSION, t.Match(Empty, (), (), None, on, MU, Family(x, Empty, Void), ()),
    ),
    "a missing case": (
        "match: it has one case",
        t.Match(Nat, (), (), None, zero, None, Family(x, Nat, Void), ()),
    ),
    "a witness of no Is": (
        "σ: the witness",
        t.Match(Nat, (), (), on, zero, None, Family(x, Nat, Void), ()),
    ),
    "a Π for the equal tuple ∀": (
        CONVERSION, Ascribe(All(x, Flag, Flag), Ascribe(Pi(x, Flag, Flag), ID)),
    ),
    "a type for a term": ("name: it is a term", Void),
    "a kind for a type": ("type: it has the form", TypeApp(on, STAR)),
    "a family for a type": ("type: it has the kind", TypeApp(on, Family(X, STAR, X))),
    "a name that nothing verified": ("name: it is in scope", verifier.Global()),
    "a hole": ("term: it has the form", t.Hole()),
}  # fmt: skip


@pytest.mark.parametrize(("rule", "attack"), ATTACKS.values(), ids=ATTACKS)
def test_an_attack_fails_by_the_rule_that_it_breaks(rule, attack):
    assert refusal(define, Void, attack).startswith(rule)


def test_the_leaks_would_prove_false_but_for_the_rule_on_erasure():
    with patch("cedille.verifier.typing.require_erased"):
        for rule, attack in ATTACKS.values():
            if rule == ERASURE:
                define(Void, attack)


def test_a_divergent_side_shows_no_contradiction():
    with pytest.raises(verifier.OutOfSteps):
        define(arrow(Equal(omega(), on), Void), Lam(e, t.Delta(e)), within=budget(20_000))


def wrapper(kind, *constructors):
    return declare([t.Parameter(A, True, kind)], STAR, *constructors)[0]


Not = wrapper(STAR, arrow(arrow(A, Void), D))
Box = wrapper(STAR, arrow(A, D))
Secret = wrapper(STAR, All(x, arrow(A, Void), D))
AtFlag = wrapper(t.KindPi(X, STAR, STAR), arrow(at(A, Flag), D))
Same = declare([t.Parameter(A, True, STAR)], t.KindPi(X, STAR, STAR), at(D, A))[0]
Veiled = define(t.KindPi(X, STAR, STAR), Family(X, STAR, arrow(X, Void)), opaque=True)
BOXED = at(Box, D)
NEGATIVE = {
    "in a parameter": at(Not, D),
    "in a parameter of a parameter": at(Box, at(Not, at(Box, D))),
    "in an erased argument": at(Secret, D),
    "in a family": at(AtFlag, Family(X, STAR, arrow(D, X))),
    "in an index": at(Same, Flag, D),
    "in a parameter that is made an index": at(Same, D, Flag),
    "behind an opaque name": at(Veiled, D),
    "behind a variable": All(F, t.KindPi(X, STAR, STAR), at(F, D)),
    "in a witness": at(builder.IsNat, D),
    "in the second half of an ι": t.Iota(x, D, arrow(D, Void)),
    "in one node at both signs": arrow(BOXED, BOXED),
    "in one argument at both signs": at(Family(X, STAR, arrow(X, X)), BOXED),
}


@pytest.mark.parametrize("argument", NEGATIVE.values(), ids=NEGATIVE)
def test_a_negative_occurrence_cannot_hide(argument):
    assert "positive" in refusal(declare, [], STAR, arrow(argument, D))


NOT_NODES = {"name", "names", "recursion", "constructor", "erased"}


def parts_of(node):
    is_compound = is_dataclass(node) and not isinstance(node, t.Var)
    return {each.name: getattr(node, each.name) for each in fields(node)} if is_compound else {}


def rebuilt(node, change):
    """A copy that shares nothing but names, with `change` applied to each node of it."""
    if isinstance(node, tuple):
        return tuple(rebuilt(each, change) for each in node)
    if parts := parts_of(node):
        node = replace(node, **{k: rebuilt(part, change) for k, part in parts.items() if k not in NOT_NODES})
    return change(node) if isinstance(node, t.Node) else node


def written(node):
    """Equal for nodes that are written alike."""
    if isinstance(node, tuple):
        return tuple(map(written, node))
    parts = parts_of(node)
    return (type(node), *map(written, parts.values())) if parts else node


def shared(node):
    """A copy in which all that is written alike is one object, whatever its names mean."""
    table = {}
    return rebuilt(node, lambda each: table.setdefault(written(each), each))


def subterms(node):
    found = []
    rebuilt(node, lambda each: found.append(each) or each)
    return found


def mutated(random, node, donors):
    def change(each):
        if next(places) not in chosen:
            return each
        parts = parts_of(each)
        kin = donors[tuple(parts)]
        match random.randrange(5):
            case 0 if "name" in parts:
                return replace(each, name=random.choice([x, y, e, b, X]))
            case 1 if parts:
                return type(random.choice(kin))(**parts)
            case 2:
                return random.choice(subterms(each))
            case 3:
                return random.choice(subterms(node))
        return random.choice(kin)

    size = len(subterms(node))
    places, chosen = iter(range(size)), {random.randrange(size) for _ in range(random.choice([1, 1, 2]))}
    return rebuilt(node, change)


def verdict(classifier, body):
    try:
        verifier.define(builder.LABEL, classifier, body, False, budget(20_000))
    except verifier.Refused as refused:
        return refused.rule
    except verifier.OutOfSteps:
        return "limit"
    return "accepted"


@pytest.mark.parametrize("seed", range(3))
def test_no_mutant_of_an_attack_succeeds_and_sharing_changes_no_verdict(seed):
    random, verdicts = Random(seed), Counter()
    pool = [attack for _, attack in ATTACKS.values()]
    donors = defaultdict(list)  # by the names of their parts
    for each in [each for attack in pool for each in subterms(attack)]:
        donors[tuple(parts_of(each))].append(each)
    for _ in range(800):
        mutant = mutated(random, random.choice(pool), donors)
        found = verdict(Void, shared(mutant))
        assert found != "accepted", written(mutant)
        assert found == verdict(Void, rebuilt(mutant, lambda each: each)), written(mutant)
        verdicts[found] += 1
    assert len(verdicts) > 15

"""The second kernel's rules for data, σ and μ."""

import pytest

from cedille.verifier import terms as t
from cedille.verifier.terms import All, App, Case, Equal, ErasedApp, ErasedLam, Family, KindPi, Lam, Pi
from tests.verifier import builder
from tests.verifier.builder import (
    BETA,
    MU,
    STAR,
    A,
    B,
    D,
    F,
    IsNat,
    Nat,
    R,
    Void,
    X,
    a,
    app,
    arrow,
    at,
    convertible,
    declare,
    define,
    ih,
    is_nat,
    lam,
    n,
    refusal,
    suc,
    to_nat,
    w,
    x,
    y,
    zero,
)

OPERATOR = KindPi(X, STAR, STAR)
TYPE = t.Parameter(A, False, STAR)
List, IsList, is_list, _, nil, cons = declare([TYPE], STAR, D, arrow(A, D, D))
Vec, *_ = declare(
    [TYPE], KindPi(n, Nat, STAR), App(D, zero), All(n, Nat, arrow(A, App(D, n), App(D, App(suc, n))))
)
Sink, *_ = declare([TYPE], STAR, arrow(arrow(A, Nat), D))
Tagged, *_ = declare([TYPE], OPERATOR, at(D, A))
Wrap, *_ = declare([t.Parameter(F, False, OPERATOR), TYPE], STAR, arrow(at(F, A), D))
Not = define(OPERATOR, Family(X, STAR, arrow(X, Void)))
Hidden = define(OPERATOR, Family(X, STAR, X), opaque=True)


def match(subject, motive, *cases, datatype=Nat, parameters=(), indices=(), witness=None, recursion=None):
    return t.Match(datatype, parameters, indices, witness, subject, recursion, motive, cases)


def on_nat(if_zero, if_suc, result=Nat, **more):
    """λ n. σ n @(λ x: Nat. result) { zero ➔ if_zero | suc y ➔ if_suc }"""
    return Lam(n, match(n, Family(x, Nat, result), Case((), if_zero), Case((y,), if_suc), **more))


def on_vec(if_cons, **more):
    motive = Family(n, Nat, Family(x, App(at(Vec, Nat), n), Nat))
    more = {"datatype": Vec, "parameters": (Nat,), "indices": (a,), **more}
    body = match(x, motive, Case((), zero), Case((n, x, y), if_cons), **more)
    return All(a, Nat, arrow(App(at(Vec, Nat), a), Nat)), ErasedLam(a, Lam(x, body))


ENDO = arrow(Nat, Nat)
ONE = App(suc, zero)
copy = define(ENDO, on_nat(zero, App(suc, App(ih, y)), recursion=MU))


def test_case_analysis():
    pred = define(ENDO, on_nat(zero, y))
    assert convertible(App(pred, ONE), zero)
    assert not convertible(App(pred, ONE), ONE)


def test_induction():
    step = t.Rho(App(ih, y), a, Equal(App(suc, a), App(suc, y)), BETA)
    define(Pi(n, Nat, Equal(App(copy, n), n)), on_nat(BETA, step, Equal(App(copy, x), x), recursion=MU))


def test_indices_and_equal_shapes():
    length = define(*on_vec(App(suc, App(ErasedApp(ih, n), y)), recursion=MU))
    assert convertible(App(length, app(cons, zero, nil)), ONE)
    assert not convertible(suc, cons)


def test_a_case_learns_its_indices():
    motive = Family(n, Nat, Family(x, Nat, Equal(n, zero)))
    Zero, *_ = declare([], KindPi(n, Nat, STAR), App(D, zero))
    proof = match(x, motive, Case((), BETA), datatype=Zero, indices=(a,))
    define(All(a, Nat, arrow(App(Zero, a), Equal(a, zero))), ErasedLam(a, Lam(x, proof)))


def test_witnesses():
    cast = App(ErasedApp(at(to_nat, R), w), y)
    inner = match(y, Family(x, R, Nat), Case((), cast), Case((y,), App(ih, y)), witness=w)
    parity = define(ENDO, on_nat(zero, inner, recursion=MU))
    assert convertible(App(parity, App(suc, App(suc, ONE))), zero)
    define(ENDO, on_nat(zero, y, witness=is_nat))


def test_the_motive_may_give_the_abstract_type():
    Box, *_, box = declare([], STAR, arrow(D, D))
    proof = match(x, Family(x, R, R), Case((y,), y), datatype=Box, recursion=MU)
    peel = define(arrow(Box, Box), Lam(x, proof))
    assert convertible(App(peel, App(box, a)), a)


def test_no_constructors():
    Empty, *_ = declare([], STAR)
    define(arrow(Empty, Void), Lam(x, match(x, Family(x, Empty, Void), datatype=Empty)))


def test_search_drop_their_parameters():
    parameters = [t.Parameter(a, False, Nat), t.Parameter(n, True, Nat)]
    Is, IsIs, is_is, to_is, same = declare(parameters, STAR, arrow(Equal(a, n), D))
    whole = app(Is, zero, ONE)
    define(arrow(Equal(zero, ONE), whole), ErasedApp(App(same, zero), ONE))
    define(at(app(IsIs, zero, ONE), whole), ErasedApp(App(is_is, zero), ONE))
    assert convertible(App(to_is, zero), builder.ID)
    assert convertible(App(same, zero), App(same, ONE))


def test_binders_behind_a_definition():
    Arrow = define(OPERATOR, Family(X, STAR, All(A, STAR, arrow(A, X))))
    Some, *_ = declare([], STAR, at(Arrow, D))
    unpack = match(x, Family(x, Some, Nat), Case((B, y), t.Let(a, True, B, y, zero)), datatype=Some)
    define(arrow(Some, Nat), Lam(x, unpack))


@pytest.mark.parametrize("recursion", [None, MU])
def test_an_index_may_mention_the_datatype_where_that_is_no_occurrence(recursion):
    Unused, *_, unused = declare([TYPE], STAR, D)
    Marked, *_ = declare([], OPERATOR, at(D, at(Unused, at(D, Nat))))
    case = Case((), at(unused, at(Marked, Nat)))
    motive = Family(X, STAR, Family(y, at(Marked, X), X))
    body = match(x, motive, case, datatype=Marked, indices=(A,), recursion=recursion)
    define(All(A, STAR, arrow(at(Marked, A), A)), ErasedLam(A, Lam(x, body)))


def test_closing_a_name_does_not_hide_the_arguments_of_a_constructor():
    Step = define(OPERATOR, Family(X, STAR, arrow(Nat, X)))
    Boxed, *_ = declare([], STAR, at(Step, D))
    unboxed = match(x, Family(x, Boxed, Nat), Case((y,), y), datatype=Boxed)
    define(arrow(Boxed, Nat), Lam(x, t.Close(Step, unboxed)))


POSITIVE = [
    arrow(Nat, D),
    arrow(arrow(D, Nat), Nat),
    at(Not, at(Not, D)),
    t.Iota(x, D, D),
    at(List, at(List, D)),
    at(Sink, at(Sink, D)),
    at(Wrap, List, D),
    at(Family(X, STAR, Nat), at(Not, D)),
]
NOT_POSITIVE = [
    arrow(D, Nat),
    All(x, D, Nat),
    at(Not, D),
    t.Iota(x, at(Not, D), Nat),
    t.Iota(x, Nat, at(Not, D)),
    arrow(at(List, D), Nat),
    at(List, at(Not, D)),
    at(Sink, D),
    at(Wrap, Not, D),
    at(Wrap, Family(X, STAR, at(Not, D)), Nat),
    at(Tagged, D, Nat),
    at(Tagged, Nat, D),
    at(Hidden, D),
    at(Hidden, at(List, D)),
    at(Hidden, at(Not, D)),
    at(IsNat, D),
    at(IsList, D, Nat),
    All(F, OPERATOR, at(F, D)),
    All(F, KindPi(X, OPERATOR, STAR), at(F, Family(X, STAR, D))),
    All(F, KindPi(X, OPERATOR, STAR), at(F, at(Wrap, Family(X, STAR, D)))),
]


@pytest.mark.parametrize("argument", POSITIVE)
def test_positive(argument):
    assert len(declare([], STAR, arrow(argument, D))) == 5


@pytest.mark.parametrize("argument", NOT_POSITIVE)
def test_not_positive(argument):
    assert (
        refusal(declare, [], STAR, arrow(argument, D)) == "constructor: the datatype occurs only positively"
    )


@pytest.mark.parametrize(
    ("rule", "declaration"),
    [
        ("type: it has the form of one", ([t.Parameter(A, False, t.Hole())], STAR)),
        ("data: it has a kind", ([], Nat)),
        ("name: it is in scope, or verified", ([], KindPi(x, D, STAR))),
        ("type: it has the kind that its place needs", ([], OPERATOR, D)),
        ("constructor: its type ends in the datatype", ([], STAR, arrow(D, Void))),
        ("constructor: its type ends in the datatype", ([], STAR, All(D, STAR, D))),
        ("constructor: its type ends in the datatype", ([], STAR, at(List, D))),
        ("constructor: the datatype occurs only positively", ([], OPERATOR, at(D, at(D, Nat)))),
    ],
)
def test_declarations_refused(rule, declaration):
    assert refusal(declare, *declaration) == rule


MOTIVE = Family(x, Nat, Nat)
CASES = Case((), zero), Case((y,), y)
CONVERSION = "conversion: the term's type is the goal"


@pytest.mark.parametrize(
    ("rule", "stated", "term"),
    [
        ("match: it names a datatype", ENDO, on_nat(zero, y, datatype=Void)),
        ("match: it has all parameters and indices", ENDO, on_nat(zero, y, parameters=(Nat,))),
        ("match: it has all parameters and indices", *on_vec(zero, indices=())),
        ("name: it is a term", *on_vec(zero, indices=(Nat,))),
        ("type: it has the kind that its place needs", *on_vec(zero, parameters=(List,))),
        ("type: it has the kind that its place needs", Nat, match(zero, Family(X, STAR, Nat), *CASES)),
        ("match: it has one case for each constructor", Nat, match(zero, MOTIVE, CASES[0])),
        ("case: it names each argument", Nat, match(zero, MOTIVE, CASES[0], CASES[0])),
        ("μ: it takes no witness", ENDO, on_nat(zero, zero, witness=is_nat, recursion=MU)),
        ("match: it names a datatype", ENDO, on_nat(zero, y, datatype=IsNat)),
        ("σ: the witness has Is/D ·R", ENDO, on_nat(zero, y, witness=zero)),
        ("σ: the witness has Is/D ·R", ENDO, on_nat(zero, y, witness=at(nil, Nat))),
        ("σ: the witness has Is/D ·R", *on_vec(zero, witness=at(is_list, Nat))),
        (
            "μ: the motive is positive",
            arrow(Nat, ENDO),
            on_nat(lam(a, zero), ih, arrow(R, Nat), recursion=MU),
        ),
        ("name: it is in scope, or verified", ENDO, on_nat(zero, zero, Equal(ih, ih), recursion=MU)),
        ("erasure: no erased variable", *on_vec(n)),
        (
            "erasure: no erased variable",
            arrow(Nat, Equal(zero, zero)),
            on_nat(BETA, t.Beta(w), Equal(zero, zero), recursion=MU),
        ),
        (CONVERSION, ENDO, on_nat(zero, App(ih, n), recursion=MU)),
        (CONVERSION, ENDO, on_nat(zero, y, recursion=MU)),
        (CONVERSION, Nat, match(builder.on, MOTIVE, *CASES)),
        (CONVERSION, Void, match(zero, MOTIVE, *CASES)),
        (CONVERSION, *on_vec(zero, indices=(zero,))),
        ("β: the sides are equal", Pi(n, Nat, Equal(n, zero)), on_nat(BETA, BETA, Equal(x, zero))),
    ],
)
def test_matches_refused(rule, stated, term):
    assert refusal(define, stated, term) == rule

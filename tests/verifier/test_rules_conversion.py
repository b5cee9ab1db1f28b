"""The second kernel's conversion and separation, and the work that they take."""

from functools import reduce

import pytest

from cedille import verifier
from cedille.verifier import terms as t
from cedille.verifier.terms import All, App, Equal, ErasedLam, Family, KindPi, Lam, Pi
from tests.verifier import builder
from tests.verifier.builder import (
    ID,
    STAR,
    Flag,
    X,
    a,
    app,
    arrow,
    at,
    b,
    budget,
    convertible,
    define,
    e,
    f,
    ih,
    lam,
    n,
    off,
    omega,
    on,
    suc,
    x,
    y,
    z,
    zero,
)

Church = define(STAR, All(X, STAR, arrow(arrow(X, X), X, X)))
none = define(Church, ErasedLam(X, lam(f, z, z)))
more = define(arrow(Church, Church), Lam(n, ErasedLam(X, lam(f, z, App(f, app(at(n, X), f, z))))))
add = define(arrow(Church, Church, Church), lam(a, b, app(at(a, Church), more, b)))
times = define(arrow(Church, Church, Church), lam(a, b, app(at(a, Church), App(add, b), none)))


def nest(function, count, start):
    return reduce(lambda inner, _: function(inner), range(count), start)


def loop():
    return define(Equal(on, on), t.Beta(omega()))


def switch(subject, if_zero=on, if_suc=y, recursion=None):
    branches = t.Branch(zero, (), if_zero), t.Branch(suc, (y,), if_suc)
    return t.Switch(subject, recursion, branches)


ten = define(Church, nest(lambda inner: App(more, inner), 10, none))


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (Lam(x, App(f, x)), f),
        (Lam(x, App(suc, x)), suc),
        (App(lam(y, a, y), a), Lam(x, a)),
        (app(on, a, omega()), a),
        (omega(), omega()),
        (App(f, omega()), App(Lam(z, App(z, omega())), f)),
        (loop(), loop()),
        (App(Lam(x, omega()), a), loop()),
        (app(add, omega(), App(ID, a)), app(add, omega(), a)),
        (switch(omega()), switch(omega())),
        (switch(zero), on),
        (switch(App(suc, a)), a),
        (switch(a), t.Switch(App(ID, a), None, switch(a).branches[::-1])),
        (switch(App(suc, App(suc, zero)), if_suc=App(ih, y), recursion=ih), on),
        (switch(App(suc, a), if_suc=ih, recursion=ih), Lam(x, switch(x, if_suc=ih, recursion=ih))),
        (switch(Lam(x, App(zero, x))), on),
        (switch(lam(x, y, app(suc, App(Lam(z, a), x), x, Lam(z, App(y, z))))), a),
    ],
)
def test_equal(left, right):
    assert convertible(left, right)
    assert convertible(right, left)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (a, b),
        (App(f, a), App(f, b)),
        (App(f, a), app(f, a, a)),
        (App(on, a), App(on, b)),
        (App(on, a), App(off, a)),
        (App(ID, a), App(Lam(x, b), a)),
        (app(f, a, App(on, a), a), app(f, a, App(on, a), b)),
        (zero, suc),
        (switch(a), switch(b)),
        (switch(a), switch(a, off)),
        (switch(a), switch(a, recursion=ih)),
        (switch(a), t.Switch(a, None, switch(a).branches[:1])),
        (switch(App(zero, a)), on),
        (switch(suc, if_suc=on), on),
        (switch(Lam(x, App(suc, x)), if_suc=on), on),
        (switch(Lam(x, App(zero, a))), on),
        (switch(Lam(x, app(suc, x, x))), ID),
        (switch(lam(x, y, app(zero, y, x))), on),
    ],
)
def test_different(left, right):
    assert not convertible(left, right)
    assert not convertible(right, left)


def separate(left, right):
    try:
        define(Pi(a, Flag, arrow(Equal(left, right), builder.Void)), lam(a, e, t.Delta(e)))
    except verifier.Refused as refused:
        assert refused.rule == "δ: the sides are separate"
        return False
    return True


def numeral(size):
    return nest(lambda inner: App(suc, inner), size, zero)


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (on, off, True),
        (ID, Lam(x, App(x, x)), True),
        (zero, App(suc, a), True),
        (Lam(x, app(x, omega(), numeral(200))), Lam(x, app(x, omega(), numeral(201))), True),
        (App(suc, app(times, ten, ten)), App(suc, App(more, app(times, ten, ten))), True),
        (ID, lam(x, y, App(x, y)), False),
        (App(a, on), App(a, off), False),
        (a, on, False),
        (zero, on, False),
        (zero, Lam(x, App(zero, x)), False),
        (switch(a), switch(a, off), False),
        (App(suc, a), App(suc, zero), False),
    ],
)
def test_separation(left, right, expected):
    assert separate(left, right) == separate(right, left) == expected


@pytest.mark.parametrize("decide", [convertible, separate])
def test_running_out_of_steps_decides_nothing(decide):
    with pytest.raises(verifier.OutOfSteps):
        decide(App(suc, omega()), App(suc, on))


def test_a_poll_can_cancel():
    class Cancelled(BaseException):
        pass

    def poll():
        raise Cancelled

    left, right = app(times, ten, app(times, ten, ten)), app(times, app(times, ten, ten), ten)
    with pytest.raises(Cancelled):
        convertible(left, right, verifier.Budget(10**6, poll))
    assert convertible(left, right)


def test_steps_grow_with_the_numeral_and_not_with_what_came_before():
    def steps(zeros):
        left = nest(lambda inner: app(times, ten, inner), zeros - 1, ten)
        right = nest(lambda inner: app(times, inner, ten), zeros - 1, ten)
        within = budget(10**6)
        assert convertible(left, right, within)
        return within.spent

    assert steps(2) == steps(2)
    assert steps(4) < 100 * 10**4


def test_a_fact_about_a_definition_does_not_unfold_all_before_it():
    step, spent = more, []
    for _ in range(40):
        rest = App(more, App(step, none))
        step = define(arrow(Church, Church), Lam(n, app(add, n, rest)))
        within = budget()
        assert convertible(App(step, none), rest, within)
        spent.append(within.spent)
    assert spent[-1] == spent[5]


Both = define(KindPi(X, STAR, KindPi(X, STAR, STAR)), Family(X, STAR, Family(y, STAR, arrow(X, y))))


@pytest.mark.parametrize(
    "double", [lambda T: at(Both, T, T), lambda T: arrow(arrow(Flag, T), arrow(Flag, T))]
)
def test_shared_types_are_not_walked_as_trees(double):
    stated = All(X, STAR, arrow(nest(double, 40, X), nest(double, 40, X)))
    define(stated, ErasedLam(X, ID), within=budget(5_000))


def test_deep_binders_take_linear_steps():
    stated = All(X, STAR, Pi(z, X, nest(lambda inner: All(y, X, Pi(x, Equal(y, z), inner)), 1000, X)))
    term = ErasedLam(X, Lam(z, nest(lambda inner: ErasedLam(y, Lam(x, inner)), 1000, z)))
    define(stated, term, within=budget(20_000))


def test_a_guess_that_diverges_leaves_most_of_a_small_budget():
    assert convertible(app(on, a, omega()), app(on, a, b), budget(10_000))


def test_a_divergent_term_equals_itself_after_the_credit_for_guesses_is_spent():
    left, right = (nest(lambda inner: App(more, inner), 2000, omega()) for _ in range(2))
    assert convertible(left, right, budget(100_000))

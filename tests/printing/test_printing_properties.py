"""Printing a core term and reading it back gives the same tree."""

import pytest
from hypothesis import given, settings

from cedille.check import judgements as judge
from cedille.check.context import Context, Session
from cedille.core.alpha_equivalence import alike
from cedille.core.budget import Budget
from cedille.core.erasure import erase
from cedille.core.terms import STAR, Apply, Binding, Case, Equation, Lambda, Match, Quantifier, Sort, Variable
from cedille.printing.text import show
from cedille.syntax.parser import parse_expression
from tests.support.checking import load
from tests.support.choices import choices
from tests.support.verdicts import PRELUDE

# Few, and partly those of globals, so that the printer often has to rename.
NAMES = ["x", "y", "x'", "_", "zero", "Nat"]


@pytest.fixture(scope="module")
def module():
    return load(PRELUDE)[1]


@pytest.fixture(scope="module")
def names(module):
    return {name: alias.term for name, alias in module.names(len(module.units)).items()}


def read(module, text, judgement):
    session = Session(module.scope(len(module.units)), Budget(), tracing=False)
    result = judgement(Context(session), parse_expression(text))
    assert [problem.summary for problem in session.problems] == [], text
    return result


class Generator:
    """Random closed terms and well-kinded types over the prelude."""

    def __init__(self, names, random):
        self.names = names
        self.random = random

    def variable(self, sort=Sort.TERM):
        return Variable(self.random.choice(NAMES), sort)

    def leaf(self, scope, sort, *names):
        return self.random.choice([x for x in scope if x.sort is sort] * 2 + [self.names[n] for n in names])

    def term(self, depth, scope):
        form = self.random.choice(["leaf", "λ", "λ", "apply", "apply", "match"] if depth else ["leaf"])
        if form == "leaf":
            return self.leaf(scope, Sort.TERM, "zero", "id")
        if form == "λ":
            x = self.variable()
            return Lambda(x, self.term(depth - 1, [*scope, x]))
        if form == "apply":
            return Apply(self.term(depth - 1, scope), self.term(depth - 1, scope))
        recursion = self.random.choice([(), (self.variable(),)])
        cases = []
        for name, arity in (("nil", 0), ("cons", 2)):
            bound = tuple(self.variable() for _ in range(arity))
            cases.append(
                Case(self.names[name].body, bound, self.term(depth - 1, [*scope, *recursion, *bound]))
            )
        return Match(self.term(depth - 1, scope), tuple(cases), recursion)

    def type(self, depth, scope):
        form = self.random.choice(["leaf", "term", "term", "type", "equation", "list"] if depth else ["leaf"])
        if form == "leaf":
            return self.leaf(scope, Sort.TYPE, "Nat", "Top")
        if form == "equation":
            return Equation(self.term(depth - 1, scope), self.term(depth - 1, scope))
        if form == "list":
            return Apply(self.names["List"], self.type(depth - 1, scope))
        x = self.variable(Sort.TERM if form == "term" else Sort.TYPE)
        body = self.type(depth - 1, [*scope, x])
        if form == "term":
            quantifier = self.random.choice([Quantifier.PI, Quantifier.FORALL, Quantifier.IOTA])
            return Binding(quantifier, x, self.type(depth - 1, scope), body)
        if self.random.random() < 0.3:
            return Apply(Binding(Quantifier.LAMBDA, x, STAR, body), self.type(depth - 1, scope))
        return Binding(Quantifier.FORALL, x, STAR, body)

    def kind(self, depth):
        if not depth or self.random.random() < 0.3:
            return STAR
        if self.random.random() < 0.5:
            return Binding(Quantifier.PI, self.variable(), self.type(depth, []), self.kind(depth - 1))
        return Binding(Quantifier.PI, self.variable(Sort.TYPE), self.kind(depth - 1), self.kind(depth - 1))


@pytest.mark.parametrize(
    ("generate", "judgement"),
    [
        pytest.param(lambda source: source.term(5, []), judge.untyped, id="terms"),
        pytest.param(lambda source: source.type(6, []), judge.proper_type, id="types"),
        pytest.param(lambda source: source.kind(4), judge.kind, id="kinds"),
    ],
)
@settings(max_examples=300)
@given(random=choices(250))
def test_random_trees_read_back(module, names, generate, judgement, random):
    width = random.choice([None, 20, 80])
    tree = generate(Generator(names, random))
    text = show(tree, module.spellings(), width=width)
    assert alike(read(module, text, judgement), tree, names=False), text


@pytest.mark.parametrize(
    "source",
    [
        "Λ A: ★. Λ n: Nat. λ v: Vec ·A n. λ a: A. vcons ·A -n a v",
        "λ p: (ι n: Nat. ι m: Nat. Top). suc (id p).2.1",
        "[n = zero] - {m = n} - [A ◂ ★ = Nat] - const ·A ·{m ≃ m} n β",
        "λ n: Nat. λ e: {n ≃ zero}. χ {zero ≃ n} - ς (ρ e - β{| λ x. x x |})",
        "λ n: Nat. λ e: {n ≃ zero}. φ ς e - (id zero) {n}",
        "λ e: {tt ≃ ff}. suc (δ Nat - id e)",
        "close id - open id - [zero, β{zero} @n. {n ≃ zero}]",
        "μ go. zero @(λ _: Nat. Top) { zero ➔ β | suc k ➔ σ<isType/go> k { zero ➔ β | suc j ➔ go j } }",
    ],
)
def test_annotated_terms_read_back_with_their_type_and_erasure(module, source):
    term, type_ = read(module, source, judge.synthesize)
    text = show(term, module.spellings())
    again = read(module, text, lambda ctx, node: judge.check(ctx, node, type_))
    assert alike(erase(again), erase(term), names=False), text

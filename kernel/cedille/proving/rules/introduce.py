"""λ x. ●     for     Π x: A. B"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from cedille.analysis.heads import as_product
from cedille.core.erasure import free_variables
from cedille.core.evaluation import domain, instantiate
from cedille.core.terms import Binding, Quantifier, Thunk, Variable
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.computing.briefly import equation_sides, is_proposition
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.text.script import Binder, Script


def introduce(goal: Judgement, prove: Prove) -> Iterator[Script]:
    if found := introduced(goal):
        x, is_made_up, inner = found
        symbol, is_implied = "Λ" if x.erased else "λ", x.erased and goal.here.ctx.session.scope.extended
        yield from (Binder(symbol, x.name, is_made_up, each, is_implied) for each in prove(inner))


def introduced(goal: Judgement) -> tuple[Variable, bool, Judgement] | None:
    """Its first variable, whether the type has no use for a name of that, and the goal that is left."""
    here = goal.here
    if (product := as_product(here.machine.whnf(goal.type))) is None:
        return None
    assert isinstance(product.term, Binding)
    old, type_ = product.term.variable, domain(product)
    stem = next(iter(goal.names), "") or (old.name == "_" and _stem(here, type_)) or here.stem(old, type_)
    x = Variable(here.fresh(stem), old.sort, product.term.quantifier is Quantifier.FORALL, type_)
    rest = instantiate(product, Thunk(x))
    inner = replace(goal, known=goal.known.changed([x]), type=rest, names=goal.names[1:])
    return x, old not in free_variables(product.term.body, erased=False), inner


def _stem(here: Vocabulary, type_: Thunk) -> str:
    if equation_sides(here, type_):
        return "e" if "eq" in here.top_level else "eq"
    return "hyp" * is_proposition(here, type_)

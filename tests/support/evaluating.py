"""Evaluating a term in a module that is held in memory."""

from functools import cache

from cedille.analysis.evaluating.given_term import read_term
from cedille.core.budget import DEFAULT_STEPS, Budget
from cedille.core.conversion import Conversion
from cedille.core.machine import Machine
from cedille.core.terms import Thunk
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Limits, Settings
from cedille.reduction.machine import Strategy
from tests.support.checking import CORPUS, path_of

STRATEGIES = ("normal", "cbn", "cbv")
DATA = """module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
add ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. μ rec. m { zero ➔ n | suc p ➔ suc (rec p) }.
two = suc (suc zero).
"""


@cache
def module_of(main, **others):
    """A module with no errors. It may import the corpus, and the modules given as keywords."""
    project = Project(Settings(import_paths=(CORPUS,)), tracing=False)
    for name, text in {**others, "main": main}.items():
        project.set_buffer(path_of(name), text)
    module = project.check([path_of("main")])[-1]
    assert diagnostics(project, module) == []
    return module


def evaluator(module, term, steps=DEFAULT_STEPS):
    found = read_term(module, term, Limits(steps=steps))
    assert not isinstance(found, list), (term, found)
    return found


def evaluate(module, term, strategy="normal", *, raw=False):
    return evaluator(module, term).result(Strategy(strategy), raw=raw)


def convertible(module, left, right):
    """By the checker's conversion, which shares no code with the strategies."""
    sides = [Thunk(evaluator(module, side).term) for side in (left, right)]
    return Conversion(Machine(Budget())).equal(*sides)

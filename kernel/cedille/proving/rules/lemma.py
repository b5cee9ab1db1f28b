"""fLemma x h     where a new lemma states the goal, for the variables and hypotheses that it needs"""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass

from cedille.analysis.heads import classifier_of
from cedille.check.aliases import Alias, quantify, variables
from cedille.check.cases import Subject
from cedille.core.erasure import free_variables
from cedille.core.terms import Parameter, Sort, Term, Thunk, Variable, bind
from cedille.editing.vocabulary import Vocabulary
from cedille.proving.computing.briefly import conclusion_of, equation_sides, simplified
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.rules.arguments import calls
from cedille.proving.text.script import Script, Tight
from cedille.syntax import surface


@dataclass(frozen=True, slots=True)
class Generalisation:
    binders: Sequence[Parameter]
    result: Term

    @property
    def variables(self) -> list[Variable]:
        return list(variables(self.binders))

    @property
    def type(self) -> Term:
        return quantify(self.binders, self.result, None)


def lemma_stem(declaration: surface.Node) -> str:
    name = declaration.name.text if isinstance(declaration, surface.Definition) else "_"
    return "lemma" if name == "_" else f"{name}Lemma"


def by_the_lemma(
    name: str, lemma: Alias, given: Sequence[Variable], goal: Judgement, prove: Prove
) -> Iterator[Script]:
    """With these for its first arguments."""
    every = goal.known.library.given_by(name, lemma.term, lemma.classifier())
    if fact := next((each for each in every if len(each.steps) == len(given)), None):
        for call in calls(goal, fact, fact.unifier(dict(zip(fact.arguments, given, strict=True))), prove):
            yield call if goal.reflexivity == "β" else ("ρ ", Tight(call), " - ", goal.reflexivity)


def generalised(goal: Judgement) -> Generalisation:
    """Over the variables that it mentions and the hypotheses about them, and so on from those; over all if it
    mentions no term.

    A subterm becomes a value of its datatype, and the induction hypotheses are left behind.
    """
    here, session = goal.here, goal.here.ctx.session
    replaced = {each: each.definition for each in here.context if each.definition}
    for subterms, (datatype, parameters) in session.evidence.items():
        whole = Subject(datatype, parameters, [], Thunk(subterms))
        replaced[subterms] = whole.instance(datatype.type)
        replaced[session.witnesses[subterms]] = whole.instance(datatype.evidence)

    def outside(type_: Thunk) -> Term:
        term = here.ctx.quote(type_)
        while not replaced.keys().isdisjoint(free_variables(term, erased=False)):
            term = here.ctx.quote(Thunk(term, bind([*replaced], [*replaced.values()])))
        return term

    recursions = {each.name.removeprefix("Type/") for each in session.evidence}
    types = {
        each: outside(classifier_of(each))
        for each in here.context
        if each.classifier and not each.module and each not in replaced and each.name not in recursions
    }
    result = outside(goal.type)
    if is_equation := bool(equation_sides(here, goal.type)):
        result = simplified(here, Thunk(result))
    needed = set(free_variables(result, erased=False))
    terms = _local_terms(needed)
    named = [each for each in here.variables.values() if each in types]
    needed.update(it for it in named if equation_sides(here, Thunk(types[it])) or not (terms or is_equation))
    hypotheses = [each for each in named if not _is_a_continuation(here, types[each], needed)]
    while near := [it for it in hypotheses if not terms.isdisjoint(free_variables(types[it]))]:
        needed.update(near)
        hypotheses = [each for each in hypotheses if each not in near]
        terms = _local_terms(x for each in near for x in free_variables(types[each]))
    for each in reversed(types):
        if each in needed:
            needed |= free_variables(types[each], erased=False)
    return Generalisation([Parameter(each, types[each]) for each in types if each in needed], result)


def _local_terms(variables: Iterable[Variable]) -> set[Variable]:
    return {each for each in variables if each.sort is Sort.TERM and not each.module}


def _is_a_continuation(here: Vocabulary, type_: Term, needed: Container[Variable]) -> bool:
    """Whether it ends in a type variable that the goal has nothing to do with."""
    end = here.ctx.quote(conclusion_of(here, Thunk(type_)))
    return end in here.context and end not in needed

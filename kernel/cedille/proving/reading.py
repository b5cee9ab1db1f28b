"""From a hole to goals: its context as facts, and the functions around it as induction hypotheses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from cedille.analysis.cursor import trace_of
from cedille.analysis.heads import classifier_of
from cedille.check.aliases import applied, quantify, variables
from cedille.core.erasure import variables_of
from cedille.core.evaluation import Neutral, instantiate
from cedille.core.terms import Definition, Equation, Parameter, Sort, Term, Thunk, Variable, bind
from cedille.editing.vocabulary import Vocabulary
from cedille.extended.state import all_locals
from cedille.proving.branches import cases_around
from cedille.proving.goal import Fact, Goal, Theorem
from cedille.proving.judgement import Judgement
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.site import HoleSite
from cedille.syntax import surface
from cedille.syntax.surface import Mode


def functions_around(site: HoleSite) -> dict[Variable, surface.Definition]:
    """Those whose clauses the hole is in, and those that `&` joins to them."""
    members = site.path[0].members if isinstance(site.path[0], surface.Mutual) else []
    nodes = [it for it in (*members, *site.path) if isinstance(it, surface.Definition)]
    by_name = {each.name: each for each in nodes if isinstance(each.body, surface.Clauses)}
    binders = trace_of(site.unit).binders
    return {x: by_name[name] for x in site.context.locals() if (name := binders.get(x)) in by_name and name}


def is_the_theorem(site: HoleSite) -> bool:
    """Whether the hole is the body of a definition that has a type, or has only `λ`s above it."""
    tree, *inner = site.path
    is_body = isinstance(tree, surface.Definition) and bool(tree.classifier) and inner[0] is tree.body
    return is_body and all(isinstance(it, surface.Abstraction | surface.Parens) for it in inner[:-1])


def statement_of(site: HoleSite) -> Term:
    """The goal under its whole context, and what the cases around it say.

    Under a plain `μ` a subterm is any value, and the induction hypothesis holds of each that has a name.
    """
    here, recursive = site.here, set(functions_around(site))
    local = [x for x, _ in reversed(list(all_locals(site.context)))]
    values = {x: x.definition for x in local if x.definition and x not in recursive}
    known = [Thunk(Equation(it.subject, it.pattern)) for it in cases_around(site)]
    for stage, witness, ih in zip(local, local[1:], local[2:], strict=False):
        if stage in site.evidence:
            datatype, parameters = site.evidence[stage]
            values[stage] = _instance(datatype.type, parameters)
            values[witness] = _instance(datatype.evidence, parameters)
            known += _at_the_subterms(here, ih, stage, local)
            recursive.add(ih)
    local = [x for x in local if x not in recursive]

    def closed(type_: Thunk) -> Term:
        term = here.ctx.quote(type_)
        for x in reversed(local):
            term = here.ctx.quote(Thunk(term, bind([x], [values[x]]))) if x in values else term
        return term

    binders = [Parameter(x, closed(classifier_of(x))) for x in local if x not in values]
    binders += [
        Parameter(Variable("_"), closed(each)) for each in known if recursive.isdisjoint(variables_of(each))
    ]
    return quantify(binders, closed(site.goal), None)


def _at_the_subterms(
    here: Vocabulary, ih: Variable, stage: Variable, local: list[Variable]
) -> Iterator[Thunk]:
    for x in local:
        type_, rest = here.machine.whnf(classifier_of(x)) if x.classifier else None, classifier_of(ih)
        if isinstance(type_, Neutral) and type_.head is stage:
            for argument in (*type_.arguments(), Thunk(x)):
                product = here.machine.whnf(rest)
                assert isinstance(product, Thunk)
                rest = instantiate(product, argument)
            yield rest


def _instance(name: Definition, parameters: list[Thunk]) -> Thunk:
    own = variables(name.parameters)
    return Thunk(applied(name, own), bind(own, parameters))


class ContextReader:
    """`top` has the module's parameters alone, and `goal` the hole's context too.

    With a `judgement` it reads that, which is of a place inside a proof for the hole.
    """

    def __init__(self, site: HoleSite, logic: Formulas, judgement: Judgement | None = None) -> None:
        self._site, self._logic, self._functions = site, logic, functions_around(site)
        self._here = here = judgement.here if judgement else logic.here
        self._proofs: dict[Variable, Fact] = {}
        logic.evidence = {**logic.evidence, **here.ctx.session.evidence}
        self.top = goal = Goal(
            logic, logic.falsity, names=frozenset(x.name for x in here.context if x.module)
        )
        hidden = [x for x in logic.here.context if x in self._functions and x not in here.context]
        for x in (*here.context, *hidden):
            if x not in logic.evidence and x not in here.ctx.session.witnesses.values():
                goal = self._with(goal, x)
                self.top = goal if x.module else self.top
        self.goal = replace(
            goal,
            target=logic.if_readable(partial(logic.formula, judgement.type if judgement else site.goal))
            or logic.unread(),
            names=frozenset(x.name for x in (*site.context.variables(), *here.context)),
            is_erased=judgement.known.is_erased if judgement else site.is_erased,
            way=judgement.way if judgement else (),
        )

    def _with(self, goal: Goal, x: Variable) -> Goal:
        logic, is_named = self._logic, self._here.variables.get(x.name) is x or x not in self._here.context
        node, type_ = logic.declared(x, is_named)
        logic.budget.tick(15)
        if type_ is None:
            return goal
        if x.definition and not node.head.erased and is_named:
            goal = replace(goal, aliases={**goal.aliases, logic.variables[x]: Fact(type_, node)})
        goal = goal if x.definition else replace(goal, types={**goal.types, node: type_})
        if x.sort is Sort.TERM and is_named and not (x.definition and logic.is_data(type_)):
            self._proofs[x] = fact = Fact(type_, node)
            return goal if x in self._functions or self._stage_taken(x) else goal.knowing(fact)
        return goal

    def _stage(self, type_: Thunk) -> Variable | None:
        value = self._logic.machine.whnf(type_)
        head = value.head if isinstance(value, Neutral) else None
        return head if isinstance(head, Variable) and head in self._logic.evidence else None

    def _stage_taken(self, x: Variable) -> tuple[int, Variable] | None:
        """Of the `ih` of a plain `μ`: which argument is a subterm, and of what type."""
        binders = enumerate(self._logic.here.telescope(classifier_of(x))) if self._logic.evidence else ()
        return next(
            ((at, stage) for at, (each, _) in binders if (stage := self._stage(classifier_of(each)))), None
        )

    def goals(self) -> Iterator[Goal]:
        """One for each argument on which the recursion may go down."""
        found = [*self._under_fixpoints(), *self._in_clauses()]
        return iter(found or [self.goal])

    def _inductive(self, theorems: list[Theorem], subterms: set[Variable]) -> Goal:
        facts = {self._proofs[x] for x in subterms if x in self._proofs}
        pending = tuple(
            [
                replace(each, subterm_of=theorems[0].whole) if each in facts else each
                for each in self.goal.pending
            ]
        )
        return replace(self.goal, pending=pending, theorems=tuple(theorems))

    def _under_fixpoints(self) -> Iterator[Goal]:
        for x, fact in reversed(self._proofs.items()):
            if taken := self._stage_taken(x):
                subterms = {each for each in self._proofs if self._stage(classifier_of(each)) is taken[1]}
                yield self._inductive([Theorem(fact.formula, fact.proof, taken[0], taken[1])], subterms)

    def _in_clauses(self) -> Iterator[Goal]:
        logic, path = self._logic, self._site.path
        for x, node in self._functions.items():
            clause = next((it for owner, it in pairwise(path) if owner is node.body), None)
            if not isinstance(clause, surface.Clause) or x not in self._proofs:
                continue
            binders = logic.telescope(self._proofs[x].formula).binders
            columns = [at for at, each in enumerate(binders) if each.mode is Mode.PLAIN]
            for position, pattern in zip(columns, clause.patterns, strict=False):
                names = [each.text for each in surface.walk(pattern) if isinstance(each, surface.Name)]
                bound = {it for name in names if (it := logic.here.variables.get(name))}
                if not isinstance(surface.unparenthesised(pattern), surface.Name):
                    yield from [self._inductive(list(self._theorems(x, position, pattern)), bound)] * bool(
                        bound
                    )
                elif bound and binders[position].type.head in logic.datatype_of:
                    yield self._inductive(
                        list(self._theorems(x, position, logic.variables[bound.pop()])), set()
                    )

    def _theorems(self, own: Variable, position: int, whole: object) -> Iterator[Theorem]:
        """Another function that `&` joins to it may take the subterm in any place."""
        telescope = self._logic.telescope
        datatype = telescope(self._proofs[own].formula).binders[position].type.head
        members = tree.members if isinstance(tree := self._site.path[0], surface.Mutual) else []
        joined = [x for x, node in self._functions.items() if node in members and x in self._proofs]
        for x in joined if own in joined else [own]:
            formula, proof = self._proofs[x].formula, self._proofs[x].proof
            for at, each in enumerate(telescope(formula).binders):
                if (
                    each.mode is Mode.PLAIN
                    and each.type.head is datatype
                    and (at == position or x is not own)
                ):
                    yield Theorem(formula, proof, at, whole)

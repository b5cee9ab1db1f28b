"""Recursive clauses as `μ`, with the arguments that change in its motive, and each call as one of its `ih`.

For a lexicographic order, a case of one `μ` starts another, on what is left of the arguments.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from cedille.check import judgements as judge
from cedille.check.aliases import pass_argument
from cedille.check.cases import as_subject
from cedille.check.context import Context
from cedille.check.patterns import recursion_named
from cedille.core.evaluation import apply, domain, instantiate
from cedille.core.terms import (
    FAILED_TERM,
    Annotated,
    Apply,
    Binding,
    Case,
    Datatype,
    Form,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.branch import Branch
from cedille.extended.building import (
    abstracted,
    dependencies,
    erasing_to,
    generalised,
    mentions,
    substituted,
)
from cedille.extended.casts import at_indices
from cedille.extended.equalities import Equality
from cedille.extended.patterns import Abandoned, Row, by_constructor, reachable
from cedille.extended.splitting import constructed, equalities, subject_of, with_subject_solved
from cedille.extended.state import Given, all_locals, attempt, current, state_of
from cedille.extended.unification import hypothesis, unified
from cedille.printing.naming import HIDDEN
from cedille.syntax import surface

# A comparison of an argument with what the clause was given may take this long.
_STEPS = 20_000


def is_unchanged(ctx: Context, argument: Term, parameter: Variable) -> bool:
    return _are_equal(ctx, argument, current(ctx, parameter))


def call_head(node: surface.Node) -> surface.Node:
    while isinstance(node := surface.unparenthesised(node), surface.Application):
        node = node.head
    return node


def _are_equal(ctx: Context, left: Term, right: Term) -> bool:
    return bool(ctx.machine.budget.attempt(_STEPS, lambda: ctx.equal(Thunk(left), Thunk(right))))


@dataclass(slots=True, eq=False)
class _Level:
    """One `μ`. After the indices and the `subject`, its `ih` takes `passed`: parameters, and equations."""

    subject: Variable
    datatype: Datatype
    ih: Variable
    passed: list[Variable]


@dataclass(slots=True, eq=False)
class _Postponed:
    """The equations of the `μ`s so far, which are solved below the last."""

    indices: list[Variable] = field(default_factory=list)
    subjects: list[Variable] = field(default_factory=list)


@dataclass(eq=False)
class Recursion:
    """The function `variable`, going down on its `parameters` in some order.

    `next_subject` says on which the rows of a case go down, after some others. The `fixed` parameters stay
    outside every `μ`. A call that some `ih` stands for is put in `decreasing`.
    """

    variable: Variable
    parameters: list[Variable]
    fixed: set[Variable]
    next_subject: Callable[[Sequence[Row], Sequence[Variable]], Variable | None]
    leaves: Callable[[Branch, Sequence[Row]], Term]
    levels: list[_Level] = field(default_factory=list)
    decreasing: set[surface.Node] = field(default_factory=set)
    _sources: dict[surface.Node, surface.Node] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.binders = len(self.parameters)

    def term(self, branch: Branch, rows: Sequence[Row]) -> Term:
        return self._below(
            branch, rows, [each for each in self.parameters if each not in self.fixed], _Postponed()
        )

    def _below(
        self, branch: Branch, rows: Sequence[Row], changing: list[Variable], postponed: _Postponed
    ) -> Term:
        if subject := self.next_subject(reachable(rows), [each.subject for each in self.levels]):
            return self._induction(branch, rows, changing, postponed, subject)
        inner = unified(replace(branch, wraps=()), postponed.indices)
        for equation in postponed.subjects:
            inner = with_subject_solved(inner, equation)
        return inner.finished(self.leaves(inner, rows))

    def _induction(
        self,
        branch: Branch,
        rows: Sequence[Row],
        changing: list[Variable],
        postponed: _Postponed,
        column: Variable,
    ) -> Term:
        """μ ih. x @(λ i…. λ y. Π others. {j ≃ i}… ➾ {x ≃ y} ➾ G) { … } others -β…

        Where the j are erased variables, the motive binds them and x, and needs no equation.
        """
        ctx, session, x = branch.root, branch.root.session, branch.current(column)
        subject = subject_of(branch, x)
        if subject is None or subject.witness or column not in changing:
            raise Abandoned
        outside = dependencies(ctx, [it for each in subject.parameters for it in mentions(ctx.quote(each))])
        moving = [it for each in changing if (it := branch.current(each)) not in outside]
        olds, binders = [*map(ctx.quote, subject.indices), x], subject.fresh_value(ctx)
        bound = [
            each
            for each in olds
            if isinstance(each, Variable) and each in moving and (each.erased or each is x)
        ]
        if len(set(bound)) == len(olds):
            others, general = [each for each in moving if each not in bound], []
            values: dict[Variable, Term] = dict(zip(bound, binders, strict=True))
        else:
            bound, others, general, values = [], moving, equalities(ctx, olds, binders, binders), {}
        equations = [hypothesis(each) for each in general]
        passed = [*others, *equations]
        was_erased, x.erased = x.erased, True  # y takes its place at run time
        goal = substituted(generalised(ctx, passed, branch.goal), values)
        x.erased = was_erased
        motive = generalised(ctx, binders, goal, Quantifier.LAMBDA)
        recursion = ih, stage, witness = recursion_named("ih")
        staged = replace(subject, witness=witness)
        staged.begin_recursion(session, stage, witness)
        ih.classifier = staged.over_values(staged.subterms, Quantifier.FORALL, Thunk(motive))
        start = (
            Branch(ctx, branch.variables, branch.goal)
            .without(moving)
            .with_variables([stage, witness, ih], seen=False)
        )
        roles = [session.original(each) for each in passed]
        postponed = _Postponed([*postponed.indices, *equations[:-1]], [*postponed.subjects, *equations[-1:]])
        self.levels.append(_Level(column, subject.datatype, ih, roles))
        cases = []
        for signature, group in by_constructor(ctx, rows, column, subject.datatype).items():
            case = constructed(start, staged, signature)
            news = dict(zip(binders, [*case.indices, case.value], strict=True))
            inner = replace(start.with_variables(case.fields, seen=True), goal=substituted(goal, news))
            forward: dict[Variable, Term] = {}
            for old, new in zip(bound, news.values(), strict=False):
                is_seen = branch.variables[old] and not old.name.endswith(HIDDEN)
                inner = inner.defining(inner.copy_of(old, forward), new, seen=is_seen)
                forward[old] = new
            inner, introduced = _introduced(inner, passed, branch)
            body = self._below(inner, [row.narrowed(column, case.fields) for row in group], roles, postponed)
            cases.append(
                Case(signature.constructor, tuple(case.fields), abstracted(introduced, inner.finished(body)))
            )
        self.levels.pop()
        datatype = ctx.quote(apply(subject.instance(subject.datatype.type), *subject.indices))
        result: Term = Match(x, tuple(cases), recursion, motive, None, datatype)
        for each in others:
            result = (
                Annotated(Form.ERASED_APPLY, (result, x)) if each is x else pass_argument(result, each, each)
            )
        for equality in general:
            result = Annotated(Form.ERASED_APPLY, (result, equality.reflexivity()))
        return result

    # The calls

    def expanded(self, ctx: Context, node: surface.Node) -> surface.Node:
        """`λ x…. f a… x…` for an `f a…` that lacks some of its unerased arguments."""
        head, given = node, 0
        while isinstance(head := surface.unparenthesised(head), surface.Application):
            given += sum(each.mode is surface.Mode.PLAIN for each in head.arguments)
            head = head.head
        count = sum(not each.erased for each in self.parameters) - given
        if count <= 0 or not isinstance(head, surface.Name) or ctx.find(head.text) is not self.variable:
            return node
        start, end = node.start, node.end
        names = [surface.Name(start, end, f"#{start}.{each}") for each in range(count)]
        result: surface.Node = surface.Application(
            start, end, node, [surface.Argument(start, end, surface.Mode.PLAIN, it) for it in names]
        )
        self._sources[result] = node
        for name in reversed(names):
            result = surface.Abstraction(start, end, "λ", name, None, result)
        return result

    def call(self, ctx: Context, node: surface.Node, arguments: Sequence[Given]) -> Term:
        given = dict(zip(self.parameters, arguments, strict=False))
        term = (
            next(filter(None, (self._by(level, ctx, given) for level in self.levels)), None)
            if len(given) == self.binders
            else None
        )
        (self.decreasing.add if term else state_of(ctx).stuck_calls.append)(self._sources.get(node, node))
        return term or FAILED_TERM

    def _by(self, level: _Level, ctx: Context, given: dict[Variable, Given]) -> Term | None:
        """ih -i… subterm others… -β…, if that has the type and the meaning of the call."""
        for parameter, argument in given.items():
            is_passed = parameter in level.passed or parameter is level.subject
            if not (is_passed or parameter.erased or is_unchanged(ctx, argument.term, parameter)):
                return None
        ih, subject = (
            current(ctx, level.ih),
            as_subject(ctx.session, ctx.machine.whnf(given[level.subject].type)),
        )
        assert ih.classifier is not None and subject is not None
        type_ = ih.classifier
        for index in subject.indices:
            type_ = instantiate(_product(ctx, type_), index)
        subterm = _as_subterm(ctx, given[level.subject], domain(_product(ctx, type_)))
        if subterm is None:
            return None
        term: Term = Apply(at_indices(ctx, ih, level.datatype, subject.indices), subterm)
        type_ = instantiate(_product(ctx, type_), Thunk(given[level.subject].term))
        for role in level.passed:
            product = _product(ctx, type_)
            assert isinstance(product.term, Binding)
            if role in given:
                value, fits = given[role].term, ctx.equal(domain(product), given[role].type)
            else:
                equality = Equality.stated_by(ctx.quote(domain(product)), ih)
                value, fits = equality.reflexivity(), _are_equal(ctx, equality.left, equality.right)
            if not fits:
                return None
            term, type_ = (
                pass_argument(term, product.term.variable, value),
                instantiate(product, Thunk(value)),
            )
        return term if ctx.equal(type_, given[self.parameters[-1]].result) else None


def _product(ctx: Context, type_: Thunk) -> Thunk:
    value = ctx.machine.whnf(type_)
    assert isinstance(value, Thunk)
    return value


def _introduced(branch: Branch, olds: Sequence[Variable], before: Branch) -> tuple[Branch, list[Variable]]:
    """With a copy of each, for the binders that the goal starts with."""
    goal, introduced = branch.goal, []
    for old in olds:
        assert isinstance(goal, Binding)
        copy = Variable(old.name, old.sort, goal.variable.erased, Thunk(goal.domain))
        branch.root.session.originals[copy] = branch.root.session.original(old)
        branch = branch.with_variables([copy], seen=before.variables.get(old, False))
        goal = substituted(goal.body, {goal.variable: copy})
        introduced.append(copy)
    return replace(branch, goal=goal), introduced


def _as_subterm(ctx: Context, argument: Given, stage: Thunk) -> Term | None:
    """The argument at the type of the subterms, if it has that type, or is equal to a variable that has."""
    node = argument.node
    if node and (term := attempt(ctx, lambda: judge.check(ctx, node, stage))):
        return term
    for variable, _ in all_locals(ctx):
        is_term = variable.sort is Sort.TERM and variable.classifier
        if (
            is_term
            and variable.classifier
            and ctx.equal(variable.classifier, stage)
            and _are_equal(ctx, variable, argument.term)
        ):
            return erasing_to(argument.term, variable)
    return None

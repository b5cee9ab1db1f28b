"""`σ` without a motive: several subjects, nested patterns, and dependent matching."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from cedille.check import cases, untyped
from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.context import Context, anything
from cedille.check.judgements import Typed
from cedille.check.problems import Code
from cedille.check.rewriting import Search
from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import apply
from cedille.core.members import result_of
from cedille.core.terms import (
    BETA,
    FAILED_TERM,
    HIDDEN,
    IDENTITY,
    Annotated,
    Apply,
    Case,
    Definition,
    Equation,
    Form,
    Lambda,
    Match,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.branch import Branch
from cedille.extended.building import erased_let, mentions, substituted, type_of
from cedille.extended.case_tree import CaseTree
from cedille.extended.casts import seen_as
from cedille.extended.pattern_variables import check_bodies_alone
from cedille.extended.patterns import Abandoned, Row, by_constructor, reachable, require_few_cases, rows_of
from cedille.extended.state import silently, state_of
from cedille.extended.unification import can_be_split
from cedille.syntax import surface


def flat_match(ctx: Context, node: surface.Match, goal: Thunk | None) -> Typed:
    """With a motive, a witness or a `μ` it is plain Cedille's. Otherwise its binders are patterns."""
    if node.motive and not (node.recursion or node.witness) and (known := _type_if_decided(ctx, node)):
        goal = known
    elif node.recursion or node.witness or node.motive:
        return cases.match(ctx, node, goal)
    return match(ctx, _with_patterns(node), goal)


def untyped_flat_match(ctx: Context, node: surface.Match) -> Term:
    """On one of some mutual datatypes it needs only that one's cases. Otherwise it is plain Cedille's."""
    found = ctx.find(node.cases[0].constructor.text) if node.cases else None
    datatype = (
        found.target.datatype if isinstance(found, Alias) and isinstance(found.target, Definition) else None
    )
    is_mutual = datatype and any(result_of(each) is not datatype.type for each in datatype.signatures)
    if is_mutual and not (node.recursion or node.witness or node.motive):
        return untyped_match(ctx, _with_patterns(node))
    return untyped.match(ctx, node)


def _with_patterns(node: surface.Match) -> surface.Split:
    clauses = []
    for case in node.cases:
        arguments = [surface.Argument(each.start, each.end, each.mode, each.binder) for each in case.patterns]
        pattern = (
            surface.Application(case.start, arguments[-1].end, case.constructor, arguments)
            if arguments
            else case.constructor
        )
        clauses.append(surface.Clause(case.start, case.end, [pattern], case.body))
    subject = surface.Subject(node.scrutinee.start, node.scrutinee.end, None, node.scrutinee)
    return surface.Split(node.start, node.end, None, [subject], None, clauses)


def _type_if_decided(ctx: Context, node: surface.Match) -> Thunk | None:
    """The type of a match on an argument that the recursion has split already. It needs no motive then, and
    without one it finds that argument's subterms."""
    subject = surface.unparenthesised(node.scrutinee)
    variable = ctx.find(subject.text) if isinstance(subject, surface.Name) else None
    if not (
        state_of(ctx).is_replaying
        and isinstance(variable, Variable)
        and variable.definition
        and variable.classifier
    ):
        return None
    datatype = cases.as_subject(ctx.session, ctx.machine.whnf(variable.classifier))
    if (
        datatype is None
        or datatype.witness
        or node.motive is None
        or not can_be_split(Branch.at(ctx, anything()), variable)
    ):
        return None
    motive, _ = judge.type_(ctx, node.motive, datatype.motive_kind())
    return apply(Thunk(motive), *datatype.indices, Thunk(variable))


def _heading(node: surface.Split) -> surface.Node:
    return surface.Node(node.start, node.subjects[-1].end)


def _require_bare(ctx: Context, node: surface.Split) -> None:
    if note := node.motive or node.witness:
        summary = "a match with a motive or a witness takes one subject and flat patterns"
        ctx.report(note, Code.CASE, summary)
        raise Abandoned


def match(ctx: Context, node: surface.Split, goal: Thunk | None) -> Typed:
    """σ e: t, … { p, … ➔ u | … } ⇐ G   when each   u ⇐ G,   with what its patterns tell."""
    subjects = [_subject(ctx, each.term) for each in node.subjects]
    goal = goal or _type_of_the_first_body(ctx, node, subjects)
    tree, first_in_cases = CaseTree(node, [], is_lenient=True), len(ctx.session.problems)
    try:
        if goal is None:
            raise Abandoned
        _require_bare(ctx, node)
        branch, columns, equations = _with_subjects(ctx, node, subjects, goal)
        tree.columns = columns
        rows = rows_of(ctx, node.clauses, columns)
        require_few_cases(ctx, _heading(node), rows)
        term = tree.term(branch, rows)
    except Abandoned:
        check_bodies_alone(ctx, [each for each in node.clauses if each not in tree.reached])
        return FAILED_TERM, goal or anything()
    if len(ctx.session.problems) > first_in_cases and not equations:
        from cedille.check.goal_advice import advise_on_subjects  # only an error needs it

        advise_on_subjects(
            ctx, first_in_cases, [value for it, _, value in subjects if not isinstance(it, Variable)], goal
        )
    tree.report(ctx, _heading(node), node.clauses)
    is_sound = all([ctx.require_erased(each, term, node) for each in equations])
    return branch.finished(term) if is_sound else FAILED_TERM, goal


def _subject(ctx: Context, node: surface.Node) -> tuple[Term, Thunk, Thunk]:
    """A member of an intersection is matched at the first of its types that is a datatype."""
    term, type_, value = judge.operand(ctx, node, None)
    return *seen_as(ctx, term, type_, partial(cases.as_subject, ctx.session)), value


def _with_subjects(
    ctx: Context, node: surface.Split, subjects: Sequence[tuple[Term, Thunk, Thunk]], goal: Thunk
) -> tuple[Branch, list[Variable], list[Variable]]:
    """A variable for each subject that is none, in its place in the goal, and each `e` that is asked for."""
    branch, columns, equations = Branch.at(ctx, goal), list[Variable](), []
    for source, (term, type_, value) in zip(node.subjects, subjects, strict=True):
        if isinstance(term, Variable) and can_be_split(branch, term):
            y = term
        else:
            y = Variable(f"subject{HIDDEN}", classifier=type_)
            abstracted = Search(ctx, value, y).in_type(Thunk(branch.goal))
            branch = replace(branch.with_variables([y], seen=True), goal=abstracted)
            branch = branch.then(partial(_with_value, y, type_of(ctx, y), term))
        columns.append(ctx.session.original(y))
        if source.equation:
            statement = Equation(erase(term), y)
            _, e = branch.ctx.bind(source.equation, Sort.TERM, Thunk(statement), erased=True)
            branch = branch.with_variables([e], seen=True).then(partial(erased_let, e, statement, BETA))
            equations.append(e)
    return branch, columns, equations


def _with_value(y: Variable, type_: Term, value: Term, body: Term) -> Term:
    """[y = value] - body. If the body uses y only as the subject of its first match, the value goes there."""
    if y not in free_variables(body):
        return erased_let(y, type_, value, body)
    direct = _with_subject(body, y, value)
    if y in free_variables(direct):
        return Annotated(Form.LET, (type_, value, body), y)
    return substituted(direct, {y: value}) if y in mentions(direct) else direct


def _with_subject(term: Term, y: Variable, value: Term) -> Term:
    if isinstance(term, Annotated) and term.form is Form.ERASED_APPLY:
        return Annotated(term.form, (_with_subject(term.parts[0], y, value), term.parts[1]))
    if isinstance(term, Annotated) and term.form is Form.ERASED_LET:
        return Annotated(term.form, (*term.parts[:2], _with_subject(term.kept, y, value)), term.variable)
    if isinstance(term, Match) and term.scrutinee is y:
        return Match(value, term.cases, (), term.motive, term.witness, term.datatype)
    return term


def _type_of_the_first_body(
    ctx: Context, node: surface.Split, subjects: Sequence[tuple[Term, Thunk, Thunk]]
) -> Thunk | None:
    """With no goal, the match has the type of the first body that has one with no pattern variable in it."""
    found: list[Term] = []
    outside = {*Branch.at(ctx, anything()).variables, *ctx.variables()}

    class Probe(CaseTree):
        def check(self, branch: Branch, body: surface.Node) -> Term:
            with silently(ctx) as faults:
                type_ = ctx.quote(judge.synthesize(branch.ctx, body)[1])
            if not faults and mentions(type_) <= outside:
                found.append(type_)
                raise Abandoned
            return FAILED_TERM

    with silently(ctx), suppress(Abandoned):
        branch, columns, _ = _with_subjects(ctx, node, subjects, anything())
        rows = rows_of(ctx, node.clauses, columns)
        require_few_cases(ctx, node, rows)
        Probe(node, columns, is_lenient=True).term(branch, rows)
    if not found:
        ctx.report(
            _heading(node), Code.INFERENCE, "the type of this match cannot be inferred here; give it with `χ`"
        )
    return Thunk(found[0]) if found else None


def untyped_match(ctx: Context, node: surface.Split) -> Term:
    """In an equation no index helps, so the patterns must cover every constructor of their own type."""
    subjects = [judge.untyped(ctx, each.term) for each in node.subjects]
    columns = [Variable("x") for _ in subjects]
    for each in node.subjects:
        ctx = ctx.bind(each.equation, Sort.TERM, None, erased=True)[0] if each.equation else ctx

    def tree(rows: Sequence[Row]) -> Term:
        if not rows:
            ctx.report(
                _heading(node), Code.CASE, "some value has no case here; add one, or a last case of `_`"
            )
            raise Abandoned
        if not rows[0].tests:
            inner, values = ctx, dict[Variable, Term]()
            for name, column in rows[0].bindings:
                inner, x = inner.bind(name, column.sort, None, column.erased)
                values[x] = column
            body = judge.untyped(inner, rows[0].clause.body)
            is_sound = all(
                [ctx.require_erased(x, body, node) for x in inner.locals() if x.erased and x not in outer]
            )
            return substituted(body, values) if is_sound else FAILED_TERM
        column, test = rows[0].tests[0]
        branches = []
        for signature, group in by_constructor(ctx, rows, column, test.datatype).items():
            fields = [each.variable.fresh() for each in signature.fields]
            is_possible = result_of(signature) is result_of(test.signature) or any(
                it.test_of(column) for it in group
            )
            body = (
                tree([row.narrowed(column, fields) for row in reachable(group)]) if is_possible else IDENTITY
            )
            branches.append(Case(signature.constructor, tuple([it for it in fields if not it.erased]), body))
        return Match(column, tuple(branches))

    outer = {
        each
        for each in ctx.locals()
        if all(each.name != (it.equation and it.equation.text) for it in node.subjects)
    }
    try:
        _require_bare(ctx, node)
        rows = rows_of(ctx, node.clauses, columns)
        require_few_cases(ctx, _heading(node), rows)
        term = tree(rows)
    except Abandoned:
        return FAILED_TERM
    for column, subject in reversed(list(zip(columns, subjects, strict=True))):
        direct = _with_subject(term, column, subject)
        term = Apply(Lambda(column, term), subject) if column in free_variables(direct) else direct
    return term

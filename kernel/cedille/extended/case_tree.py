"""From the rows of a match to nested dependent splits. The first row that is left says what to test next."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from cedille.check import judgements as judge
from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.check.shapes import as_binding
from cedille.core.evaluation import is_hole
from cedille.core.terms import (
    FAILED_TERM,
    HIDDEN,
    Apply,
    Quantifier,
    Signature,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.branch import Branch
from cedille.extended.building import mentions
from cedille.extended.impossible import closed
from cedille.extended.pattern_variables import with_names
from cedille.extended.patterns import (
    Abandoned,
    Row,
    by_constructor,
    reachable,
    record_types,
    require_own_constructors,
)
from cedille.extended.splitting import Constructed, most_telling, split, subject_of
from cedille.extended.state import attempt, names_a_function, state_of
from cedille.extended.unification import absurd
from cedille.syntax import surface

_ANY = Variable("_")
_MOST_MISSING = 200

# The constructor that each column or field was split into on the way here, the last first.
Path = tuple[Variable, Constructed, "Path"] | None


@dataclass(eq=False)
class CaseTree:
    """Of clauses, or of a `σ`, which `is_lenient` about a case whose indices conflict.

    The `trailing` variables are erased arguments after the last pattern. A `Λ` in front of a body names one.
    """

    node: surface.Node
    columns: Sequence[Variable]
    is_lenient: bool = False
    trailing: Sequence[Variable] = ()
    missing: list[tuple[Term, ...]] = field(default_factory=list)
    reached: set[surface.Clause] = field(default_factory=set)
    conflicting: list[tuple[Branch, Row]] = field(default_factory=list)
    faulty: set[surface.Clause] = field(default_factory=set)
    _calling: dict[surface.Clause, bool] = field(default_factory=dict)
    _general: dict[tuple[surface.Clause, Branch], Term | None] = field(default_factory=dict)

    def term(self, branch: Branch, rows: Sequence[Row], path: Path = None) -> Term:
        """For the branch as it is. Its caller finishes it."""
        if branch.absurdity and not (self.is_lenient and not state_of(branch.root).is_replaying):
            return absurd(branch, branch.absurdity)
        rows = reachable(rows)
        if branch.absurdity:  # a row that is in other cases too may hold only in those
            self.conflicting += [(branch, replace(each, is_shared=False)) for each in rows if each.is_shared]
            rows = [each for each in rows if not each.is_shared]
        if rows and not rows[0].tests:
            return self._leaf(branch, rows[0])
        if not rows and (term := closed(branch)):
            return term
        if not rows and (path or not subject_of(branch, branch.current(self.columns[0]))):
            return self._missed(path)
        column, at = (rows[0].tests[0][0], rows[0].tests[0][1].node) if rows else (self.columns[0], self.node)
        x = most_telling(branch, branch.current(column))
        subject = subject_of(branch, x)
        if subject is None:
            assert x.classifier is not None
            if not is_hole(branch.root.machine.whnf(x.classifier)):
                branch.ctx.report(
                    at, Code.TYPE, "only a value of a datatype can be matched", ("found", x.classifier)
                )
            raise Abandoned
        if not (self.is_lenient or state_of(branch.root).is_replaying):
            require_own_constructors(branch.root, rows, column, subject)
        if rows and not (rows[-1].tests or rows[-1].untested_in):
            rows = [*rows[:-1], replace(rows[-1], untested_in=branch)]
        if not any(self._needs(branch, row, None) for row in rows):  # or they would grow with each split
            tested = {branch.current(each) for row in rows for each, _ in row.tests}
            branch = branch.without(
                [it for it, seen in branch.variables.items() if it.definition and not (seen or it in tested)]
            )
        groups = by_constructor(branch.root, rows, column, subject.datatype)

        def body(inner: Branch, case: Constructed) -> Term:
            traced = groups[case.signature] if branch.root.session.tracing else []
            for test in filter(None, (row.test_of(column) for row in traced)):
                record_types(inner.ctx, ((case.fields[at], each) for at, each in test.arguments.items()))
            narrowed = [row.narrowed(column, case.fields) for row in groups[case.signature]]
            return self.erasure_checked(inner, case.fields, self.term(inner, narrowed, (column, case, path)))

        def keeps(signature: Signature) -> bool:
            return not x.name.endswith(HIDDEN) or any(
                self._needs(branch, it, column) for it in groups[signature]
            )

        unwritten = {signature for signature, group in groups.items() if not group}
        return split(branch, x, subject, body, keeps=keeps, unwritten=unwritten)

    def _needs(self, branch: Branch, row: Row, column: Variable | None) -> bool:
        """Whether a nameless subject, or with None any, is named by the row or compared with its calls."""
        state = state_of(branch.root)
        is_goal_settled = branch.variables.keys().isdisjoint(mentions(branch.goal))
        if is_goal_settled and self._shared_term(branch, row, is_traced=False):
            return False
        if any(column in (each, None) for _, each in row.bindings):
            return True
        is_spelt_out = state.is_replaying and column and row.test_of(column)
        if not state.functions or not (column is None or column in self.columns or is_spelt_out):
            return False
        if row.clause not in self._calling:
            self._calling[row.clause] = names_a_function(branch.root, row.clause.body)
        return self._calling[row.clause]

    def erasure_checked(self, branch: Branch, variables: Sequence[Variable], term: Term) -> Term:
        """The term, or a hole if it uses one of these variables at run time though that is erased."""
        finished = branch.finished(term) if any(each.erased for each in variables) else term
        is_sound = all(
            [branch.root.require_erased(each, finished, self.node) for each in variables if each.erased]
        )
        return term if is_sound else FAILED_TERM

    def report(self, ctx: Context, at: surface.Node, clauses: Sequence[surface.Clause]) -> None:
        """The cases that no clause has, and the clauses that have no case."""
        for branch, row in self.conflicting:
            with suppress(Abandoned):
                if row.clause not in self.reached:
                    self.term(branch, [row])
        word = "case" if self.is_lenient else "clause"
        if self.missing:
            ctx.report(at, Code.CASE, f"there is no {word} for these patterns; add one for each")
            ctx.session.problems[-1].missing = tuple(self.missing)
        for clause in clauses if not state_of(ctx).is_replaying else ():
            if clause not in self.reached:
                why = f"the {word}s above it" + ", or conflicting indices," * (not self.is_lenient)
                summary = f"this {word} is never taken: {why} leave nothing for it; remove it, or move it up"
                ctx.report(surface.Node(clause.start, clause.patterns[-1].end), Code.CASE, summary)

    # Coverage

    def _missed(self, path: Path) -> Term:
        cases: dict[Variable, Constructed] = {}
        while path:
            column, cases[column], path = path
        if len(self.missing) < _MOST_MISSING:
            self.missing.append(tuple([_pattern(each, cases) for each in self.columns]))
        return FAILED_TERM

    # The bodies

    def _leaf(self, branch: Branch, row: Row) -> Term:
        """A clause may have several leaves. The first leaves its trace, and only one has errors."""
        clause, session = row.clause, branch.root.session
        is_first = clause not in self.reached
        self.reached.add(clause)
        if clause in self.faulty:
            return FAILED_TERM
        if term := self._shared_term(branch, row, is_traced=is_first):
            return term
        if not is_first and (term := self._if_it_checks(branch, row, is_traced=False)):
            return term
        faults, problems = session.faults, len(session.problems)
        term = self._body(branch, row)
        if not is_first:
            session.problems[problems:] = [
                it for it in session.problems[problems:] if it.code is not Code.HOLE
            ]
        if session.faults > faults:
            self.faulty.add(clause)
        return term

    def _shared_term(self, branch: Branch, row: Row, *, is_traced: bool) -> Term | None:
        """If a row checks with nothing found out since its last test, one term will do for all its leaves."""
        wider = row.untested_in
        if wider is None or wider.goal is not branch.goal:
            return None
        if (row.clause, wider) not in self._general or is_traced:
            self._general[row.clause, wider] = self._if_it_checks(wider, row, is_traced=is_traced)
        return self._general[row.clause, wider]

    def _if_it_checks(self, branch: Branch, row: Row, *, is_traced: bool) -> Term | None:
        stuck = state_of(branch.root).stuck_calls
        before = len(stuck)
        term = attempt(branch.root, lambda: self._body(branch, row), keeps_trace=is_traced)
        if term is None or len(stuck) > before:
            del stuck[before:]
            return None
        return term

    def _body(self, branch: Branch, row: Row) -> Term:
        body, bindings = row.clause.body, list(row.bindings)
        wants_more = as_binding(branch.root.machine.whnf(Thunk(branch.goal)), Quantifier.FORALL)
        for variable in self.trailing if not wants_more else ():
            if isinstance(body, surface.Abstraction) and body.symbol == "Λ" and body.classifier is None:
                bindings.append((body.binder, variable))
                body = body.body
        named = with_names(Branch(branch.root, branch.variables, branch.goal), bindings)
        return named.finished(self.check(named, body))

    def check(self, branch: Branch, body: surface.Node) -> Term:
        return judge.check(branch.ctx, body, Thunk(branch.goal))


def _pattern(column: Variable, cases: Mapping[Variable, Constructed]) -> Term:
    if column not in cases:
        return _ANY
    pattern: Term = cases[column].signature.constructor
    for each in cases[column].fields:
        pattern = pattern if each.erased else Apply(pattern, _pattern(each, cases))
    return pattern

"""Recursive clauses as `μ`, with the arguments that change in its motive, and each call as one of its `ih`.

For a lexicographic order, a case of one `μ` starts another, on what is left of the arguments.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from cedille.check.aliases import abstracted
from cedille.core.terms import Case, Match, Term, Variable
from cedille.extended.branch import Branch
from cedille.extended.induction import Induction
from cedille.extended.patterns import Row, by_constructor, reachable
from cedille.extended.recursive_calls import Level
from cedille.extended.splitting import Constructed, with_subject_solved
from cedille.extended.unification import unified


@dataclass(eq=False)
class Recursion:
    """`next_subject` says on which argument the rows of a case go down, after some others.

    `levels` has the `μ`s around the case that is being elaborated. Their equations are solved below the last.
    """

    leaves: Callable[[Branch, Sequence[Row]], Term]
    next_subject: Callable[[Sequence[Row], Sequence[Variable]], Variable | None] = lambda *_: None
    levels: list[Level] = field(default_factory=list)

    def term(self, branch: Branch, rows: Sequence[Row], changing: Sequence[Variable]) -> Term:
        """The parameters that are not `changing` stay outside every `μ`."""
        inductions = [each.induction for each in self.levels]
        if column := self.next_subject(reachable(rows), [each.column for each in inductions]):
            return self._match(Induction(branch, column, changing), rows)
        inner = unified(replace(branch, wraps=()), [it for each in inductions for it in each.equations[:-1]])
        for equation in [it for each in inductions for it in each.equations[-1:]]:
            inner = with_subject_solved(inner, equation)
        return inner.finished(self.leaves(inner, rows))

    def _match(self, induction: Induction, rows: Sequence[Row]) -> Term:
        motive = induction.motive(induction.goal)
        recursion = induction.begin(motive)
        cases = [
            Case(case.signature.constructor, tuple(case.fields), body)
            for case, body in self.cases(Level(induction, recursion[0]), rows)
        ]
        datatype = induction.branch.root.quote(induction.datatype())
        return induction.applied(
            Match(induction.scrutinee(), tuple(cases), recursion, motive, None, datatype)
        )

    def cases(self, level: Level, rows: Sequence[Row]) -> Iterator[tuple[Constructed, Term]]:
        induction, column = level.induction, level.induction.column
        self.levels.append(level)
        groups = by_constructor(induction.branch.root, rows, column, induction.subject.datatype)
        for signature, group in groups.items():
            case, inner, introduced = induction.case(signature)
            if induction.subject.witness is None:  # or it is split again, to find the outer subterms too
                group = [row.narrowed(column, case.fields) for row in group]
            yield case, abstracted(introduced, inner.finished(self.term(inner, group, induction.passed)))
        self.levels.pop()

"""The motive of a `μ` on one argument of a function by clauses:

    μ ih. x @(λ i…. λ y. Π others. {j ≃ i}… ➾ {x ≃ y} ➾ G) { … } others -β…

Where the indices j are erased variables, the motive binds them and x, and needs no equation.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from cedille.check.aliases import pass_argument
from cedille.check.cases import Subject
from cedille.check.patterns import recursion_named
from cedille.core.evaluation import apply
from cedille.core.terms import HIDDEN, Annotated, Binding, Form, Quantifier, Signature, Term, Thunk, Variable
from cedille.extended.branch import Branch
from cedille.extended.building import dependencies, generalised, mentions, substituted
from cedille.extended.casts import as_values
from cedille.extended.patterns import Abandoned
from cedille.extended.splitting import Constructed, constructed, equalities, subject_of
from cedille.extended.unification import hypothesis


class Induction:
    """Of the parameters that are `changing`, those that the datatype's parameters need stay `outside`.

    `goal` is the motive's body, under its `binders`. It starts with a binder for each of `passed`.
    """

    def __init__(self, branch: Branch, column: Variable, changing: Sequence[Variable]) -> None:
        ctx, x = branch.root, branch.current(column)
        subject = subject_of(branch, x)
        if subject is None or column not in changing:
            raise Abandoned
        self.branch, self.column, self.x, self.subject = branch, column, x, subject
        self.outside = dependencies(
            ctx, [it for each in subject.parameters for it in mentions(ctx.quote(each))]
        )
        self._moving = [it for each in changing if (it := branch.current(each)) not in self.outside]
        olds, self.binders = [*map(ctx.quote, subject.indices), x], subject.fresh_value(ctx)
        bound = [
            it for it in olds if isinstance(it, Variable) and it in self._moving and (it.erased or it is x)
        ]
        is_direct = len(set(bound)) == len(olds) and subject.witness is None
        self._bound = bound if is_direct else []
        self._others = [each for each in self._moving if each not in self._bound]
        self._equalities = [] if is_direct else equalities(ctx, olds, self.binders, self.binders)
        self.equations = [hypothesis(each) for each in self._equalities]
        self._passed = [*self._others, *self.equations]
        self.passed = [ctx.session.original(each) for each in self._passed]
        was_erased, x.erased = x.erased, True  # y takes its place at run time
        values = dict(zip(self._bound, self.binders, strict=False))
        self.goal = substituted(generalised(ctx, self._passed, branch.goal), values)
        x.erased = was_erased

    def motive(self, goal: Term) -> Term:
        return generalised(self.branch.root, self.binders, goal, Quantifier.LAMBDA)

    def begin(self, motive: Term) -> tuple[Variable, Variable, Variable]:
        """`ih`, `Type/ih` and `isType/ih`, for the cases that are asked for from now on."""
        root, recursion = self.branch.root, recursion_named("ih")
        ih, stage, witness = recursion
        self._staged: Subject = replace(self.subject, witness=witness)
        self._staged.begin_recursion(root.session, stage, witness)
        ih.classifier = self._staged.over_values(self._staged.subterms, Quantifier.FORALL, Thunk(motive))
        outer = Branch(root, self.branch.variables, self.branch.goal).without(self._moving)
        self._start = outer.with_variables([stage, witness, ih], seen=False)
        return recursion

    def case(self, signature: Signature) -> tuple[Constructed, Branch, list[Variable]]:
        """With the branch for its body, and the variables that the body binds first."""
        case = constructed(self._start, self._staged, signature)
        news = dict(zip(self.binders, [*case.indices, case.value], strict=True))
        inner = replace(self._start.with_variables(case.fields, seen=True), goal=substituted(self.goal, news))
        forward: dict[Variable, Term] = {}
        for old, new in zip(self._bound, news.values(), strict=False):
            is_seen = self.branch.variables[old] and not old.name.endswith(HIDDEN)
            inner = inner.defining(inner.copy_of(old, forward), new, seen=is_seen)
            forward[old] = new
        return case, *self._introduced(inner)

    def _introduced(self, branch: Branch) -> tuple[Branch, list[Variable]]:
        """With a copy of each that is passed, for the binders that the goal starts with."""
        goal, introduced, session = branch.goal, [], branch.root.session
        for old in self._passed:
            assert isinstance(goal, Binding)
            copy = Variable(old.name, old.sort, goal.variable.erased, Thunk(goal.domain))
            session.originals[copy] = session.original(old)
            branch = branch.with_variables([copy], seen=self.branch.variables.get(old, False))
            goal = substituted(goal.body, {goal.variable: copy})
            introduced.append(copy)
        return replace(branch, goal=goal), introduced

    def datatype(self) -> Thunk:
        return apply(self.subject.instance(self.subject.datatype.type), *self.subject.indices)

    def scrutinee(self) -> Term:
        """x, which in a local function may be a subterm for the function around it."""
        assert self.x.classifier is not None
        value = as_values(self.branch.ctx, self.x, self.x.classifier, self.datatype())
        assert value is not None
        return value

    def applied(self, term: Term) -> Term:
        """`term others -β…`"""
        for each in self._others:
            is_x = each is self.x
            term = Annotated(Form.ERASED_APPLY, (term, each)) if is_x else pass_argument(term, each, each)
        for equality in self._equalities:
            term = Annotated(Form.ERASED_APPLY, (term, equality.reflexivity()))
        return term

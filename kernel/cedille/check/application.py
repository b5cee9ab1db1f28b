"""Applications, with the type arguments that they leave out inferred from their own spine."""

from __future__ import annotations

from dataclasses import dataclass, field

from cedille.check import judgements as judge
from cedille.check.classifiers import kind_of
from cedille.check.context import Context, Inferred, anything
from cedille.check.judgements import Typed, term_rule
from cedille.check.problems import Code, Problem
from cedille.check.shapes import as_binding, bound_sort, is_function
from cedille.check.unknown_types import UnknownTypes, fill, placeholder
from cedille.core.evaluation import Neutral, Value, domain, instantiate, is_hole
from cedille.core.terms import (
    FAILED_TERM,
    FAILED_TYPE,
    Annotated,
    Apply,
    Binding,
    Form,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_MAY_NEED_A_GOAL = (surface.Abstraction, surface.Beta, surface.Pair, surface.Match)
_FORMS = {Mode.ERASED: Form.ERASED_APPLY, Mode.TYPE: Form.TYPE_APPLY, None: Form.INFERRED_APPLY}


@term_rule(surface.Application)
def application(ctx: Context, node: surface.Application, goal: Thunk | None) -> Typed:
    """t t′ ⇒ [t′/x]B   when   t ⇒ Π x: A. B   and   t′ ⇐ A.
    t -t′   likewise with   ∀ x: A. B,   and   t ·T   with   ∀ X: K. B."""
    head, arguments, inner = node.head, node.arguments, []
    while isinstance(bare := surface.unparenthesised(head), surface.Application):
        inner.append((head, bare))
        head, arguments = bare.head, bare.arguments + arguments
    spine = Spine(ctx, head, *judge.synthesize(ctx, head))
    result = spine.apply(arguments, goal)
    for parenthesised, bare in inner:
        if partial := spine.partial.get(bare.arguments[-1]):
            ctx.record(parenthesised, *partial)
            ctx.record(bare, *partial)
    return result


@dataclass(slots=True)
class _Step:
    """One argument, written or not. `value` is a placeholder until it has been checked or inferred."""

    argument: surface.Argument | None
    expected: Thunk
    value: Thunk
    result: Thunk
    term: Term = FAILED_TERM
    found: Thunk | None = None
    faults: list[Problem] = field(default_factory=list)


class Spine:
    """Jenkins and Stump's spine-local inference: the goal is matched first, then the arguments in order."""

    def __init__(self, ctx: Context, head: surface.Node, function: Term, type_: Thunk) -> None:
        self.ctx = ctx
        self.head = head
        self.function = function
        self.type = type_
        self.matcher = UnknownTypes(ctx)
        self.steps: list[_Step] = []
        self.checked = 0
        self.saw_hole = False
        self.faults = ctx.session.faults
        self.goal: Thunk | None = None
        self.misses_goal = False
        self.whole = head
        self.arguments: list[surface.Argument] = []
        self.uninstantiated: list[tuple[_Step, surface.Argument, Thunk]] = []
        self.partial: dict[surface.Argument, Typed] = {}

    def apply(self, arguments: list[surface.Argument], goal: Thunk | None) -> Typed:
        self.arguments = arguments
        for argument in arguments:
            self._plan(self._dotted(argument))
        self.goal = goal
        self.whole = surface.Node(self.head.start, arguments[-1].end) if arguments else self.head
        self._match_goal()
        self._check_planned()
        self._match_goal()
        self._settle()
        if self.ctx.session.faults > self.faults:
            self._hold_back_echoes()
        return self._assemble(), self.type if self.ctx.session.faults == self.faults else anything()

    def _dotted(self, argument: surface.Argument) -> surface.Argument:
        """A type written without its dot is an error, and is then read as if it had one."""
        if argument.mode is Mode.TYPE:
            return argument
        implicit = as_binding(self.ctx.machine.whnf(self.type), Quantifier.FORALL)
        if implicit is None or bound_sort(implicit) is not Sort.TYPE or not self.ctx.is_type(argument.value):
            return argument
        self.ctx.report(argument, Code.KIND, "this is a type, and a type argument takes a dot: `·`")
        return surface.Argument(argument.start, argument.end, Mode.TYPE, argument.value)

    def _match_goal(self) -> None:
        """Done again after the arguments, since the result's type may mention them."""
        if self.goal is not None:
            self.misses_goal = not self.matcher.match(self.type, self.goal)

    def _blame_result(self) -> None:
        """Where inference is about to fail, the cause may be that no type argument could fit the goal."""
        whnf = self.ctx.machine.whnf
        if self.goal and self.misses_goal and not _is_unknown(whnf(self.type)):
            if self._blame_family(self.type, self.goal):
                return
            summary = "this has the wrong type, whatever the type arguments are"
            if is_function(whnf(self.type)) and not is_function(whnf(self.goal)):
                summary += "; it is a function, so give it its arguments"
            self.ctx.report(self.whole, Code.TYPE, summary, ("expected", self.goal), ("found", self.type))
            self.saw_hole = True

    def _blame_family(self, pattern: Thunk, target: Thunk) -> bool:
        """A mismatch proves nothing where only higher-order matching could have succeeded."""
        family = self.matcher.unmatched_family(pattern)
        if family is None:
            return False
        summary = (
            f"cannot infer the type argument `{family.name[1:]}`: a family of types, such as a motive, "
            "is inferred only from a type that names it; give it with `·`, as in `·(λ x: A. B)`"
        )
        self.ctx.report(self.head, Code.INFERENCE, summary, ("matching", pattern), ("with", target))
        self.matcher.give_up(pattern)
        self.saw_hole = True
        return True

    def _hold_back_echoes(self) -> None:
        """Of the arguments that contradict one type argument, only the first has an error."""
        from cedille.check.follow_ups import mentions

        problems = self.ctx.session.problems
        for given in self.steps:
            if given.argument is None or given.argument.mode is Mode.TYPE:
                against = [
                    each for each in self.steps if each.faults and mentions(each.expected, given.value)
                ]
                faults = [fault for each in against for fault in each.faults if fault in problems]
                if len(against) > 1 and len(faults) > 1:
                    problems[:] = [each for each in problems if each not in faults[1:]]
                    if given.argument is not None:
                        faults[0].summary += "; a later argument disagrees too, so check the type argument"

    def _plan(self, argument: surface.Argument) -> None:
        """Find the binder that takes `argument`, making an unknown of each `∀ X` that is skipped."""
        while True:
            value = self.ctx.machine.whnf(self.type)
            if _is_unknown(value) and self.checked < len(self.steps):
                self._check_planned()
                continue
            implicit = as_binding(value, Quantifier.FORALL)
            if implicit is None or bound_sort(implicit) is not Sort.TYPE or argument.mode is Mode.TYPE:
                break
            assert isinstance(implicit.term, Binding)
            self._add(None, implicit, self.matcher.unknown(implicit.term.variable.name, domain(implicit)))
        product = as_binding(value, Quantifier.PI) if argument.mode is Mode.PLAIN else implicit
        if product is None or (bound_sort(product) is Sort.TYPE) != (argument.mode is Mode.TYPE):
            self._refuse(argument, value)
            product = None
        if argument.mode is not Mode.TYPE:
            self._add(argument, product, placeholder("_", Sort.TERM))
            return
        # A type is needed at once, for the arguments after it may be hidden behind it.
        kind = domain(product) if product else anything()
        pending = self.matcher.unsolved or self.checked < len(self.steps)
        core, found = judge.type_(self.ctx, argument.value, None if pending else kind)
        step = self._add(argument, product, Thunk(core))
        step.term, step.found = core, found if pending else None
        self.checked += not pending

    def _add(self, argument: surface.Argument | None, product: Thunk | None, value: Thunk) -> _Step:
        self.type = instantiate(product, value) if product else anything()
        self.steps.append(_Step(argument, domain(product) if product else anything(), value, self.type))
        return self.steps[-1]

    def _refuse(self, argument: surface.Argument, value: Value) -> None:
        self.saw_hole = True
        if is_hole(value):
            return
        self._check_planned()
        if self.ctx.session.faults > self.faults:
            return
        implicit = as_binding(value, Quantifier.FORALL)
        if _is_unknown(value):
            summary = "the function's type is not known here; give its type arguments with `·`"
        elif not (implicit or as_binding(value, Quantifier.PI)):
            summary = "this argument is one too many; remove it, or put an inner call in parentheses"
        elif argument.mode is Mode.TYPE:
            summary = "a term is expected here, not a type argument; remove this one, or its `·`"
        elif implicit:
            from cedille.check.advice import unmarked_argument  # only an error needs it

            given = [each for each in self.arguments if each.start >= argument.start]
            summary = unmarked_argument(self.ctx, self.type, sum(each.mode is Mode.PLAIN for each in given))
        else:
            summary = "this argument is not erased; drop the `-`"
        self.ctx.report(argument, Code.TYPE, summary, ("the function's type", self.type))

    def _check_planned(self) -> None:
        problems = self.ctx.session.problems
        for step in self.steps[self.checked :]:
            if step.argument is not None:
                before = len(problems)
                if step.argument.mode is not Mode.TYPE:
                    self._check_term(step, step.argument.value)
                self._learn_from(step, step.argument)
                if len(problems) > before:
                    step.faults = [it for it in problems[before:] if it.code is Code.TYPE and not it.remedy]
        self.checked = len(self.steps)

    def _check_term(self, step: _Step, node: surface.Node) -> None:
        """An argument is checked if its expected type is known, and synthesized if not."""
        bare = surface.unparenthesised(node)
        if (
            self.misses_goal
            and not self.saw_hole
            and _is_bare_lambda(bare)
            and self.matcher.is_open(step.expected)
        ):
            self._blame_result()
        if self.saw_hole and isinstance(bare, _MAY_NEED_A_GOAL):
            self.matcher.give_up(step.expected)
        is_hole_ = isinstance(bare, surface.Hole)
        synthesized = not is_hole_ and self.matcher.is_open(step.expected)
        step.term, found, value = judge.operand(self.ctx, node, None if synthesized else step.expected)
        step.found = found if synthesized else None
        self.saw_hole |= is_hole_
        fill(step.value, value)

    def _learn_from(self, step: _Step, argument: surface.Argument) -> None:
        if step.found is None:
            return
        if not self.matcher.match(step.expected, step.found):
            self._explain_misfit(step, argument, step.found)
            fill(step.value, Thunk(FAILED_TYPE if argument.mode is Mode.TYPE else FAILED_TERM))
            step.found, self.saw_hole = None, True
        elif not self.matcher.is_open(step.expected):
            self._verify(step, argument)

    def _explain_misfit(self, step: _Step, argument: surface.Argument, found: Thunk) -> None:
        whnf = self.ctx.machine.whnf
        is_plainly_polymorphic = as_binding(whnf(found, unfold=False), Quantifier.FORALL)
        if not is_plainly_polymorphic and self._blame_family(step.expected, found):
            return
        if as_binding(whnf(found), Quantifier.FORALL):
            # The later arguments may tell which instance was meant.
            self.uninstantiated.append((step, argument, found))
        else:
            self._report_misfit(step, argument, found)

    def _report_misfit(self, step: _Step, argument: surface.Argument, found: Thunk) -> None:
        code = Code.KIND if argument.mode is Mode.TYPE else Code.TYPE
        summary = f"this has the wrong {code.value}"
        summary += ", whatever the type arguments are" * self.matcher.is_open(step.expected)
        self.ctx.report(argument.value, code, summary, ("expected", step.expected), ("found", found))
        if code is Code.TYPE:
            judge.advise(self.ctx, step.term, step.expected, found)
        self.matcher.give_up(step.expected)

    def _verify(self, step: _Step, argument: surface.Argument) -> None:
        if step.found is None:
            return
        code = Code.KIND if argument.mode is Mode.TYPE else Code.TYPE
        if not self.ctx.require_classifier(argument.value, step.expected, step.found, code):
            if code is Code.TYPE:
                judge.advise(self.ctx, step.term, step.expected, step.found)
            self.matcher.give_up()
            self.type = anything()
        step.found = None

    def _settle(self) -> None:
        """No unknown may be left, each solution has its unknown's kind, and each argument its type."""
        for misfit in self.uninstantiated:
            self._report_misfit(*misfit)
        if self.matcher.unsolved and not self.saw_hole:
            self._blame_result()
        if self.matcher.unsolved and not self.saw_hole and not self._rests_on_an_error():
            names = ", ".join(f"`{variable.name[1:]}`" for variable in self.matcher.unsolved)
            self.ctx.report(
                self.head, Code.INFERENCE, f"cannot infer the type argument {names}; give it with `·`"
            )
        self.matcher.give_up()
        for step in self.steps:
            if step.argument is not None:
                self._verify(step, step.argument)
                continue
            step.term = self.ctx.quote(step.value)
            fill(step.value, Thunk(step.term))
            kind = kind_of(self.ctx, step.value)
            if kind is None or not self.ctx.equal(step.expected, kind):
                summary = "the inferred type argument has the wrong kind"
                self.ctx.report(
                    self.head, Code.INFERENCE, summary, ("inferred", step.value), ("expected", step.expected)
                )

    def _rests_on_an_error(self) -> bool:
        """A hole in the function's type may stand where an unknown was meant to."""
        from cedille.check.follow_ups import has_hole

        return any(
            has_hole(self.ctx.quote(each)) for each in (self.type, *(it.expected for it in self.steps))
        )

    def _assemble(self) -> Term:
        term, offset, session = self.function, self.head.end, self.ctx.session
        for step in self.steps:
            mode = step.argument.mode if step.argument else None
            term = (
                Apply(term, step.term) if mode is Mode.PLAIN else Annotated(_FORMS[mode], (term, step.term))
            )
            if step.argument is not None:
                offset = step.argument.end
                self.partial[step.argument] = term, step.result
                if session.tracing:
                    session.trace.prefixes[step.argument.value] = term, step.result
            elif session.tracing:
                session.trace.inferred.append(Inferred(offset, self.ctx, step.term))
        return term


def _is_bare_lambda(node: surface.Node) -> bool:
    return isinstance(node, surface.Abstraction) and node.classifier is None


def _is_unknown(value: Value) -> bool:
    return type(value) is Neutral and type(value.head) is Variable and value.head.unknown

"""Applications, with the type arguments and the erased arguments that they leave out.

The applications and names in the arguments of one share its unknowns. An argument that cannot be checked
yet waits. Nothing is assembled, and no type is believed, before all that can be found is found.
"""

from __future__ import annotations

from collections.abc import Callable

from cedille.check import functions
from cedille.check import judgements as judge
from cedille.check.context import Context, anything
from cedille.check.follow_ups import has_hole
from cedille.check.judgements import Typed
from cedille.check.problems import Code
from cedille.check.shapes import as_binding, bound_sort, is_function
from cedille.check.unknown_types import fill, placeholder
from cedille.core.evaluation import Value, domain, instantiate, is_hole, sides
from cedille.core.terms import (
    FAILED_TERM,
    Annotated,
    Apply,
    Binding,
    Equation,
    Form,
    Lambda,
    Quantifier,
    Sort,
    Thunk,
    Variable,
)
from cedille.extended.assembly import Assembly
from cedille.extended.building import ascribed
from cedille.extended.casts import seen_as, widened, widenings
from cedille.extended.operators import grouped
from cedille.extended.retyping import Known, known, synthesized_type
from cedille.extended.spines import Boldness, Spine, Step
from cedille.extended.state import expanded_call, function_of, names_a_function, state_of
from cedille.extended.unknowns import Unknowns, is_flexible, is_open
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_F, _X = Variable("f"), Variable("x")
_CALL = Apply(_F, _X)


def application(ctx: Context, node: surface.Node, goal: Thunk | None) -> Typed:
    """t a… ⇒ T   as in plain Cedille, with an unknown for each `∀` that the arguments skip.
    With a goal, so for each `∀` that starts T and not the goal."""
    if isinstance(node, surface.Operators) and grouped(ctx, node, reports=True) is node:
        return FAILED_TERM, anything()
    if (expanded := expanded_call(ctx, node)) is not node:
        term, type_ = judge.term(ctx, expanded, goal or _type_of_a_partial_call(ctx, node))
        return term if goal else ascribed(ctx.quote(type_), term), type_
    if isinstance(node, surface.Name | Known):
        name, type_ = (
            known(ctx, node, goal) if isinstance(node, Known) else functions.variable(ctx, node, goal)
        )
        if not function_of(ctx, name) and not (goal and _extra_binders(ctx, type_, goal)):
            return name, type_
    return _Inference(ctx).run(node, goal)


def _type_of_a_partial_call(ctx: Context, node: surface.Node) -> Thunk:
    state = state_of(ctx)
    called, state.functions = state.functions, {}
    try:
        return judge.synthesize(ctx, node)[1]
    finally:
        state.functions = called


def _extra_binders(ctx: Context, type_: Thunk, goal: Thunk) -> int:
    """How many more `∀` start the type than start the goal."""

    def count(each: Thunk) -> int:
        product = as_binding(ctx.machine.whnf(each), Quantifier.FORALL)
        return 1 + count(instantiate(product, Thunk(Variable("x", bound_sort(product))))) if product else 0

    own, wanted = count(type_), ctx.machine.whnf(goal)
    return 0 if not own or is_hole(wanted) or is_flexible(wanted) else max(own - count(goal), 0)


class _Inference:
    def __init__(self, ctx: Context) -> None:
        self.ctx = ctx
        self.unknowns = Unknowns(ctx)
        self.waiting: list[Step] = []
        self.spines: list[Spine] = []
        self.problems = len(ctx.session.problems)
        self.faults = ctx.session.faults

    def run(self, node: surface.Node, goal: Thunk | None) -> Typed:
        whole = Step(Mode.PLAIN, "", node, goal or anything(), placeholder("_", Sort.TERM), anything(), 0)
        spine = self._start(whole, node, has_goal=goal is not None)
        self._proceed(until=lambda: False)
        self._report_unsolved(whole)
        if whole.clashes and self.ctx.session.faults > self.faults:
            self._blame_a_missing_lambda(node, whole.expected, spine.type)
        self.unknowns.give_up()
        term = Assembly(self.ctx, self.faults).term(spine)
        if self.ctx.session.faults > self.faults:
            return term, anything()
        state_of(self.ctx).types[term] = spine.type
        return term, spine.type

    # Finding the binder that takes each argument

    def _start(self, step: Step, node: surface.Node, *, has_goal: bool = True) -> Spine:
        ctx, head, arguments, inner = self.ctx, node, list[surface.Argument](), []
        while isinstance(bare := grouped(ctx, surface.unparenthesised(head)), surface.Application):
            inner += [head, bare] * (head is not node)
            head, arguments = bare.head, bare.arguments + arguments
        if isinstance(head, surface.Name):
            function, type_ = functions.variable(ctx, head, None)
            ctx.record(head, function, type_)
        else:
            function, type_ = judge.synthesize(ctx, head)
        if arguments:
            function, type_ = seen_as(ctx, function, type_, is_function)
        spine = step.spine = Spine(node, head, function, type_, inner=inner)
        self.spines.append(spine)
        for argument in arguments:
            self._plan(spine, argument)
        for _ in range(_extra_binders(ctx, spine.type, step.expected) if has_goal else 0):
            self._add(spine, self._product(spine), None, node.end)
        value = Thunk(function)
        for each in spine.steps:
            value = Thunk(_CALL, (_F, value, (_X, each.value, None))) if each.mode is Mode.PLAIN else value
        fill(step.value, value)
        if has_goal:
            step.found = spine.type
            if any(self._passes_the_function_on(each.value) for each in arguments):
                step.needs = Boldness.GOALS
            if not self._fit(step, Boldness.SAFE):
                self.waiting.append(step)
        self._advance(spine.steps)
        return spine

    def _passes_the_function_on(self, argument: surface.Node) -> bool:
        if not state_of(self.ctx).is_replaying:
            return False
        bare = expanded_call(self.ctx, surface.unparenthesised(argument))
        return isinstance(bare, surface.Abstraction) and names_a_function(self.ctx, bare)

    def _product(self, spine: Spine) -> Thunk:
        value = self.ctx.machine.whnf(spine.type)
        assert isinstance(value, Thunk)
        return value

    def _plan(self, spine: Spine, argument: surface.Argument) -> None:
        whnf, mode = self.ctx.machine.whnf, argument.mode
        while True:
            if is_flexible(whnf(spine.type)):
                self._advance(spine.steps)
                self._proceed(until=lambda: not is_flexible(whnf(spine.type)))
            if not is_function(whnf(spine.type)):
                break
            product = self._product(spine)
            wanted = _mode_of(product)
            if wanted is Mode.TYPE and mode is not wanted and self.ctx.is_type(argument.value):
                self.ctx.report(argument, Code.KIND, "this is a type, and a type argument takes a dot: `·`")
                mode = wanted
            if wanted is mode:
                is_written = not isinstance(argument.value, surface.Placeholder)
                self._add(spine, product, argument.value if is_written else None, argument.end)
                return
            if wanted is Mode.PLAIN:
                break
            self._add(spine, product, None, spine.steps[-1].offset if spine.steps else spine.head.end)
        self._refuse(spine, argument, whnf(spine.type))

    def _add(self, spine: Spine, product: Thunk, node: surface.Node | None, offset: int) -> None:
        assert isinstance(product.term, Binding)
        name, sort, expected = product.term.variable.name, bound_sort(product), domain(product)
        value = placeholder("_", sort) if node else self.unknowns.unknown(name, expected, sort)
        spine.type = instantiate(product, value)
        spine.steps.append(step := Step(_mode_of(product), name, node, expected, value, spine.type, offset))
        if node and sort is Sort.TYPE:  # a type is needed at once, for the binders may be hidden behind it
            self._take_type(step, node)

    def _take_type(self, step: Step, node: surface.Node) -> None:
        if isinstance(node, Known):
            step.term, found = node.term, node.classifier or anything()
        else:
            step.term, found = judge.type_(self.ctx, node, None if is_open(step.expected) else step.expected)
        fill(step.value, Thunk(step.term))
        step.found = None if found is step.expected else found

    def _refuse(self, spine: Spine, argument: surface.Argument, value: Value) -> None:
        self._advance(spine.steps)
        if not is_hole(value) and self.ctx.session.faults == self.faults:
            if is_flexible(value):
                summary = "the function's type is not known here; give its type arguments with `·`"
            elif not is_function(value):
                summary = "this argument is one too many; remove it, or put an inner call in parentheses"
            elif argument.mode is Mode.TYPE:
                summary = "a term is expected here, not a type argument; remove this one, or its `·`"
            else:
                summary = "this argument is not erased; drop the `-`"
            self.ctx.report(argument, Code.TYPE, summary, ("the function's type", spine.type))
        spine.type = anything()
        if not isinstance(argument.value, surface.Placeholder):
            (judge.type_ if argument.mode is Mode.TYPE else judge.term)(self.ctx, argument.value, anything())
        spine.function = FAILED_TERM

    # Taking the arguments, in the order in which they become ready

    def _advance(self, steps: list[Step]) -> None:
        for step in steps:
            if step.node and step not in self.waiting and not self._take(step, Boldness.SAFE):
                self.waiting.append(step)

    def _proceed(self, until: Callable[[], bool]) -> None:
        while not until() and (
            self._take_one(Boldness.SAFE)
            or self.unknowns.retry(guessing=False)
            or self._take_one(Boldness.SUBTERMS)
            or self._take_one(Boldness.GOALS)
            or self.unknowns.retry(guessing=True)
            or self._learn_from_a_solution()
            or self._take_one(Boldness.FUNCTIONS)
            or self._take_one(Boldness.FORCED)
            or self.unknowns.guess_motive()
        ):
            pass

    def _take_one(self, boldness: Boldness) -> bool:
        for step in list(self.waiting):
            self.waiting.remove(step)
            is_new = step.term is None and step.spine is None
            if self._take(step, boldness):
                return True
            self.waiting.append(step)
            if is_new and step.term:
                return True
        return False

    def _take(self, step: Step, boldness: Boldness) -> bool:
        """Whether nothing is left to do for it, before it is assembled."""
        if step.term or step.spine:
            return self._fit(step, boldness)
        ctx = self.ctx
        assert step.node is not None
        if not is_open(step.expected):
            self._elaborate(step, step.node, step.expected)
            return True
        node = expanded_call(ctx, surface.unparenthesised(step.node))
        if isinstance(node, surface.Application | surface.Operators | surface.Name | Known):
            if boldness < Boldness.FORCED and self._may_be_instantiated(node, step.expected):
                return False
            self._start(step, node)
            return True
        if _synthesizes(node):
            self._elaborate(step, step.node, None)
        elif boldness >= Boldness.FUNCTIONS and (typed := self._function(ctx, node, step.expected)):
            step.term, step.found = typed
            fill(step.value, Thunk(step.term))
        elif boldness is Boldness.FORCED:
            if _is_lambda(node) and self.unknowns.guess_motive():
                return self._take(step, boldness)
            self._force(step, node)
        else:
            return False
        return self._fit(step, boldness)

    def _elaborate(self, step: Step, node: surface.Node, goal: Thunk | None) -> None:
        step.term, found, value = judge.operand(self.ctx, node, goal)
        step.found = None if goal else found
        fill(step.value, value)
        if value.term is step.term and not isinstance(step.term, Variable):
            state_of(self.ctx).types.setdefault(step.term, found)

    def _may_be_instantiated(self, node: surface.Node, expected: Thunk) -> bool:
        """Whether it is a name that starts with a `∀`, in a place that may or may not want one."""
        if not isinstance(node, surface.Name) or not is_flexible(self.ctx.machine.whnf(expected)):
            return False
        found = self.ctx.find(node.text)
        type_ = found.classifier if isinstance(found, Variable) else found and found.classifier()
        return bool(type_ and as_binding(self.ctx.machine.whnf(type_, unfold=False), Quantifier.FORALL))

    def _function(self, ctx: Context, node: surface.Node, expected: Thunk) -> Typed | None:
        """A λ, if the domain of each of its binders is known."""
        product = as_binding(ctx.machine.whnf(expected), Quantifier.PI)
        if not _is_lambda(node) or product is None or is_open(domain(product)):
            return None
        assert isinstance(node, surface.Abstraction)
        inner, x = ctx.bind(node.binder, Sort.TERM, domain(product))
        result = instantiate(product, Thunk(x))
        if not is_open(result):
            typed: Typed | None = judge.term(inner, node.body, result)
        elif _is_lambda(surface.unparenthesised(node.body)):
            typed = self._function(inner, surface.unparenthesised(node.body), result)
        else:
            typed = judge.synthesize(inner, node.body)
        if typed is None:
            return None
        type_ = Binding(Quantifier.PI, x, ctx.quote(domain(product)), ctx.quote(typed[1]))
        ctx.record(node, Lambda(x, typed[0]), Thunk(type_))
        return Annotated(Form.INFERRED_CHI, (type_, Lambda(x, typed[0]))), Thunk(type_)

    def _force(self, step: Step, node: surface.Node) -> None:
        assert step.node is not None
        wanted = self.ctx.machine.whnf(step.expected)
        if isinstance(node, surface.Beta) and isinstance(wanted, Thunk) and isinstance(wanted.term, Equation):
            self.unknowns.match(*sides(wanted))
            self.unknowns.retry(guessing=True)
        if isinstance(node, surface.Hole) or len(self.ctx.session.problems) > self.problems:
            self.unknowns.give_up(step.expected)
        self._elaborate(step, step.node, None if is_open(step.expected) else step.expected)

    def _fit(self, step: Step, boldness: Boldness) -> bool:
        """Unify its own type with the expected one, or else a type that it can be cast to."""
        found, unknowns = step.found, self.unknowns
        if found is None or not (is_open(found) or is_open(step.expected)):
            return True
        if boldness < step.needs:
            return False
        mark = unknowns.mark()
        if unknowns.match(step.expected, found):
            is_hasty = any(
                widened(self.ctx, each) for each in unknowns.solved_since(mark) if not is_open(each)
            )
            if is_hasty and boldness < Boldness.SUBTERMS:
                unknowns.go_back(mark)
                return False
            return True
        iota = as_binding(self.ctx.machine.whnf(found), Quantifier.IOTA)
        views = [domain(iota), instantiate(iota, step.value)] if iota else []
        wider = widenings(self.ctx, found)
        if wider and is_open(found) and boldness < Boldness.FORCED:  # its own arguments come first
            return False
        views += [] if is_open(found) else wider
        step.clashes = not any(unknowns.match(step.expected, each) for each in views)
        return True

    def _learn_from_a_solution(self) -> bool:
        """A term that came from an equation may be all that tells its type."""
        for step in [each for spine in self.spines for each in spine.steps]:
            if (
                step.node is None
                and step.mode is not Mode.TYPE
                and is_open(step.expected)
                and not is_open(step.value)
            ):
                mark, type_ = self.unknowns.mark(), synthesized_type(self.ctx, self.ctx.quote(step.value))
                if (
                    type_
                    and self.unknowns.match(step.expected, widened(self.ctx, type_) or type_)
                    and self.unknowns.solved_since(mark)
                ):
                    return True
        return False

    # What was not found

    def _blame_a_missing_lambda(self, node: surface.Node, goal: Thunk, found: Thunk) -> None:
        """A goal that starts with `∀` told the arguments nothing, and their errors may follow from that."""
        from cedille.check.advice import missing_lambdas  # slow to import, and seldom needed

        if remedy := missing_lambdas(self.ctx, goal, found):
            problems = self.ctx.session.problems
            problems[self.problems :] = [
                each for each in problems[self.problems :] if each.code not in (Code.INFERENCE, Code.TYPE)
            ]
            self.ctx.report(node, Code.TYPE, f"this has the wrong type; {remedy}", ("expected", goal))

    def _report_unsolved(self, whole: Step) -> None:
        ctx, steps = self.ctx, [(spine, each) for spine in self.spines for each in spine.steps]
        unsolved = [(spine, each) for spine, each in steps if each.value.term in self.unknowns.unsolved]
        if not unsolved or len(ctx.session.problems) > self.problems:
            return
        for step in [*(each for _, each in steps), whole]:
            if step.clashes and step.node and step.found:
                summary = "this has the wrong type, whatever the arguments that are left out"
                if is_function(ctx.machine.whnf(step.found)) and not is_function(
                    ctx.machine.whnf(step.expected)
                ):
                    summary += "; it is a function, so give it its arguments"
                self.unknowns.match_what_agrees(step.expected, step.found)
                ctx.report(step.node, Code.TYPE, summary, ("expected", step.expected), ("found", step.found))
                return
        spine, step = unsolved[0]
        if not any(
            has_hole(ctx.quote(each.expected)) for each in [whole, *spine.steps][whole.found is None :]
        ):
            what = "type argument" if step.mode is Mode.TYPE else "erased argument"
            name = "" if step.name == "_" else f" `{step.name}`"
            details = [] if step.mode is Mode.TYPE else [("its type", step.expected)]
            ctx.report(
                spine.head,
                Code.INFERENCE,
                f"cannot infer the {what}{name}; give it with `{step.mode.value}`",
                *details,
            )


def _mode_of(product: Thunk) -> Mode:
    if bound_sort(product) is Sort.TYPE:
        return Mode.TYPE
    return Mode.PLAIN if as_binding(product, Quantifier.PI) else Mode.ERASED


def _is_lambda(node: surface.Node) -> bool:
    return isinstance(node, surface.Abstraction) and node.symbol == "λ" and node.classifier is None


def _synthesizes(node: surface.Node) -> bool:
    """Whether it plainly has a type of its own."""
    while isinstance(node, surface.Symmetry | surface.Parens) or (
        isinstance(node, surface.Abstraction) and node.classifier
    ):
        node = node.inner if isinstance(node, surface.Parens) else node.body
    is_call = isinstance(node, surface.Application | surface.Operators | surface.Name)
    return is_call or isinstance(node, surface.Numeral | surface.Projection | surface.Chi | surface.Chain)

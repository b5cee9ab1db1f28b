"""The term of an application, once its unknowns are solved. Each argument is judged here as if written."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.check import judgements as judge
from cedille.check.classifiers import kind_of
from cedille.check.context import Context, Inferred
from cedille.check.follow_ups import has_hole
from cedille.check.problems import Code
from cedille.check.unknown_types import fill
from cedille.core.terms import (
    Annotated,
    Apply,
    Form,
    Term,
    Thunk,
    Variable,
)
from cedille.extended.retyping import retyped, retyped_like
from cedille.extended.spines import Spine, Step
from cedille.extended.state import Given, function_of, state_of
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_FORMS = {
    (Mode.TYPE, True): Form.TYPE_APPLY,
    (Mode.TYPE, False): Form.INFERRED_APPLY,
    (Mode.ERASED, True): Form.ERASED_APPLY,
    (Mode.ERASED, False): Form.INFERRED_ERASED_APPLY,
}


@dataclass(frozen=True, slots=True)
class Assembly:
    ctx: Context
    faults: int  # how many there were before this application

    def term(self, spine: Spine) -> Term:
        ctx, function = self.ctx, function_of(self.ctx, spine.function)
        term, given, partial = spine.function, list[Given](), {}
        for step in spine.steps:
            argument = self._written(step, step.node) if step.node else self._inferred(spine, step)
            fill(step.value, Thunk(argument))
            if step.mode is Mode.PLAIN:
                term = Apply(term, argument)
            else:
                term = Annotated(_FORMS[step.mode, step.node is not None], (term, argument))
            given.append(Given(step.node, argument, step.expected, step.result))
            if function and len(given) == len(function.parameters):
                term = function.call(ctx, spine.node, given) or term
            partial[step.offset] = term, step.result
        if function and len(given) < len(function.parameters):
            function.call(ctx, spine.node, given)
        for node in spine.inner:
            if typed := partial.get(surface.unparenthesised(node).end):
                ctx.record(node, *typed)
        return term

    def _written(self, step: Step, node: surface.Node) -> Term:
        ctx, faults = self.ctx, self.ctx.session.faults
        term = self.term(step.spine) if step.spine else step.term
        assert term is not None
        if step.found is None or ctx.session.faults > faults:
            return term
        if step.mode is Mode.TYPE:
            judge.require_kind(ctx, node, step.expected, step.found)
            return term
        if step.clashes and ctx.session.faults > self.faults:
            return term
        if step.spine:
            ctx.record(step.spine.node, term, step.found, step.expected)
            state_of(ctx).types[term] = step.found
        return judge.conclude(ctx, node, term, step.found, step.expected)

    def _inferred(self, spine: Spine, step: Step) -> Term:
        ctx, term = self.ctx, self.ctx.quote(step.value)
        typed: Term | None = term
        if step.mode is Mode.TYPE:
            kind = kind_of(ctx, step.value)
            typed = term if kind and ctx.equal(step.expected, kind) else None
        elif ctx.session.faults == self.faults:
            # A goal that was rewritten has it erased and unfolded, but an argument's type may not.
            own = [state_of(ctx).types.get(it.term) or _declared(it.term) for it in spine.steps if it.term]
            typed = retyped(ctx, term, step.expected) or retyped_like(
                ctx, term, step.expected, filter(None, own)
            )
        if typed is None and ctx.session.faults == self.faults and not has_hole(term, in_terms=True):
            summary = f"what was inferred for `{step.name}` does not fit; give it with `{step.mode.value}`"
            ctx.report(spine.head, Code.INFERENCE, summary, ("inferred", term), ("expected", step.expected))
        is_infix = isinstance(spine.head, surface.Name) and surface.is_operator(spine.head.text)
        if ctx.session.tracing and step.mode is not Mode.PLAIN and not is_infix:
            ctx.session.trace.inferred.append(Inferred(step.offset, ctx, term))
        return typed or term


def _declared(term: Term) -> Thunk | None:
    return term.classifier if isinstance(term, Variable) else None

"""`f : T | … & g : U | … .`: the clauses are checked with each function as a variable, and then joined."""

from __future__ import annotations

from collections.abc import Sequence

from cedille.check.aliases import Alias, Explicit, abstracted, quantify, variables
from cedille.check.context import Context
from cedille.check.definitions import defined, run_time_part
from cedille.check.problems import Code
from cedille.core.terms import FAILED_TERM, Sort, Term, Thunk
from cedille.extended.datatypes import stand_for
from cedille.extended.function import Function
from cedille.extended.joint import Joint, NoSubterm
from cedille.extended.mutual_termination import Call, Noting, report_call, subjects
from cedille.extended.patterns import Abandoned
from cedille.extended.state import calling
from cedille.extended.termination import require_only_calls
from cedille.extended.variables import generalised_type
from cedille.syntax import surface


def declare_functions(ctx: Context, nodes: Sequence[surface.Definition]) -> list[Explicit]:
    session, functions = ctx.session, _functions(ctx, nodes)
    calls: dict[surface.Node, Call] = {}
    bodies: dict[Function, Term] = {}
    for caller in functions:
        with calling(ctx, {each.variable: Noting(caller, each, calls) for each in functions}):
            bodies[caller] = caller.checked()
    for function, node in () if session.faults else zip(functions, nodes, strict=False):
        run_time_part(ctx, bodies[function], node)  # once they are joined, no body shows what it uses
    for each in () if session.faults else functions:
        require_only_calls(ctx, each.variable, calls)
    joined = [it for it in functions if any(it in (call.caller, call.callee) for call in calls.values())]
    joint = (
        _joint(ctx, joined, calls)
        if joined and not session.faults and FAILED_TERM not in bodies.values()
        else None
    )
    bodies |= {each: joint.body_of(each) if joint else FAILED_TERM for each in joined}
    members = {}
    for function, node in zip(functions, nodes, strict=False):
        body = FAILED_TERM if session.faults else abstracted(function.parameters, bodies[function])
        assert function.variable.classifier is not None
        members[function] = defined(ctx, node, Sort.TERM, (body, function.variable.classifier))
        # Unlike the body, which names the joint function, this can follow when older names are kept.
        alias = Alias(members[function].definitions[0], variables(session.scope.parameters))
        ctx.record(node.name, alias.term, alias.classifier())
    if joint is None:
        return list(members.values())
    stand_for(joint.tags, [members[each] for each in joined])
    return [joint.tags, joint.definition, *members.values()]


def _functions(ctx: Context, nodes: Sequence[surface.Definition]) -> list[Function]:
    """None at all, if one is no function by clauses. Their types do not see them."""
    inner, heads = ctx, []
    for node in nodes:
        if node.classifier is None or not isinstance(node.body, surface.Clauses):
            summary = "`&` joins definitions by clauses, as in `f : T | p ➔ t & g : U | q ➔ u.`"
            ctx.report(node.name, Code.SYNTAX, summary)
            return []
        if node.name.text == "_":
            ctx.report(node.name, Code.SYNTAX, "a function that `&` joins needs a name")
            return []
        if surface.is_kind(node.classifier):
            ctx.report(node.name, Code.KIND, "clauses define a term, never a type; join datatypes instead")
            return []
        type_ = quantify(*generalised_type(ctx, node.classifier), None)
        inner, variable = inner.bind(node.name, Sort.TERM, Thunk(type_))
        heads.append((node.name, node.body, variable))
    return [Function(inner, *each) for each in heads]


def _joint(ctx: Context, functions: Sequence[Function], calls: dict[surface.Node, Call]) -> Joint | None:
    choice = subjects(functions, calls)
    if choice is None:
        return None
    try:
        return Joint(ctx, choice)
    except NoSubterm as failure:
        node = next((each for each in failure.calls if each in calls), next(iter(calls)))
        report_call(node, calls[node])
    except Abandoned:
        summary = "the functions that `&` joins must all go down on one datatype, with the same parameters"
        ctx.report(functions[0].name, Code.TERMINATION, summary)
    return None

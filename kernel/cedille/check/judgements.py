"""The judgements. Each sends a node to the rule for its construct, and records the result in the trace.

A rule gets a goal when checking and None when synthesizing. It returns the core term and its classifier;
if that is not the goal itself, the two are compared here.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from cedille.check.context import Context, Typing, anything
from cedille.check.problems import Code
from cedille.core.budget import OutOfSteps
from cedille.core.evaluation import domain, instantiate, is_hole
from cedille.core.machine import Machine
from cedille.core.terms import BOX, FAILED_TERM, FAILED_TYPE, STAR, Binding, Sort, Term, Thunk
from cedille.syntax import surface

Typed = tuple[Term, Thunk]
Rule = TypeVar("Rule", bound=Callable[..., Any])

_TERM_RULES: dict[type, Callable[[Context, Any, Thunk | None], Typed]] = {}
_TYPE_RULES: dict[type, Callable[[Context, Any, Thunk | None], Typed]] = {}
_KIND_RULES: dict[type, Callable[[Context, Any], Term]] = {}
_UNTYPED_RULES: dict[type, Callable[[Context, Any], Term]] = {}


def _registrar(rules: dict[type, Any], *constructs: type) -> Callable[[Rule], Rule]:
    def register(rule: Rule) -> Rule:
        rules.update(dict.fromkeys(constructs, rule))
        return rule

    return register


def term_rule(*constructs: type) -> Callable[[Rule], Rule]:
    return _registrar(_TERM_RULES, *constructs)


def type_rule(*constructs: type) -> Callable[[Rule], Rule]:
    return _registrar(_TYPE_RULES, *constructs)


def kind_rule(*constructs: type) -> Callable[[Rule], Rule]:
    return _registrar(_KIND_RULES, *constructs)


def untyped_rule(*constructs: type) -> Callable[[Rule], Rule]:
    return _registrar(_UNTYPED_RULES, *constructs)


def misplaced(ctx: Context, node: surface.Node, sort: Sort) -> Typed:
    """The parser has one grammar for all three sorts, so this is where they are told apart."""
    if surface.is_kind(node):
        found = "a kind"
    elif isinstance(node, surface.Hole):
        found = "a hole, which can stand only for a term or a type"
    elif isinstance(node, surface.Abstraction):
        found = f"`{node.symbol}`"
    else:
        found = "a type" if isinstance(node, surface.Arrow | surface.Equation) else "a term"
    hint = ""
    if isinstance(node, surface.Arrow) and sort is Sort.TERM and isinstance(node.domain, surface.Application):
        hint = "; if this runs into the next case, a `|` is missing between the two"
    elif isinstance(node, surface.Match) and sort is Sort.TYPE:
        hint = "; a match cannot compute a type, so declare a datatype with an index: `data T: Bool ➔ ★`"
    ctx.report(node, Code.SYNTAX, f"expected a {sort.value}, but found {found}{hint}")
    return FAILED_TERM if sort is Sort.TERM else FAILED_TYPE, anything()


def term(ctx: Context, node: surface.Node, goal: Thunk | None) -> Typed:
    """Γ ⊢ t ⇐ T   or   Γ ⊢ t ⇒ T."""
    extension = ctx.session.extension
    rule = (extension and extension.term_rules.get(type(node))) or _TERM_RULES.get(type(node))
    try:
        core, found = rule(ctx, node, goal) if rule else misplaced(ctx, node, Sort.TERM)
        ctx.record(node, core, found, goal)
        if goal is not None and found is not goal:
            core = conclude(ctx, node, core, found, goal)
    except OutOfSteps:
        ctx.session.stopped_at = ctx.session.stopped_at or node
        raise
    return core, goal or found


def conclude(ctx: Context, node: surface.Node, core: Term, found: Thunk, goal: Thunk) -> Term:
    """t ⇐ T   when   t ⇒ T′   and   T′ ≅ T,   or in an extended reading when t can be cast to T."""
    if extension := ctx.session.extension:
        if ctx.equal(goal, found):
            return core
        if cast := extension.cast(ctx, core, found, goal):
            ctx.session.trace.casts[node] = goal
            return cast
    if not ctx.require_classifier(node, goal, found):
        advise(ctx, core, goal, found)
    return core


def advise(ctx: Context, core: Term, expected: Thunk | None, found: Thunk) -> None:
    """Have the error just reported say what to do."""
    from cedille.check import advice  # slow to import, and seldom needed

    advice.advise(ctx, core, expected, found)


def check(ctx: Context, node: surface.Node, goal: Thunk) -> Term:
    return term(ctx, node, goal)[0]


def synthesize(ctx: Context, node: surface.Node) -> Typed:
    return term(ctx, node, None)


def operand(ctx: Context, node: surface.Node, goal: Thunk | None) -> tuple[Term, Thunk, Thunk]:
    """A term, its type, and the value that later types should see: a hole, if the term has an error."""
    if ctx.typing is not Typing.FULL:
        core = untyped(ctx, node)
        return core, anything(), Thunk(core)
    faults = ctx.session.faults
    core, found = term(ctx, node, goal)
    return core, found, Thunk(core if ctx.session.faults == faults else FAILED_TERM)


def untyped(ctx: Context, node: surface.Node) -> Term:
    """|t|   when   FV(t) ⊆ dom(Γ)."""
    extension = ctx.session.extension
    rule = (extension and extension.untyped_rules.get(type(node))) or _UNTYPED_RULES.get(type(node))
    ctx = ctx.loosened(Typing.NONE)
    core = rule(ctx, node) if rule else misplaced(ctx, node, Sort.TERM)[0]
    if type(node) is not surface.Name:
        ctx.record(node, core, None)
    return core


def type_(ctx: Context, node: surface.Node, goal: Thunk | None) -> Typed:
    """Γ ⊢ T ⇒ K,   and with a goal   K ≅ goal."""
    extension = ctx.session.extension
    rule = (extension and extension.type_rules.get(type(node))) or _TYPE_RULES.get(type(node))
    core, found = rule(ctx, node, goal) if rule else misplaced(ctx, node, Sort.TYPE)
    ctx.record(node, core, found, goal)
    if goal is not None and found is not goal and not require_kind(ctx, node, goal, found):
        return FAILED_TYPE, goal
    return core, goal or found


def proper_type(ctx: Context, node: surface.Node) -> Term:
    """Γ ⊢ T ⇒ ★."""
    return type_(ctx, node, Thunk(STAR))[0]


def kind(ctx: Context, node: surface.Node) -> Term:
    """Γ ⊢ K."""
    rule = _KIND_RULES.get(type(node))
    core = rule(ctx, node) if rule else misplaced(ctx, node, Sort.KIND)[0]
    ctx.record(node, core, Thunk(BOX))
    return core


def classifier(ctx: Context, node: surface.Node) -> tuple[Term, Sort]:
    """A type or a kind, and the sort of what it classifies."""
    return (kind(ctx, node), Sort.TYPE) if surface.is_kind(node) else (proper_type(ctx, node), Sort.TERM)


def require_kind(ctx: Context, at: surface.Node, expected: Thunk, found: Thunk) -> bool:
    if expected.term is STAR and found.term is STAR:
        return True
    if ctx.typing is Typing.NONE or (
        ctx.typing is Typing.GUIDE and _same_shape(ctx.machine, expected, found)
    ):
        return True
    return ctx.require_classifier(at, expected, found, Code.KIND)


def _same_shape(machine: Machine, left: Thunk, right: Thunk) -> bool:
    """Equality of kinds with the types in them ignored, which is enough for types to normalise."""
    a, b = machine.whnf(left), machine.whnf(right)
    if not (isinstance(a, Thunk) and isinstance(b, Thunk)):
        return is_hole(a) or is_hole(b)
    if not (isinstance(a.term, Binding) and isinstance(b.term, Binding)):
        return a.term is b.term
    sort, x = a.term.variable.sort, Thunk(a.term.variable.fresh())
    return (
        sort is b.term.variable.sort
        and (sort is Sort.TERM or _same_shape(machine, domain(a), domain(b)))
        and _same_shape(machine, instantiate(a, x), instantiate(b, x))
    )

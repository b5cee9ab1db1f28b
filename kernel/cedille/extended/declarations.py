"""Top-level declarations, in their extended reading."""

from __future__ import annotations

from functools import reduce

from cedille.check import definitions
from cedille.check import judgements as judge
from cedille.check.aliases import Alias, Explicit, quantify, variables
from cedille.check.context import Context
from cedille.core.terms import FAILED_TERM, Annotated, Form, Hole, Sort, Thunk
from cedille.extended.clauses import by_clauses
from cedille.extended.datatypes import declare_datatypes
from cedille.extended.operators import declare_operator
from cedille.extended.variables import declare_variables, generalised_type
from cedille.syntax import surface


def declare(ctx: Context, node: surface.Declaration) -> list[Explicit] | dict[str, Alias]:
    """What it defines, or the names of a declaration that defines nothing. It is no header and no import."""
    match node:
        case surface.Variables():
            return declare_variables(ctx, node)
        case surface.Infix():
            return {node.name.text: declare_operator(ctx, node)}
        case surface.KindDefinition():
            return [definitions.kind_definition(ctx, node)]
        case surface.Definition():
            return [_definition(ctx, node)]
    members = surface.members(node)
    names = [each.name.text for each in members if isinstance(each, surface.Data | surface.Definition)]
    if any(names.count(each) > 1 for each in names if each != "_"):
        return []  # that is reported as the names are defined, and any other error would be its echo
    if datatypes := [each for each in members if isinstance(each, surface.Data)]:
        return declare_datatypes(ctx, datatypes)
    from cedille.extended.mutual_functions import declare_functions  # most files have none

    return declare_functions(ctx, [each for each in members if isinstance(each, surface.Definition)])


def _definition(ctx: Context, node: surface.Definition) -> Explicit:
    """The body is in the scope of the variables that the type uses, and writes no `Λ` for them."""
    if node.classifier is None or surface.is_kind(node.classifier):
        return definitions.definition(ctx, node)
    bound, rest = generalised_type(ctx, node.classifier)
    if isinstance(rest, Hole) and ctx.is_type(node.body):
        return definitions.defined(ctx, node, Sort.TYPE, judge.type_(ctx, node.body, None))
    type_ = ctx.session.declared = quantify(bound, rest, None)
    if isinstance(node.body, surface.Clauses):
        body = by_clauses(ctx, node.name, node.body, Thunk(type_))
    else:
        body = judge.check(reduce(Context.extend, variables(bound), ctx), node.body, Thunk(rest))
        for x in reversed(variables(bound)):
            is_erased = ctx.require_erased(x, body, node.body)
            body = Annotated(Form.INFERRED_LAMBDA, (body,), x) if is_erased else FAILED_TERM
    return definitions.defined(ctx, node, Sort.TERM, (body, Thunk(type_)))

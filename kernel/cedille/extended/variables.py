"""`variable n: Nat.`, after which a type that uses `n` unbound gets `∀ n: Nat.` in front.

The scope has the declared variable under `VARIABLE + "n"`, where no written name finds it.
"""

from __future__ import annotations

from functools import cmp_to_key

from cedille.check import judgements as judge
from cedille.check.aliases import BROKEN, Alias, variables
from cedille.check.context import DECLARED_BEFORE, VARIABLE, Context, anything
from cedille.core.terms import HIDDEN, Parameter, Term, Thunk, Variable
from cedille.extended.building import dependencies, mentions, substituted, type_of
from cedille.syntax import surface


def declare_variables(ctx: Context, node: surface.Variables) -> dict[str, Alias]:
    """The classifier may use earlier variables, and then has those very ones in it."""
    inner, locals_ = _with_variables(ctx, node.classifier)
    classifier, sort = judge.classifier(inner, node.classifier)
    classifier = substituted(classifier, {local: declared for declared, local in locals_.items()})
    declared = {}
    for name in node.names:
        variable = Variable(name.text, sort, erased=True, classifier=Thunk(classifier))
        inner.record(name, variable, variable.classifier)
        declared[VARIABLE + name.text] = Alias(variable)
    return declared


def generalised_type(ctx: Context, node: surface.Node) -> tuple[list[Parameter], Term]:
    """The variables that go in front, and the type in their scope."""
    session, (inner, locals_) = ctx.session, _with_variables(ctx, node)
    type_ = judge.proper_type(inner, node)
    named = [it for it in session.trace.references.values() if isinstance(it, Variable)] if locals_ else []
    candidates = [each for each in locals_.values() if each not in ctx.variables()]
    used = dependencies(ctx, {*mentions(type_), *map(session.original, named)}.intersection(candidates))
    bound = [Parameter(each, type_of(ctx, each)) for each in candidates if each in used]
    if bound:
        session.trace.generalised[node] = variables(bound)
    return bound, type_


def _with_variables(ctx: Context, node: surface.Node) -> tuple[Context, dict[Variable, Variable]]:
    """With a local for each declared variable that the node may need. Some of its names may yet be bound."""
    lookup, wanted = ctx.session.lookup, list[Variable]()
    for name in dict.fromkeys(each.text for each in surface.walk(node) if isinstance(each, surface.Name)):
        alias = lookup(VARIABLE + name)
        if alias is not None and alias is not BROKEN and ctx.find(name) is None:
            assert isinstance(alias.target, Variable)
            wanted.append(alias.target)

    def order(a: Variable, b: Variable) -> int:
        return -1 if lookup(f"{DECLARED_BEFORE}{a.name} {b.name}") else 1

    needed = sorted([it for it in dependencies(ctx, wanted) if not it.module], key=lambda it: it.name)
    locals_: dict[Variable, Variable] = {}
    for declared in sorted(needed, key=cmp_to_key(order)):
        classifier, namesake = Thunk(substituted(type_of(ctx, declared), locals_)), ctx.find(declared.name)
        if isinstance(namesake, Variable) and ctx.equal(namesake.classifier or anything(), classifier):
            locals_[declared] = namesake  # a parameter of the datatype
        else:
            locals_[declared] = declared.fresh(classifier)
            locals_[declared].name += HIDDEN * (namesake is not None)
            ctx = ctx.extend(locals_[declared])
    return ctx, locals_

"""A statement as an importer sees it, with the module's parameters among its binders, to be given values."""

from __future__ import annotations

from cedille.analysis.probe import scratch_context
from cedille.check.aliases import Alias, quantify
from cedille.check.context import Entry, Scope
from cedille.core.budget import Budget
from cedille.core.erasure import free_variables
from cedille.core.terms import TERM_HOLE, Definition, Sort, Term, Thunk
from cedille.project.module import Module
from cedille.proving.site import HoleSite


class _Unapplied(Module):
    """To be read only. It has no parameters, and its definitions take all their arguments."""

    def __init__(self, original: Module) -> None:
        vars(self).update(vars(original))

    def scope(self, index: int) -> Scope:
        return super().scope(index)._replace(parameters=())

    def lookup(self, index: int, name: str) -> Alias | None:
        return _unapplied(super().lookup(index, name))

    def names(self, index: int) -> dict[str, Alias]:
        return {name: it for name, alias in super().names(index).items() if (it := _unapplied(alias))}


def _unapplied(alias: Alias | None) -> Alias | None:
    return Alias(alias.target, (), alias.operator) if alias and isinstance(alias.target, Definition) else None


def from_outside(site: HoleSite, statement: Term) -> HoleSite:
    """A term stays though nothing mentions it, for it may be a hypothesis."""
    for each in reversed(site.context.session.scope.parameters):
        if each.variable.sort is Sort.TERM or each.variable in free_variables(statement, erased=False):
            statement = quantify([each], statement, None)
    module = _Unapplied(site.module)
    context = scratch_context(module.scope(site.unit.index), Budget(poll=site.poll))
    entry = Entry(context, TERM_HOLE, None, Thunk(statement))
    return HoleSite(module, site.unit, site.path[-1:], entry, site.poll)

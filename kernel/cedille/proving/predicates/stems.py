"""Names for new lemmas."""

from __future__ import annotations

from collections.abc import Container

from cedille.core.terms import Definition
from cedille.editing.fresh_names import bindable, fresh
from cedille.proving.equational.claims import Claim
from cedille.proving.equational.first_order import Expr
from cedille.proving.equational.stems import lemma_stem
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.site import HoleSite


def lemma_name(site: HoleSite, logic: Formulas, statement: Expr, taken: Container[str] = ()) -> str:
    return fresh(bindable([_stem(logic, statement)]), site.taken, taken, site.taken_elsewhere)


def _stem(logic: Formulas, statement: Expr) -> str:
    """`sortedInsert`, after the first names in its conclusion and its premises, but for types of data."""
    telescope = logic.telescope(statement)
    if telescope.conclusion.head is logic.equals:
        left, right = sorted(telescope.conclusion.arguments, key=lambda each: each.is_variable)
        if not left.is_variable:
            return lemma_stem(Claim((), left, right))
    formulas = [telescope.conclusion, *(each.type for each in reversed(telescope.premises))]
    heads = dict.fromkeys(it.head for each in formulas for it in each.parts if not logic.is_data(it))
    origins = [logic.origins.get(each) for each in sorted(heads, key=lambda it: it.shape is not None)]
    names = [each.name.partition("~")[0] for each in origins if isinstance(each, Definition)]
    first, *rest = [*dict.fromkeys(names), "lemma"][:2]
    return first[0].lower() + first[1:] + "".join(each[0].upper() + each[1:] for each in rest)

"""cons a nil     becomes     cons a (nil ·A)
add k n           becomes     add (to/Nat -isType/ih k) n
lemma n           becomes     ς (lemma n)

The checker's error says what to put around the term. One action does so throughout the declaration.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from cedille.assists.actions.fillings import quoted
from cedille.assists.selection import Spot
from cedille.check.problems import FAULTY, Problem
from cedille.core.terms import Annotated, Form, Thunk
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, difference, edited
from cedille.editing.mending import Mending
from cedille.editing.phrases import bare
from cedille.editing.trying import Trial
from cedille.syntax import surface

_ATOMS = (surface.Name, surface.Parens, surface.Projection, surface.Pair)
_TAKE_ATOMS = (surface.Argument, surface.Symmetry, surface.Epsilon, surface.Projection, surface.Application)


def wrap_term(spot: Spot) -> Iterator[Action]:
    draft, mending = spot.draft, Mending(spot.draft)
    others = Counter(each.summary for each in draft.original.faults if each.remedy is None)
    for edit in wrapped(draft, draft.original, spot.problem, spot.path):
        if new := mending.mended(mending.trial(edited(draft.text, [edit])), wrapped, others=others):
            title = f"Write {quoted(' '.join(bare(edit.text).split()), 60)}"
            yield spot.fix(title, difference(draft.text, new), preferred=True)


def wrapped(draft: Draft, trial: Trial, fault: Problem, path: list[surface.Node]) -> Iterator[Edit]:
    node, entry = path[-1], trial.trace.entries.get(path[-1])
    if fault.remedy is None or entry is None:
        return
    source, parent = trial.text[node.start : node.end], path[-2]
    form = fault.remedy.form if isinstance(fault.remedy, Annotated) else None
    outer = next(each for each in reversed(path[:-1]) if not isinstance(each, surface.Parens))
    if form is Form.SYMMETRY and isinstance(outer, surface.Symmetry):
        yield Edit(outer.start, outer.end, trial.text[outer.body.start : outer.end])
        return
    if not isinstance(node, _ATOMS) and not (form is Form.TYPE_APPLY and type(node) is surface.Application):
        source = f"({source})"
    text = draft.vocabulary(entry.context).text(Thunk(fault.remedy)).replace(FAULTY.name, source)
    is_proof = isinstance(parent, surface.Rho | surface.Phi) and node is parent.proof
    yield Edit(node.start, node.end, f"({text})" if is_proof or isinstance(parent, _TAKE_ATOMS) else text)

"""cons a nil     becomes     cons a (nil ·A)
add k n           becomes     add (to/Nat -isType/ih k) n
lemma n           becomes     ς (lemma n)

The checker's error says what to put around the term. One action does so throughout the declaration.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from cedille.check.problems import FAULTY, Problem
from cedille.core.terms import Annotated, Form, Thunk
from cedille.editing.draft import Action, Draft
from cedille.editing.edits import Edit, edited
from cedille.editing.trial import Bench
from cedille.editing.trying import Trial
from cedille.syntax import surface

_ATOMS = (surface.Name, surface.Parens, surface.Projection, surface.Pair)
_TAKE_ATOMS = (surface.Argument, surface.Symmetry, surface.Epsilon, surface.Projection, surface.Application)


def suggested_term(draft: Draft, problem: Problem) -> Iterator[Action]:
    bench = Bench(draft.project, draft.module, draft.unit, draft.poll)
    trial = Trial(draft.text, draft.tree, draft.checked)
    others = Counter(each.summary for each in trial.faults if each.remedy is None)
    for edit in wrapped(bench, trial, problem):
        if new := bench.mended(bench.check(edited(draft.text, [edit])), wrapped, others=others):
            text = " ".join((edit.text[1:-1] if edit.text.startswith("(") else edit.text).split())
            title = f"Write {text[:60]}{'…' * (len(text) > 60)}"
            span = draft.start + problem.start, draft.start + problem.end
            yield Action(title, (bench.edit(draft.text, new),), span, True)


def wrapped(bench: Bench, trial: Trial, fault: Problem) -> Iterator[Edit]:
    path = trial.path_to(fault)
    node, entry = path[-1], trial.entry(path[-1])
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
    text = bench.vocabulary(entry).text(Thunk(fault.remedy)).replace(FAULTY.name, source)
    is_proof = isinstance(parent, surface.Rho | surface.Phi) and node is parent.proof
    yield Edit(node.start, node.end, f"({text})" if is_proof or isinstance(parent, _TAKE_ATOMS) else text)

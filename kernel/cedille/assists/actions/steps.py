"""Steps that use what is known: `●` becomes `suc ●`, `ρ+ (ih k) - ●` or `δ - e`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from cedille.analysis.entities import with_imports
from cedille.analysis.heads import classifier_of
from cedille.assists.actions.fillings import Addition, Filling, Use, filling, fitted, quoted
from cedille.assists.actions.imports import import_of
from cedille.core.erasure import sort_of
from cedille.core.evaluation import constructor_of
from cedille.core.terms import Annotated, Binding, Definition, Quantifier, Sort, Term, Thunk, Variable
from cedille.editing.draft import Action, Draft
from cedille.printing.naming import spine_of
from cedille.proving.rules.applying import Application, application
from cedille.proving.rules.equations import (
    Instance,
    Rewrite,
    contradictions,
    instances,
    outright,
    rewrite,
    unguided,
)
from cedille.proving.rules.goals import Goal, equation_sides, is_trivial, simplified
from cedille.proving.rules.premises import likeliest, relevance
from cedille.proving.rules.wording import worded
from cedille.syntax import surface

_MOST_LOCALS = 40
_MOST_LEMMAS = 40
_MOST_INSTANCES = 4
_MOST_MODULES = 3
_MOST_OF_A_MODULE = 12


def absurdities(goal: Goal) -> Iterator[Filling]:
    for absurd, proof in islice(contradictions(goal.here), 1):
        text = f"δ - (ρ {worded(goal.here, proof)} - {absurd.name})" if proof else f"δ - {absurd.name}"
        yield filling(Use.CLOSES, f"Close the absurd case with {text}", text)


def from_hypotheses(goal: Goal) -> Iterator[Filling]:
    known = [each for each in reversed(goal.here.variables.values()) if each.classifier]
    return _steps(goal, [(each, classifier_of(each)) for each in known[:_MOST_LOCALS]])


def from_scope(goal: Goal) -> Iterator[Filling]:
    return _named_steps(goal, likeliest(goal, goal.here.nearest_first, _MOST_LEMMAS))


def from_workspace(draft: Draft, goal: Goal) -> Iterator[Filling]:
    """Only from the modules that are checked by now, so that nothing waits for the others."""
    ranked = []
    for module in list(draft.project.graph):
        draft.poll()
        unseen = {
            n: each for n, each in module.interface.names.items() if each.target not in goal.here.aliases
        }
        if module is not draft.module and (found := relevance(goal, unseen)):
            ranked.append((max(found.values()), module))
    ranked.sort(key=lambda each: each[1].path)
    ranked.sort(key=lambda each: each[0], reverse=True)
    importable = (each for _, each in ranked if draft.module not in with_imports(draft.project, [each]))
    for line, names, edit in islice(filter(None, map(partial(import_of, draft), importable)), _MOST_MODULES):
        wider = Goal(goal.here.importing(names), goal.type)
        for step in _named_steps(wider, likeliest(wider, names, _MOST_OF_A_MODULE)):
            use = step.use if step.use <= Use.REWRITES_AND_CLOSES else max(step.use, Use.NEEDS_AN_IMPORT)
            texts = partial(_with_import, step, line)
            yield replace(step, use=use, texts=texts, addition=Addition(edit, names))


def _with_import(step: Filling, line: str) -> Iterator[tuple[str, str]]:
    return ((f"{title}, and add {line[:-1]}", text) for title, text in step.texts())


def chosen_function(draft: Draft, node: surface.Node, parent: surface.Node) -> Iterator[Action]:
    """A function that stands where its result is wanted gets the arguments that it lacks."""
    entry = draft.trace.entries.get(node)
    if (
        entry is None
        or entry.goal is None
        or entry.classifier is None
        or sort_of(entry.term) is not Sort.TERM
    ):
        return
    here = draft.vocabulary(entry.context)
    as_typed = Variable(draft.text[node.start : node.end])
    found = application(here, as_typed, entry.classifier, entry.goal, chosen=True)
    if found and found.term is not as_typed:
        for title, text in _applying(Goal(here, entry.goal), found):
            if edit := fitted(draft, node, parent, text):
                yield draft.action(title, edit, fixes=node, preferred=True)


def _named_steps(goal: Goal, names: Iterable[str]) -> Iterator[Filling]:
    aliases = [goal.here.top_level[name] for name in names if name in goal.here.top_level]
    return _steps(goal, [(each.term, each.classifier()) for each in aliases])


def _steps(goal: Goal, known: list[tuple[Term, Thunk]]) -> Iterator[Filling]:
    here = goal.here
    is_done = is_trivial(here, goal.type)
    for term, type_ in known:
        found = application(here, term, type_, goal.type)
        uses: list[Instance] = []
        if not is_done and (found is None or found.holes):
            uses = list(islice(instances(goal, term, type_), _MOST_INSTANCES))
            found = _as_computed(goal, term, type_, uses) or found
        if found and not is_done and not isinstance(found.term, Variable):
            yield Filling(_use(goal, term, found), partial(_applying, goal, found), turn=min(found.holes, 1))
        if is_done or (found and not found.holes):
            continue
        for turn, instance in enumerate(uses):
            if step := rewrite(goal, instance):
                use = Use.REWRITES_BACKWARDS if instance.backwards or instance.proof.holes else Use.REWRITES
                closes = step.closes and not instance.proof.holes
                yield Filling(
                    Use.REWRITES_AND_CLOSES if closes else use, partial(_rewriting, goal, step), turn=turn
                )
                if closes:
                    break


def _as_computed(goal: Goal, function: Term, type_: Thunk, uses: list[Instance]) -> Application | None:
    """A whole proof that only computing shows: for `{f (suc n) ≃ a}`, matching misses `ih n`."""
    found = application(goal.here, function, type_, Thunk(goal.simplified))
    if found and not found.holes:
        return found
    return next(filter(None, (outright(goal, each) for each in uses)), None)


def _use(goal: Goal, function: Term, found: Application) -> Use:
    """Any number has the type `Nat`, but few things have a type that speaks of terms."""
    head = spine_of(function)[0]
    if isinstance(head, Definition) and not _is_statement(goal):
        return Use.REFINES if constructor_of(head) else Use.HAS_THE_TYPE
    return Use.REFINES if found.holes else Use.CLOSES


def _is_statement(goal: Goal) -> bool:
    result = goal.forms[0]
    while isinstance(result, Binding) and result.quantifier is not Quantifier.IOTA:
        result = result.body
    speaks_of_terms = any(not mark for mark, _ in spine_of(result)[1])
    return speaks_of_terms or isinstance(result, Binding) or bool(equation_sides(goal.here, Thunk(result)))


def _applying(goal: Goal, found: Application) -> Iterator[tuple[str, str]]:
    text = worded(goal.here, found.term, goal.type)
    yield f"{'Refine' if '●' in text else 'Fill'} with {quoted(text)}", text


def _rewriting(goal: Goal, step: Rewrite) -> Iterator[tuple[str, str]]:
    here, term = goal.here, step.instance.proof.term
    proof = worded(here, term)
    if " " in proof and not (step.instance.backwards and isinstance(term, Annotated)):
        proof = f"({proof})"
    rest = "β" if step.closes else "●"
    if word := unguided(goal, step):
        yield f"Rewrite with {word} {quoted(proof)} - {rest}", f"{word} {proof} - {rest}"
    guide = Thunk(simplified(here, Thunk(step.guide)))
    text = f"ρ {proof} @{step.variable.name}. {here.text(guide, step.variable)} - {rest}"
    yield f"Rewrite with {quoted(text)}", text

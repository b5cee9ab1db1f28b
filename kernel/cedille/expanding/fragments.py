"""Extended text that is not in a file, as plain text for a place in one. It is None if it needs an import."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress

from cedille.check.aliases import Alias
from cedille.check.context import Context, Entry
from cedille.core.budget import Budget, OutOfSteps
from cedille.core.terms import Term, Thunk
from cedille.editing.trying import Trial, try_declaration, try_expression
from cedille.editing.vocabulary import Vocabulary
from cedille.expanding.declarations import Expander, Unexpandable
from cedille.expanding.imports import Qualifiers
from cedille.expanding.pruning import pruned, without_faulty_annotations
from cedille.expanding.terms import plain_text
from cedille.extended.rules import extension
from cedille.project.module import Module, Poll
from cedille.project.settings import Limits
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.parser import parse_declaration

_READINGS = 3
_CHARACTERS = 60_000  # to check for one text, in all its trials


def plain_declaration(
    module: Module,
    unit: Unit,
    trial: Trial,
    assumed: Mapping[str, Alias],
    poll: Poll,
    *,
    body_only: bool = False,
) -> str | None:
    """Of a definition that has been tried in the place of `unit`."""
    with suppress(Unexpandable, OutOfSteps):
        plain = Expander(module, unit, Qualifiers(module), Limits(), poll, trial, assumed, _CHARACTERS).run()
        tree = parse_declaration(plain.text)
        assert isinstance(tree, surface.Definition)
        if not plain.imports:
            return plain.text[tree.body.start : tree.body.end] if body_only else plain.text
    return None


def plain_fragment(
    module: Module,
    unit: Unit,
    context: Context,
    goal: Thunk,
    pieces: tuple[str, str, str],
    assumed: Mapping[str, Alias],
    poll: Poll,
    shaped: Callable[[Vocabulary, Term], Term] = lambda _, term: term,
) -> str | None:
    """Of the middle piece of a declaration's text, which is checked against `goal` in `context`."""
    before, text, after = pieces
    left = _CHARACTERS + _READINGS * len(before + after)

    def tried(whole: str) -> Trial | None:
        nonlocal left
        left -= len(whole)
        return try_declaration(module, unit, whole, Budget(poll=poll), assumed) if left >= 0 else None

    def parts(trial: Trial) -> list[surface.Node]:
        span = len(before), len(trial.text) - len(after)
        return [each for each in surface.walk(trial.tree) if (each.start, each.end) == span][:1]

    for _ in range(_READINGS):
        here = Vocabulary(module, unit, context, Budget(poll=poll), assumed)
        session = here.ctx.session
        session.scope, session.extension = session.scope._replace(extended=True), extension()
        if (term := try_expression(here, text, goal)) is None:
            return None
        top = Vocabulary(module, unit, None, Budget(poll=poll), assumed)
        text = plain_text(Entry(here.inner_context(), shaped(here, term), goal), top, Qualifiers(module))
        trial = tried(before + text + after)
        if trial and trial.faults:
            trial = tried(without_faulty_annotations(trial, parts(trial)))
        if trial and not trial.faults:
            shortest = pruned(trial, parts, tried).text
            return shortest[len(before) : len(shortest) - len(after)]
    return None

"""What is proposed for a hole, and trying it in the hole's place."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import partial

from cedille.check.aliases import Alias
from cedille.editing.draft import Draft
from cedille.editing.edits import Edit
from cedille.editing.importing import Addition
from cedille.editing.trying import try_expression
from cedille.proving.computing.briefly import briefly
from cedille.proving.judgement import Judgement
from cedille.proving.text.script import HOLE, Script, polished, text_of
from cedille.syntax import surface
from cedille.writing.indentation import open_levels

_TIGHT_PARENTS = (surface.Argument, surface.Symmetry, surface.Epsilon, surface.Phi)

Texts = Iterable[tuple[str, str]]


class Use(IntEnum):
    """The most useful first."""

    COMPUTES = auto()
    CLOSES = auto()
    REWRITES_AND_CLOSES = auto()
    INTRODUCES = auto()
    REWRITES = auto()
    REFINES = auto()
    SPLITS_WHAT_BLOCKS = auto()
    NEEDS_AN_IMPORT = auto()
    REWRITES_BACKWARDS = auto()
    SPLITS = auto()
    HAS_THE_TYPE = auto()
    POSTPONES = auto()


@dataclass(frozen=True, slots=True)
class Filling:
    """`texts` gives titles with what they write. The first that checks is offered."""

    use: Use
    texts: Callable[[], Texts]
    preferred: bool = False
    addition: Addition | None = None
    turn: int = 0  # orders those of one use: what leaves no hole, and an equation's first instance, lead
    instead: Callable[[], tuple[str, Edit] | None] | None = None  # an edit beyond the hole, which goes first


def filling(use: Use, title: str, text: str, *, preferred: bool = False) -> Filling:
    return Filling(use, lambda: [(title, text)], preferred)


def shortest(goal: Judgement, script: Script) -> str:
    def fits(text: str) -> bool:
        return bool(briefly(goal.here, partial(try_expression, goal.here, text, goal.type)))

    return polished(script, fits) or text_of(script)


def shown(goal: Judgement, script: Script, verb: str = "") -> Texts:
    yield titled(shortest(goal, script), verb)


def titled(text: str, verb: str = "") -> tuple[str, str]:
    return f"{verb or ('Refine' if HOLE in text else 'Fill')} with {quoted(text)}", text


def quoted(text: str, longest: int = 70) -> str:
    """For a title."""
    return text if len(text) <= longest else f"{text[:longest]}…"


def _placed(draft: Draft, node: surface.Node, text: str) -> Edit:
    """On the hole's line, or on the next if it is a match after a binder, or would be squeezed."""
    written, before = draft.written(text, node.start), draft.text[: node.start]
    if "\n" in written and before.endswith(" ") and before.rstrip(" ")[-1:] not in "\r\n\t":
        starts_a_line = text[0] in "μσ" and before.rstrip(" ").endswith(".")
        step = _step_to_a_match(draft, node.start) if starts_a_line else 2
        below = draft.written(text, node.start, below=step)
        if starts_a_line or len(below) < len(written):
            return Edit(len(before.rstrip(" ")), node.end, below)
    return draft.spaced(node.start, node.end, written)


def _step_to_a_match(draft: Draft, offset: int) -> int:
    column = open_levels(draft.module.document, draft.start + offset).column("μ")
    return max(column - len(draft.indentation(offset)), 0)


def fitted(
    draft: Draft, node: surface.Node, parent: surface.Node, text: str, assumed: Mapping[str, Alias] = {}
) -> Edit | None:
    """`text` as one expression that brings no new fault, in parentheses if it needs them."""
    is_atomic = " " not in text or text == "[●, ●]"
    for bare in [text, f"({text})"][not is_atomic and isinstance(parent, _TIGHT_PARENTS) :]:
        edit = _placed(draft, node, bare)
        outcome = draft.attempt(edit, assumed=assumed)
        span = edit.start + len(edit.text) - len(edit.text.lstrip()), edit.start + len(edit.text)
        if outcome and outcome.has_node(*span):
            remains = any(node.start <= each.start and each.end <= node.end for each in outcome.kept)
            return None if outcome.new or remains else edit
    return None

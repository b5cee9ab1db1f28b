"""The text of a proof, with the places where it might say less."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from cedille.core.terms import Variable
from cedille.editing.phrases import atom, mark
from cedille.editing.vocabulary import Unwritable
from cedille.proving.proofs import Phrase, Subgoal
from cedille.syntax import tokens

HOLE = "●"
STEPS_PER_CHARACTER = 20  # that checking a text takes
names_of = re.compile(rf"{tokens.NAME}").findall


class Wordings:
    """The last option that can be written is the safest, and the first is the shortest."""

    def __init__(self, *options: Script | Callable[[], Script]) -> None:
        self.given = options
        self.chosen = -1

    @cached_property
    def options(self) -> list[Script]:
        found: list[Script] = []
        for each in self.given:
            with suppress(Unwritable):
                text_of(option := each() if callable(each) else each)
                found.append(option)
        if not found:
            raise Unwritable
        return found


@dataclass(frozen=True, slots=True)
class Tight:
    """In parentheses, unless it is a name or has them."""

    inner: Script


@dataclass(frozen=True, slots=True)
class Binder:
    """`λ name. body`. A name that was `made_up` becomes `_` if nothing uses it.

    One that `is_implied` before a `λ` is then left out.
    """

    symbol: str
    name: str
    made_up: bool
    body: Script
    is_implied: bool = False


@dataclass(frozen=True, slots=True)
class Passing:
    """`function x…`, where the function has taken these variables along."""

    function: Script
    variables: tuple[Variable, ...]


Script: TypeAlias = "str | Wordings | Tight | Binder | Passing | Subgoal | tuple[Script, ...]"


def phrase(script: Script, *, is_split: bool = False) -> Phrase:
    subgoals = [each for each in _parts(script) if isinstance(each, Subgoal)]
    return Phrase(script, tuple(subgoals[::-1]), frozenset(names_of(text_of(script))), is_split)


def filled(script: Script, proof_of: Callable[[Subgoal], Script]) -> Script:
    """What would be bound only to be passed on is not. No subgoal may be among wordings."""
    match script:
        case Subgoal():
            return proof_of(script)
        case Tight():
            return Tight(filled(script.inner, proof_of))
        case Binder():
            body = filled(script.body, proof_of)
            if isinstance(body, Passing) and [each.name for each in body.variables[-1:]] == [script.name]:
                return Passing(body.function, body.variables[:-1])
            return replace(script, body=body)
        case Passing():
            return Passing(filled(script.function, proof_of), script.variables)
        case tuple():
            return tuple([filled(each, proof_of) for each in script])
    return script


def with_proofs(script: Script, proofs: Iterable[Script]) -> Script:
    """In the places of its holes, from the left. None of those may be in a choice."""
    proofs = iter(proofs)
    match script:
        case str():
            first, *others = script.split(HOLE)
            return first, *[(next(proofs), each) for each in others]
        case Passing():
            return Passing(with_proofs(script.function, proofs), script.variables)
        case tuple():
            return tuple([with_proofs(each, proofs) for each in script])
    return script


def is_open(script: Script) -> bool:
    """Whether it has a hole. No text is worked out to tell."""
    match script:
        case Wordings():
            return not callable(script.given[-1]) and is_open(script.given[-1])
        case Tight(inner) | Binder(body=inner) | Passing(function=inner):
            return is_open(inner)
        case tuple():
            return any(map(is_open, script))
    return isinstance(script, str) and HOLE in script


def text_of(script: Script) -> str:
    match script:
        case str():
            return script
        case Subgoal():
            return HOLE
        case Wordings():
            return text_of(script.options[script.chosen])
        case Tight():
            return atom(text_of(script.inner))
        case Binder():
            body = text_of(script.body)
            is_idle = script.name not in names_of(body) and HOLE not in body
            if is_idle and script.is_implied and body.startswith("λ"):
                return body
            return f"{script.symbol} {'_' if is_idle and script.made_up else script.name}. {body}"
        case Passing():
            return text_of(script.function) + "".join(f" {mark(x)}{x.name}" for x in script.variables)
    return "".join(map(text_of, script))


def mentions(script: Script, name: str, but: int = 0) -> bool:
    """More often than `but` times."""
    return names_of(text_of(script)).count(name) > but


def unused_binders(script: Script) -> int:
    binders = [each for each in _parts(script) if isinstance(each, Binder) and each.symbol == "λ"]
    return sum(not mentions(each.body, each.name) for each in binders)


def _parts(script: Script) -> Iterator[Script]:
    """From the right."""
    match script:
        case Wordings():
            yield from _parts(script.options[script.chosen])
        case Tight(inner) | Binder(body=inner) | Passing(function=inner):
            yield from _parts(inner)
        case tuple():
            for each in reversed(script):
                yield from _parts(each)
    yield script


def polished(script: Script, fits: Callable[[str], bool]) -> str | None:
    """The shortest form that `fits` is found to accept. None if it refuses the safest."""
    verdicts: dict[str, bool] = {}

    def holds() -> bool:
        if (text := text_of(script)) not in verdicts:
            verdicts[text] = fits(text)
        return verdicts[text]

    def shorten(choice: Wordings) -> bool:
        before = choice.chosen
        for choice.chosen in range(-len(choice.options), before):  # noqa: B020
            with suppress(Unwritable):
                if holds():
                    return True
        choice.chosen = before
        return False

    if not holds():
        return None
    while any([shorten(each) for each in list(_parts(script)) if isinstance(each, Wordings)]):
        pass
    return text_of(script)

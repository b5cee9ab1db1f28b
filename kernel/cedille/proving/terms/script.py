"""The text of a proof, with the places where it might say less."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from cedille.editing.phrases import atom
from cedille.editing.vocabulary import Unwritable
from cedille.syntax import tokens

_names = re.compile(rf"{tokens.NAME}").findall


class Choice:
    """The last option that can be written is the safest, and the first is the shortest."""

    def __init__(self, *options: Script | Callable[[], Script]) -> None:
        self._options = options
        self.chosen = -1

    @cached_property
    def options(self) -> list[Script]:
        found: list[Script] = []
        for each in self._options:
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
    """`λ name. body`. A name that was `made_up` becomes `_` if nothing uses it."""

    symbol: str
    name: str
    made_up: bool
    body: Script


Script: TypeAlias = "str | Choice | Tight | Binder | tuple[Script, ...]"


def text_of(script: Script) -> str:
    match script:
        case str():
            return script
        case Choice():
            return text_of(script.options[script.chosen])
        case Tight():
            return atom(text_of(script.inner))
        case Binder():
            body = text_of(script.body)
            name = "_" if script.made_up and script.name not in _names(body) else script.name
            return f"{script.symbol} {name}. {body}"
    return "".join(map(text_of, script))


def mentions(script: Script, name: str) -> bool:
    return name in _names(text_of(script))


def unused_binders(script: Script) -> int:
    binders = [each for each in _parts(script) if isinstance(each, Binder) and each.symbol == "λ"]
    return sum(not mentions(each.body, each.name) for each in binders)


def _parts(script: Script) -> Iterator[Script]:
    """From the right."""
    match script:
        case Choice():
            yield from _parts(script.options[script.chosen])
        case Tight(inner) | Binder(body=inner):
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

    def shorten(choice: Choice) -> bool:
        before = choice.chosen
        for choice.chosen in range(-len(choice.options), before):  # noqa: B020
            with suppress(Unwritable):
                if holds():
                    return True
        choice.chosen = before
        return False

    if not holds():
        return None
    while any([shorten(each) for each in list(_parts(script)) if isinstance(each, Choice)]):
        pass
    return text_of(script)

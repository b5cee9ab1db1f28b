"""Parsimonious's expressions, specialised to build the surface tree as they match.

Before an attempt's *horizon*, only what can start with the character ahead is tried, and no memo is kept:
where one would help, the attempt gives up, so it stays linear. From the horizon on it is a packrat parse
that tries everything, and so learns all that was expected where it fails. The tree is the same either way.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cedille.syntax import expressions

POLL_EVERY = 2_000  # characters or tokens


class TooDeep(Exception):
    def __init__(self, start: int) -> None:
        self.start = start


class Backtracked(Exception):
    """An expression before the horizon was about to be read for the second time."""


class Attempt:
    """The state of one parse, which every expression gets in the place of Parsimonious's `error`.

    A match moves `end` to the next token, and `ahead` to its first character; a failure leaves both alone.
    From the horizon on, `ahead` is None.
    """

    def __init__(
        self, text: str, start: int, origin: int, nesting: int, poll: Callable[[], None], horizon: int
    ) -> None:
        self.horizon = horizon
        self.origin = origin
        self.end = start
        self.ahead = text[start : start + 1] if start < horizon else None
        self.poll = poll
        self.next_poll = origin + POLL_EVERY
        self.depth_left = nesting
        self.last_nested = -1
        self.furthest = origin
        self.expected: list[str] = []


# A `match_core`. It returns what it built, or None if it does not match.
Way = Callable[[str, int, Any, Any], Any]


def fail(text: str, pos: int, cache: Any, attempt: Any) -> None:
    return None


def match_nothing(text: str, pos: int, cache: Any, attempt: Any) -> list[Any]:
    return []


class _Ways(dict[str | None, Way]):
    def __init__(self, expression: Predictive) -> None:
        self.expression = expression

    def __missing__(self, ahead: str | None) -> Way:
        way = self[ahead] = self.expression.packrat_way() if ahead is None else self.expression.way(ahead)
        return way


class Predictive(expressions.Expression):
    """An expression that is matched through `ways[attempt.ahead]`."""

    members: Any

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.ways = _Ways(self)

    def way(self, ahead: str) -> Way:
        """The shortest way to do what `match_core` does, given the character ahead."""
        return self.match_core

    def packrat_way(self) -> Way:
        return self._match_once if isinstance(self, expressions.Compound) else self.match_core

    def _match_once(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        memo = cache[id(self)]
        if pos not in memo:
            memo[pos] = self.match_core(text, pos, cache, attempt), attempt.end
        built, attempt.end = memo[pos]
        return built


class Sequence(Predictive, expressions.Sequence):
    """Gives the list of its parts, or what `build` makes of that."""

    def __init__(self, *members: Any) -> None:
        super().__init__(*members)
        self.build: Callable[[list[Any]], Any] | None = None

    def way(self, ahead: str) -> Way:
        for member in self.members:
            if (first := member.ways[ahead]) is not match_nothing:
                return fail if first is fail else self.match_core
        return self.match_core

    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        ahead = attempt.ahead
        parts = []
        for member in self.members:
            part = member.ways[attempt.ahead](text, attempt.end, cache, attempt)
            if part is None:
                attempt.end, attempt.ahead = pos, ahead
                return None
            parts.append(part)
        build = self.build
        return build(parts) if build else parts


class OneOf(Predictive, expressions.OneOf):
    """Gives what was chosen."""

    def way(self, ahead: str) -> Way:
        possible = [way for member in self.members if (way := member.ways[ahead]) is not fail] or [fail]
        return possible[0] if len(possible) == 1 else self.match_core

    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        for member in self.members:
            chosen = member.ways[attempt.ahead](text, pos, cache, attempt)
            if chosen is not None:
                return chosen
        return None


class Quantifier(Predictive, expressions.Quantifier):
    """Gives a list. Its member must not match the empty text."""

    def way(self, ahead: str) -> Way:
        if self.members[0].ways[ahead] is not fail:
            return self.match_core
        return fail if self.min else match_nothing

    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        ways, most, size = self.members[0].ways, self.max, len(text)
        parts = []
        while attempt.end < size:
            part = ways[attempt.ahead](text, attempt.end, cache, attempt)
            if part is None:
                break
            parts.append(part)
            if most == 1:
                break
        return parts if parts or not self.min else None


class Not(Predictive, expressions.Lookahead):
    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        ahead = attempt.ahead
        found = self.members[0].ways[ahead](text, pos, cache, attempt)
        attempt.end, attempt.ahead = pos, ahead
        return [] if found is None else None


class Guarded(Predictive, expressions.Sequence):
    """`STARTS_… form`: gives the form, which is tried, and so expected, only where that token matches."""

    def way(self, ahead: str) -> Way:
        guard, form = self.members
        way: Way = form.ways[ahead] if ahead in guard.starts else fail
        return way

    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        guard, form = self.members
        if guard.find(text, pos) is None:
            return None
        return form.ways[attempt.ahead](text, pos, cache, attempt)


class Nested(Predictive):
    """A rule through which the grammar recurses, counted against the nesting limit."""

    def __init__(self, rule: str) -> None:
        super().__init__()
        self.rule = rule

    def resolve_refs(self, rule_map: Any) -> Any:
        self.inner = rule_map[self.rule]
        return self

    def match_core(self, text: str, pos: int, cache: Any, attempt: Any) -> Any:
        if pos <= attempt.last_nested and attempt.ahead is not None:
            raise Backtracked
        attempt.last_nested = pos
        if attempt.depth_left <= 0:
            raise TooDeep(pos)
        if pos > attempt.next_poll:
            attempt.next_poll = pos + POLL_EVERY
            attempt.poll()
        attempt.depth_left -= 1
        built = self.inner.ways[attempt.ahead](text, pos, cache, attempt)
        attempt.depth_left += 1
        return built

    def _as_rhs(self) -> str:
        return self.rule

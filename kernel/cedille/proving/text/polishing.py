"""Choosing the form of each spot of a script, by where the checker finds fault."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

from cedille.proving.text.proof_text import ProofText, Saying, Spot

_MOST_ROUNDS = 7


class Polisher:
    """`write` gives the marked text, and `faults` the offsets of its errors, or None if there is no time."""

    def __init__(
        self, script: ProofText, write: Callable[[], str], faults: Callable[[str], Sequence[int] | None]
    ) -> None:
        self._script, self._write, self._faults = script, write, faults
        self._trimmed = set[Spot]()

    def repaired(self) -> str | None:
        """A text that checks. It starts with all spelt out, but a guide may miss, or a term have no type."""
        for _ in range(_MOST_ROUNDS):
            text, spots = self._located()
            if not (faults := self._faults(text)):
                return None if faults is None else text
            blamed = _innermost([it for it in spots if it.chosen and it.saying is not Saying.CASES], faults)
            if not blamed:
                return None
            for each in blamed:
                each.chosen -= 1
        return None

    def trimmed(self, text: str, saying: Saying) -> str:
        """All spots of one kind say the least at once, and each fault has the nearest say more.

        That may blame a spot for one around it, so a second call tries again those that gained nothing.
        """
        spots = self._located()[1]
        before = {it: it.chosen for it in spots if it.saying is saying and it not in self._trimmed}
        for each in before:
            each.chosen = 0
        for _ in range(_MOST_ROUNDS):
            shorter, spots = self._located()
            faults = [] if shorter == text else self._faults(shorter)
            if faults == []:
                self._trimmed.update(each for each, chosen in before.items() if each.chosen < chosen)
                return shorter
            blamed = _suspects([each for each in spots if each.chosen < before.get(each, 0)], faults or ())
            if not blamed:
                break
            for each in blamed:
                each.chosen += 1
        for each, chosen in before.items():
            each.chosen = chosen
        return text

    def at_once(self, sayings: Collection[Saying]) -> str | None:
        """The text in which all these spots say the least, if that checks, as it mostly does."""
        before = dict[Spot, int]()
        while spots := [it for it in self._located()[1] if it.saying in sayings and it not in before]:
            for each in spots:
                before[each], each.chosen = each.chosen, 0
        if self._faults(text := self._located()[0]) == []:
            return text
        for each, chosen in before.items():
            each.chosen = chosen
        return None

    def _located(self) -> tuple[str, list[Spot]]:
        return self._script.located(self._write())


def _suspects(spots: Sequence[Spot], faults: Sequence[int]) -> set[Spot]:
    """The steps that were left out above a fault, and the innermost spot around any other fault."""
    gone = [it for it in spots if it.may_vanish and not it.chosen]
    above = {at: [it for it in gone if it.start <= at < it.end] for at in faults}
    return _innermost(spots, [at for at in faults if not above[at]]).union(*above.values())


def _innermost(spots: Sequence[Spot], faults: Sequence[int]) -> set[Spot]:
    """Around each fault; or else the nearest, since a term may get an error for what is in it."""
    return {
        min(spots, key=lambda it: (max(it.start - at, at - it.end + 1, 0), it.end - it.start))
        for at in faults
        if spots
    }

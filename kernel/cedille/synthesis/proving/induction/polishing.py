"""Finding, by asking the checker, the shortest way to write each step of a proof."""

from __future__ import annotations

from collections.abc import Callable

from cedille.synthesis.proving.induction.writing import Writer

# Of text given to the checker, for all the proofs of one answer. Past it, the guides stay.
ALLOWANCE = 130_000


class Polisher:
    def __init__(self) -> None:
        self._left = ALLOWANCE

    def polished(self, writer: Writer, write: Callable[[], str], accepts: Callable[[str], bool]) -> str | None:
        """From the top down: a guide suits any convertible goal, so one that is left in never breaks."""
        full = write()
        for spot in list(writer.spots.values()):
            writer.focus = spot
            for spot.style in (*spot.styles, ""):
                if not spot.style or self._left < 0:
                    spot.style = ""
                    break
                text = write()
                self._left -= len(text)
                if accepts(text):
                    break
        writer.focus = None
        return next((text for text in (write(), full) if accepts(text)), None)

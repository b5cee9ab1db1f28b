"""The rules that the extended language adds, or puts in the place of those of `check/`."""

from __future__ import annotations

from cedille.check.context import Extension
from cedille.extended import casts, clauses, inference, matches, notation, retyping
from cedille.extended.state import Elaboration
from cedille.syntax import surface


def extension() -> Extension:
    """For one reading of one declaration."""
    return Elaboration(
        term_rules={
            surface.Name: inference.application,
            surface.Application: inference.application,
            surface.Abstraction: notation.abstraction,
            surface.Numeral: notation.numeral,
            surface.Match: matches.flat_match,
            surface.Split: matches.match,
            retyping.Known: inference.application,
        },
        untyped_rules={
            surface.Numeral: notation.untyped_numeral,
            surface.Split: matches.untyped_match,
        },
        cast=casts.cast,
        by_clauses=clauses.by_clauses,
    )

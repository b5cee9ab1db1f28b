"""The rules that the extended language adds, or puts in the place of those of `check/`."""

from __future__ import annotations

from cedille.check.context import Extension
from cedille.extended import (
    casts,
    chains,
    declarations,
    inference,
    local_definitions,
    matches,
    notation,
    operators,
    retyping,
)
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
            surface.Operators: inference.application,
            surface.Let: local_definitions.let,
            surface.PatternLet: local_definitions.pattern_let,
            surface.Chain: chains.chain,
            retyping.Known: inference.application,
        },
        type_rules={
            surface.Abstraction: notation.type_abstraction,
            surface.Operators: operators.in_a_type,
            retyping.Known: retyping.known_type,
        },
        untyped_rules={
            surface.Numeral: notation.untyped_numeral,
            surface.Match: matches.untyped_flat_match,
            surface.Split: matches.untyped_match,
            surface.Operators: operators.untyped,
            surface.PatternLet: local_definitions.untyped_pattern_let,
            surface.Chain: chains.untyped_chain,
        },
        cast=casts.cast,
        by_clauses=local_definitions.local_function,
        declare=declarations.declare,
    )

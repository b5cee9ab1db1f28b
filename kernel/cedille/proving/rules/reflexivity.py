"""β     for     {a ≃ a}"""

from __future__ import annotations

from collections.abc import Iterator

from cedille.proving.computing.briefly import is_trivial
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.text.script import Script


def reflexivity(goal: Judgement, _: Prove) -> Iterator[Script]:
    if is_trivial(goal.here, goal.type):
        yield goal.reflexivity

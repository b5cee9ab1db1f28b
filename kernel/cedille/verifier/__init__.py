"""The second kernel. It judges explicit `terms`, infers nothing, and shares no code with the first.

Read it in this order:

    terms                          the input, of which nothing is assumed
    shapes, syntax                 what the rules make of it: checked types, and erased terms
    context, kinding, typing       the rules of the paper
    datatypes, matches, positivity data, σ and μ
    values, reduction              weak head normal forms
    conversion, separation         when two things are equal, and when they never are
    guessing, budget               how long that may take; no verdict rests on a failed guess
    printing                       a judged statement as text
"""

from cedille.verifier import terms
from cedille.verifier.budget import Budget, OutOfSteps
from cedille.verifier.datatypes import declare
from cedille.verifier.refusal import Refused
from cedille.verifier.terms import Global, Label
from cedille.verifier.typing import define

__all__ = ["Budget", "Global", "Label", "OutOfSteps", "Refused", "declare", "define", "terms"]

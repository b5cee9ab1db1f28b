"""The second kernel: it judges explicit `terms`, and shares no code with the first."""

from cedille.verifier import terms
from cedille.verifier.budget import Budget, OutOfSteps, Refused
from cedille.verifier.datatypes import declare
from cedille.verifier.terms import Global
from cedille.verifier.typing import define

__all__ = ["Budget", "Global", "OutOfSteps", "Refused", "declare", "define", "terms"]

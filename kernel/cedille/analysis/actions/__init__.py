"""Code actions: edits for a hole, for an error, and for a definition without a classifier."""

from cedille.analysis.actions.draft import Action, Edit, edited
from cedille.analysis.actions.offering import code_actions

__all__ = ["Action", "Edit", "code_actions", "edited"]

"""Code actions: edits for a hole, for an error, and for a definition without a classifier."""

from cedille.synthesis.actions.draft import Action, Edit, edited
from cedille.synthesis.actions.offering import code_actions

__all__ = ["Action", "Edit", "code_actions", "edited"]

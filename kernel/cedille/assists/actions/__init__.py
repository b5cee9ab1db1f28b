"""Code actions: edits for a hole, for an error, and for a definition without a classifier."""

from cedille.assists.actions.offering import code_actions
from cedille.editing.draft import Action
from cedille.editing.edits import Edit, edited

__all__ = ["Action", "Edit", "code_actions", "edited"]

"""What the checker records about one declaration as it goes. Nothing in it is printed yet."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from cedille.check.aliases import Alias
from cedille.core.terms import Term, Thunk, Variable
from cedille.syntax import surface

if TYPE_CHECKING:
    from cedille.check.context import Context


@dataclass(slots=True, eq=False)
class Entry:
    """An expression or a binder. `classifier` is None where it is untyped; `goal` where it synthesized."""

    context: Context
    term: Term
    classifier: Thunk | None
    goal: Thunk | None = None


@dataclass(slots=True, eq=False)
class Inferred:
    """A type argument that was left out. It belongs at `offset`."""

    offset: int
    context: Context
    type: Term


@dataclass(slots=True, eq=False)
class Trace:
    entries: dict[surface.Node, Entry] = field(default_factory=dict)
    references: dict[surface.Name, Variable | Alias] = field(default_factory=dict)
    # `Type/ih` and `isType/ih` have the binder of their `ih`.
    binders: dict[Variable, surface.Name] = field(default_factory=dict)
    inferred: list[Inferred] = field(default_factory=list)
    # An application up to this argument, with its classifier.
    prefixes: dict[surface.Node, tuple[Term, Thunk]] = field(default_factory=dict)
    # The goal before and after each ρ; in synthesis, the type of the whole and that of the body.
    rewrites: dict[surface.Rho, tuple[Thunk, Thunk]] = field(default_factory=dict)
    # Lets whose variable does not reach the erasure of their body.
    unused_lets: set[surface.Let] = field(default_factory=set)

    def kept_children(self, node: surface.Node) -> list[surface.Node]:
        """The subterms of a term that its erasure keeps."""
        if isinstance(node, surface.Let) and node in self.unused_lets:
            return [node.body]
        return surface.kept_children(node)

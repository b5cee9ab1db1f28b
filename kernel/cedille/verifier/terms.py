"""The input: terms, types and kinds with every argument, guide and motive written out.

Nothing is assumed of it. Any node may stand in any place, one node may stand in several, and a binder may
hide another of the same `Var`. Nodes are compared by identity.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias


class Label(NamedTuple):
    """What a declaration is called. Only printing looks at it."""

    module: str
    name: str


class Global:
    """Stands for a verified declaration. One that `define` or `declare` did not make means nothing."""


@dataclass(eq=False, repr=False)
class Var:
    """A variable's name, in its binder and in its uses. Only printing looks at the `hint`."""

    hint: str


class Hole:
    """Stands where the input has nothing to offer. Every rule refuses it."""


# Pure terms. `Lam` and `App` are also annotated terms, and `App` applies a type to a term.


@dataclass(eq=False, repr=False)
class Lam:
    """λ x. t"""

    name: Var
    body: Node


@dataclass(eq=False, repr=False)
class App:
    """t t′"""

    function: Node
    argument: Node


@dataclass(eq=False, repr=False)
class Branch:
    """c x… ➔ t, with a name for each unerased argument of c"""

    constructor: Global
    names: tuple[Var, ...]
    body: Node


@dataclass(eq=False, repr=False)
class Switch:
    """The erasure of σ t {…}, or of μ ih. t {…}"""

    subject: Node
    recursion: Var | None
    branches: tuple[Branch, ...]


# Kinds


class Star:
    """★"""


@dataclass(eq=False, repr=False)
class KindPi:
    """Π x: T. κ and Π X: κ′. κ"""

    name: Var
    domain: Node
    body: Node


# Types


@dataclass(eq=False, repr=False)
class Pi:
    """Π x: T. T′"""

    name: Var
    domain: Node
    body: Node


@dataclass(eq=False, repr=False)
class All:
    """∀ x: T. T′ and ∀ X: κ. T′"""

    name: Var
    domain: Node
    body: Node


@dataclass(eq=False, repr=False)
class Iota:
    """ι x: T. T′"""

    name: Var
    domain: Node
    body: Node


@dataclass(eq=False, repr=False)
class Family:
    """λ x: T. T′ and λ X: κ. T′"""

    name: Var
    domain: Node
    body: Node


@dataclass(eq=False, repr=False)
class TypeApp:
    """T ·T′, and the annotated term t ·T"""

    function: Node
    argument: Node


@dataclass(eq=False, repr=False)
class Equal:
    """{t ≃ t′}"""

    left: Node
    right: Node


# Annotated terms


@dataclass(eq=False, repr=False)
class ErasedLam:
    """Λ x. t and Λ X. t"""

    name: Var
    body: Node


@dataclass(eq=False, repr=False)
class ErasedApp:
    """t -t′"""

    function: Node
    argument: Node


@dataclass(eq=False, repr=False)
class Domain:
    """λ x: A. t and Λ x: A. t, as A and the abstraction without it"""

    classifier: Node
    abstraction: Node


@dataclass(eq=False, repr=False)
class Ascribe:
    """χ T - t"""

    type: Node
    term: Node


@dataclass(eq=False, repr=False)
class Let:
    """[x ◂ A = t] - t′, or in braces if it is erased"""

    name: Var
    erased: bool
    classifier: Node
    value: Node
    body: Node


@dataclass(eq=False, repr=False)
class Pair:
    """[t₁, t₂]"""

    first: Node
    second: Node


@dataclass(eq=False, repr=False)
class First:
    """t.1"""

    pair: Node


@dataclass(eq=False, repr=False)
class Second:
    """t.2"""

    pair: Node


@dataclass(eq=False, repr=False)
class Beta:
    """β{t}"""

    erasure: Node


@dataclass(eq=False, repr=False)
class Symmetry:
    """ς e"""

    proof: Node


@dataclass(eq=False, repr=False)
class Rho:
    """ρ e @x. T - t"""

    proof: Node
    name: Var
    guide: Node
    body: Node


@dataclass(eq=False, repr=False)
class Phi:
    """φ e - t {t′}"""

    proof: Node
    term: Node
    erasure: Node


@dataclass(eq=False, repr=False)
class Delta:
    """δ - e"""

    proof: Node


@dataclass(eq=False, repr=False)
class Open:
    """open x - t"""

    definition: Node
    body: Node


@dataclass(eq=False, repr=False)
class Close:
    """close x - t"""

    definition: Node
    body: Node


@dataclass(eq=False, repr=False)
class Case:
    """c x… ➔ t, with a name for each argument of c. Its place among the cases says which c it is."""

    names: tuple[Var, ...]
    body: Node


@dataclass(eq=False, repr=False)
class Recursion:
    """The names that μ binds: ih, Type/ih and isType/ih"""

    hypothesis: Var
    stage: Var
    evidence: Var


@dataclass(eq=False, repr=False)
class Match:
    """σ t @M {…}, σ<w> t @M {…} and μ ih. t @M {…}, on a datatype at these parameters and indices"""

    datatype: Node
    parameters: tuple[Node, ...]
    indices: tuple[Node, ...]
    witness: Node | None
    subject: Node
    recursion: Recursion | None
    motive: Node
    cases: tuple[Case, ...]


# The parts of a datatype's declaration


@dataclass(eq=False, repr=False)
class Parameter:
    name: Var
    erased: bool
    classifier: Node


@dataclass(eq=False, repr=False)
class Constructor:
    name: str
    type: Node


Name: TypeAlias = Var | Global
Kind: TypeAlias = Star | KindPi
Node: TypeAlias = (
    (Name | Hole | Lam | App | Switch)
    | (Kind | Pi | All | Iota | Family | TypeApp | Equal)
    | (ErasedLam | ErasedApp | Domain | Ascribe | Let | Open | Close | Match)
    | (Pair | First | Second | Beta | Symmetry | Rho | Phi | Delta)
)

"""The input, of which nothing is assumed. A name is an int. Nodes are tuples: tell them apart by `type`."""

from collections import namedtuple
from typing import Any, TypeAlias

Node: TypeAlias = Any


class Global:
    """Stands for a verified declaration. One that `define` or `declare` did not make means nothing."""


Var = namedtuple("Var", "name")
Hole = namedtuple("Hole", "")

# Pure terms. A switch is an erased σ or μ; a shape is (position, siblings, unerased arity).
Lam = namedtuple("Lam", "name body")
App = namedtuple("App", "function argument")
Switch = namedtuple("Switch", "scrutinee recursion branches")
Branch = namedtuple("Branch", "shape names body")

# Kinds and types. The terms in them are pure.
Star = namedtuple("Star", "")
KindPi = namedtuple("KindPi", "name domain body")
Pi = namedtuple("Pi", "name domain body")
All = namedtuple("All", "name domain body")
Iota = namedtuple("Iota", "name domain body")
Family = namedtuple("Family", "name domain body")
TypeApp = namedtuple("TypeApp", "function argument")
Equal = namedtuple("Equal", "left right")

# Annotated terms, with Lam, App and TypeApp.
ErasedLam = namedtuple("ErasedLam", "name body")
ErasedApp = namedtuple("ErasedApp", "function argument")
Domain = namedtuple("Domain", "classifier abstraction")
Ascribe = namedtuple("Ascribe", "type term")
Let = namedtuple("Let", "name erased classifier value body")
Pair = namedtuple("Pair", "first second")
First = namedtuple("First", "pair")
Second = namedtuple("Second", "pair")
Beta = namedtuple("Beta", "erasure")
Symmetry = namedtuple("Symmetry", "proof")
Rho = namedtuple("Rho", "proof name guide body")
Phi = namedtuple("Phi", "proof term erasure")
Delta = namedtuple("Delta", "proof")
Open = namedtuple("Open", "definition body")
Match = namedtuple("Match", "datatype parameters indices witness scrutinee recursion motive cases")
Case = namedtuple("Case", "names body")

Parameter = namedtuple("Parameter", "name erased classifier")

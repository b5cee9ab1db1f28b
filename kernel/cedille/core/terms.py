"""Core terms, types and kinds, in one family of classes, and the thunks that close them.

A variable is an object, and its binder holds that same object, so nothing is ever shifted or renamed.
A variable that no environment binds is free, and stands for itself.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, IntEnum
from typing import Any, NamedTuple, TypeAlias

HIDDEN = "✝"  # ends a name that cannot be written here; it does not parse, so it cannot be misread


class Sort(Enum):
    TERM = "term"
    TYPE = "type"
    KIND = "kind"


class Quantifier(Enum):
    PI = "Π"
    FORALL = "∀"
    IOTA = "ι"
    LAMBDA = "λ"


class Term:
    """`free` and `kept_free` cache the free variables, before and after erasure."""

    __slots__ = ("free", "kept_free")
    free: frozenset[Variable] | None
    kept_free: frozenset[Variable] | None


class Variable(Term):
    """`sort` is None for a `Λ` in an untyped term. A let gives its variable a `definition`.

    An `unknown` stands for an argument that inference has yet to find. `module` is set on a module's
    parameters.
    """

    __slots__ = ("classifier", "definition", "erased", "module", "name", "sort", "unknown")

    def __init__(
        self, name: str, sort: Sort | None = Sort.TERM, erased: bool = False, classifier: Thunk | None = None
    ) -> None:
        self.name = name
        self.sort = sort
        self.erased = erased
        self.classifier = classifier
        self.definition: Thunk | None = None
        self.unknown = False
        self.module: str | None = None

    def fresh(self, classifier: Thunk | None = None) -> Variable:
        return Variable(self.name, self.sort, self.erased, classifier)


class Definition(Term):
    """A global name. Its classifier and its body are closed: both begin with binders for `parameters`.

    The body of a term is erased. A datatype, `Is/D` and `is/D` have none. `datatype` is set on a
    datatype and on each name that its declaration defines. `verified` is the second kernel's own
    record of the name, once it has accepted the declaration. One that `is_generated` holds mutual
    definitions together, and nobody wrote it.
    """

    __slots__ = (
        *("body", "classifier", "datatype", "module", "name"),
        *("is_generated", "opaque", "parameters", "shortcut", "sort", "verified"),
    )

    def __init__(
        self, name: str, module: str, sort: Sort, parameters: tuple[Parameter, ...], classifier: Term
    ) -> None:
        self.name = name
        self.module = module
        self.sort = sort
        self.parameters = parameters
        self.classifier = classifier
        self.body: Term | None = None
        self.shortcut: Shortcut | None = None
        self.opaque = self.is_generated = False
        self.datatype: Datatype | None = None
        self.verified: object = None


@dataclass(frozen=True, slots=True, eq=False)
class Shortcut:
    """A body's weak head normal form, and the definitions that were unfolded to reach it."""

    term: Term
    unfolded: tuple[Definition, ...]


class Lambda(Term):
    __slots__ = ("body", "variable")

    def __init__(self, variable: Variable, body: Term) -> None:
        self.variable = variable
        self.body = body
        self.free = self.kept_free = None


class Apply(Term):
    """A term applied to a term at run time, or a type or a kind applied to anything."""

    __slots__ = ("argument", "function")

    def __init__(self, function: Term, argument: Term) -> None:
        self.function = function
        self.argument = argument
        self.free = self.kept_free = None


class Binding(Term):
    """`Π`, `∀` or `ι`, or the `λ` of a type or a kind."""

    __slots__ = ("body", "domain", "quantifier", "variable")

    def __init__(self, quantifier: Quantifier, variable: Variable, domain: Term, body: Term) -> None:
        self.quantifier = quantifier
        self.variable = variable
        self.domain = domain
        self.body = body
        self.free = self.kept_free = None


class Equation(Term):
    __slots__ = ("left", "right")

    def __init__(self, left: Term, right: Term) -> None:
        self.left = left
        self.right = right
        self.free = self.kept_free = None


class Constant(Term):
    __slots__ = ("symbol",)

    def __init__(self, symbol: str) -> None:
        self.symbol = symbol


STAR = Constant("★")
BOX = Constant("□")  # what classifies a kind
CUT = Constant("…")  # stands for the rest of something too large to show


class Hole(Term):
    """Equal to anything. One is made only where an error has been reported."""

    __slots__ = ("sort", "symbol")

    def __init__(self, sort: Sort, symbol: str) -> None:
        self.sort = sort
        self.symbol = symbol


TERM_HOLE = Hole(Sort.TERM, "●")
TYPE_HOLE = Hole(Sort.TYPE, "●")
# In place of what has an error. A message shows `●` only where the user wrote one.
FAILED_TERM = Hole(Sort.TERM, "?")
FAILED_TYPE = Hole(Sort.TYPE, "?")


class Constructor(Term):
    """What a constructor's name unfolds to, after its parameters. Only the `shape` is compared."""

    __slots__ = ("definition", "shape")

    def __init__(self, definition: Definition, position: int, siblings: int, arity: int) -> None:
        self.definition = definition
        self.shape = (position, siblings, arity)


class Case:
    """`variables` holds the whole pattern, and `kept` the part that survives erasure."""

    __slots__ = ("body", "constructor", "kept", "variables")

    def __init__(self, constructor: Constructor, variables: tuple[Variable, ...], body: Term) -> None:
        self.constructor = constructor
        self.variables = variables
        self.kept = tuple([each for each in variables if not each.erased])
        self.body = body


class Match(Term):
    """`σ`, or `μ` when `recursion` holds `ih` (and before erasure `Type/ih` and `isType/ih`).

    Before erasure `datatype` is the datatype that is taken apart, applied to its parameters and indices.
    `origin` is the match in a definition of which it is a copy. Only printing looks into that.
    """

    __slots__ = (
        *("again", "by_shape", "cases", "datatype", "motive"),
        *("origin", "recursion", "scrutinee", "witness"),
    )

    def __init__(
        self,
        scrutinee: Term,
        cases: tuple[Case, ...],
        recursion: tuple[Variable, ...] = (),
        motive: Term | None = None,
        witness: Term | None = None,
        datatype: Term | None = None,
        origin: tuple[Definition, Match] | None = None,
    ) -> None:
        self.origin = origin
        self.scrutinee = scrutinee
        self.cases = cases
        self.by_shape = {case.constructor.shape: case for case in cases}
        self.recursion = recursion
        self.motive = motive
        self.witness = witness
        self.datatype = datatype
        self.again: Lambda | None = None
        self.free = self.kept_free = None

    def as_function(self) -> Lambda:
        """`λ x. μ ih. x { … }`, which `ih` becomes."""
        if self.again is None:
            x = Variable("x")
            inner = Match(x, self.cases, self.recursion, origin=self.origin)
            self.again = inner.again = Lambda(x, inner)
        return self.again


class Level(IntEnum):
    """How tightly a piece of syntax binds."""

    OPEN = 0
    APPLICATION = 1
    PREFIXED = 2
    ATOM = 3


class Operator(NamedTuple):
    """How an operator groups: `infixl 6`. `module` declares it."""

    keyword: str
    level: int
    module: str


class Form(Enum):
    """The constructs that erasure removes: how each is written, and which part it erases to.

    `{x}` is the construct's variable. `levels` has the loosest syntax that each part may have.
    """

    TYPED_LAMBDA = ("λ {x}: {0}. {1}", Level.OPEN, (0, 0), None)
    ERASED_LAMBDA = ("Λ {x}. {0}", Level.OPEN, (0,), 0)
    TYPED_ERASED_LAMBDA = ("Λ {x}: {0}. {1}", Level.OPEN, (0, 0), 1)
    ERASED_APPLY = ("{0} -{1}", Level.APPLICATION, (1, 2), 0)
    TYPE_APPLY = ("{0} ·{1}", Level.APPLICATION, (1, 3), 0)
    INFERRED_ERASED_APPLY = ("{0}", Level.APPLICATION, (1, 2), 0)  # an erased argument that is not shown
    INFERRED_LAMBDA = ("{0}", Level.OPEN, (0,), 0)  # a Λ that is not shown
    INFERRED_PHI = ("{2}", Level.OPEN, (2, 3, 0), 2)  # a cast, which is shown as its erasure
    INFERRED_APPLY = ("{0}", Level.APPLICATION, (1, 3), 0)  # a type argument that is not shown
    LET = ("[{x} ◂ {0} = {1}] - {2}", Level.OPEN, (0, 0, 0), None)
    ERASED_LET = ("{{{x} ◂ {0} = {1}}} - {2}", Level.OPEN, (0, 0, 0), 2)
    OPEN = ("open {0} - {1}", Level.OPEN, (0, 0), 1)
    CLOSE = ("close {0} - {1}", Level.OPEN, (0, 0), 1)
    PAIR = ("[{0}, {1}]", Level.ATOM, (0, 0), 0)
    FIRST = ("{0}.1", Level.ATOM, (3,), 0)
    SECOND = ("{0}.2", Level.ATOM, (3,), 0)
    BETA = ("β", Level.PREFIXED, (0,), 0)
    BETA_WITH = ("β{{| {0} |}}", Level.PREFIXED, (0,), 0)
    RHO = ("ρ {0} @{x}. {1} - {2}", Level.OPEN, (2, 0, 0), 2)
    SYMMETRY = ("ς {0}", Level.PREFIXED, (2,), 0)
    PHI = ("φ {0} - {1} {{| {2} |}}", Level.OPEN, (2, 3, 0), 2)
    CHI = ("χ {0} - {1}", Level.OPEN, (3, 0), 1)
    INFERRED_CHI = ("{1}", Level.OPEN, (3, 0), 1)  # a synthesized type, which is not shown
    DELTA = ("δ {0} - {1}", Level.OPEN, (3, 0, 0), 2)

    def __init__(self, template: str, level: Level, levels: tuple[int, ...], kept: int | None) -> None:
        self.template = template
        self.level = level
        self.levels = levels
        self.kept = kept


class Annotated(Term):
    """A term in one of the `Form`s. `kept` is what one step of erasure makes of it."""

    __slots__ = ("form", "kept", "parts", "variable")

    def __init__(self, form: Form, parts: tuple[Term, ...], variable: Variable | None = None) -> None:
        self.form = form
        self.parts = parts
        self.variable = variable
        self.free = self.kept_free = None
        if form.kept is not None:
            self.kept: Term = parts[form.kept]
        else:
            assert variable is not None
            function = Lambda(variable, parts[-1])
            self.kept = Apply(function, parts[1]) if form is Form.LET else function


_x = Variable("x")
IDENTITY = Lambda(_x, _x)
BETA = Annotated(Form.BETA, (IDENTITY,))
TOP = Equation(IDENTITY, IDENTITY)  # the type of every term

Environment: TypeAlias = "tuple[Variable, Thunk, Environment] | None"


class Thunk:
    """A term with the values of its variables. It keeps its syntax after it has been evaluated.

    `value` and `view` are for `evaluation.py` alone: its weak head normal form, and when that is valid.
    """

    __slots__ = ("environment", "term", "value", "view")
    value: Any

    def __init__(self, term: Term, environment: Environment = None) -> None:
        self.term = term
        self.environment = environment
        self.view: object = None


def delay(term: Term, environment: Environment) -> Thunk:
    if type(term) is not Variable:
        return Thunk(term, environment)
    while environment is not None:
        if environment[0] is term:
            return environment[1]
        environment = environment[2]
    return Thunk(term)


def bind(variables: Iterable[Variable], values: Iterable[Thunk], outer: Environment = None) -> Environment:
    for variable, value in zip(variables, values, strict=False):
        outer = (variable, value, outer)
    return outer


def renew(variables: tuple[Variable, ...], outer: Environment) -> tuple[tuple[Variable, ...], Environment]:
    """A fresh variable for each, and the environment that puts them in place of the old."""
    renewed = tuple([variable.fresh() for variable in variables])
    return renewed, bind(variables, map(Thunk, renewed), outer)


@dataclass(frozen=True, slots=True, eq=False)
class Parameter:
    """A variable and its classifier, which may mention the parameters before it."""

    variable: Variable
    classifier: Term


@dataclass(frozen=True, slots=True, eq=False)
class Signature:
    """A constructor's type, as written and taken apart. It mentions the datatype's parameters and `self`."""

    constructor: Constructor
    type: Term
    fields: tuple[Parameter, ...]
    indices: tuple[Term, ...]


@dataclass(slots=True, eq=False)
class Datatype:
    """`self` stands for the datatype, applied to its parameters, inside its own declaration.

    For `members`, see members.py.
    """

    type: Definition
    predicate: Definition
    evidence: Definition
    cast: Definition
    self: Variable
    indices: tuple[Parameter, ...]
    signatures: tuple[Signature, ...]
    members: tuple[Definition, ...] = ()

"""The typing context Γ, and what the rules share and record while they check one declaration."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import Any, NamedTuple

from cedille.check.aliases import AMBIGUOUS, BROKEN, Alias, Explicit, variables
from cedille.check.problems import Code, Problem
from cedille.core.budget import Budget
from cedille.core.conversion import Conversion
from cedille.core.erasure import free_variables
from cedille.core.evaluation import Value
from cedille.core.machine import Machine
from cedille.core.readback import quote
from cedille.core.terms import FAILED_TERM, FAILED_TYPE, Datatype, Parameter, Sort, Term, Thunk, Variable
from cedille.syntax import surface

# What these say can depend on the body of a definition.
MAY_ECHO = {Code.KIND, Code.TYPE, Code.INFERENCE, Code.CONVERSION, Code.REWRITE, Code.LIMIT}
# Release 1.1.2 lets an untyped term qualify a name by the header of an imported module. Such a name is
# looked up behind this mark, which no written name can start with.
BY_HEADER = "@"
# Likewise what `variable` declares. Of two such names, `DECLARED_BEFORE + "a b"` is found if a comes first.
VARIABLE, DECLARED_BEFORE = surface.VARIABLE_MARK, "#<"


class Scope(NamedTuple):
    """What a declaration sees of its module."""

    module: str
    parameters: tuple[Parameter, ...]
    lookup: Callable[[str], Alias | None]
    extended: bool = False


class Typing(Enum):
    FULL = "full"
    GUIDE = "guide"  # terms are untyped, and kinds are compared without the types in them
    NONE = "none"  # only scope is checked


class Reading(Enum):
    """How a goal is searched. Cedille's two versions differ here. The second kernel judges the result."""

    AS_WRITTEN = "as written"
    DEVELOPMENT = "with the redexes in its equations contracted"
    RELEASE = "with its head unfolded, and nothing below the head of a term reduced"


@dataclass(slots=True, eq=False)
class Entry:
    """An expression or a binder. `classifier` is None where it is untyped; `goal` where it synthesized."""

    context: Context
    term: Term
    classifier: Thunk | None
    goal: Thunk | None = None


@dataclass(slots=True, eq=False)
class Inferred:
    """A type argument, or an erased one, that was left out. It belongs at `offset`."""

    offset: int
    context: Context
    argument: Term


@dataclass(slots=True, eq=False)
class Trace:
    """What the checker records about one declaration as it goes. Nothing in it is printed yet."""

    entries: dict[surface.Node, Entry] = field(default_factory=dict)
    references: dict[surface.Name, Variable | Alias] = field(default_factory=dict)
    # `Type/ih` and `isType/ih` have the binder of their `ih`.
    binders: dict[Variable, surface.Name] = field(default_factory=dict)
    inferred: list[Inferred] = field(default_factory=list)
    # In an extended reading: the type that a term was cast to.
    casts: dict[surface.Node, Thunk] = field(default_factory=dict)
    # In an extended reading: operators as applications, and the variables that were put in front of a type.
    groups: dict[surface.Node, surface.Node] = field(default_factory=dict)
    generalised: dict[surface.Node, tuple[Variable, ...]] = field(default_factory=dict)
    # All that the declaration defines, in order.
    explicit: Sequence[Explicit] = ()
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


@dataclass(eq=False)
class Extension:
    """The extended language, in a reading that has it. Its rules go before the plain ones."""

    term_rules: Mapping[type, Callable[[Context, Any, Thunk | None], tuple[Term, Thunk]]]
    type_rules: Mapping[type, Callable[[Context, Any, Thunk | None], tuple[Term, Thunk]]]
    untyped_rules: Mapping[type, Callable[[Context, Any], Term]]
    cast: Callable[[Context, Term, Thunk, Thunk], Term | None]
    by_clauses: Callable[[Context, surface.Definition, Thunk, Sort], Term]
    declare: Callable[[Context, surface.Declaration], list[Explicit] | dict[str, Alias]]
    # For the variable of a `Λ` that was left out: the names to write, with those left out before it.
    left_out: dict[Variable, tuple[str, ...]] = field(default_factory=dict)


class Session:
    """`uses` has each top-level name that was looked up, with what was found, if anything."""

    def __init__(
        self, scope: Scope, budget: Budget, *, tracing: bool, reading: Reading = Reading.AS_WRITTEN
    ) -> None:
        self.scope = scope
        self.machine = Machine(budget)
        self.tracing = tracing
        self.trace = Trace()
        self.uses: dict[str, Alias | None] = {}
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self.faults = 0  # problems other than holes
        self.extension: Extension | None = None
        self.originals: dict[Variable, Variable] = {}  # of the copies that dependent matching makes
        self.declaration: surface.Node | None = None
        self.stopped_at: surface.Node | None = None
        self.evidence: dict[Variable, tuple[Datatype, list[Thunk]]] = {}
        self.witnesses: dict[Variable, Variable] = {}  # each `Type/ih` with its `isType/ih`
        self.declaring: Sequence[Variable] = ()  # datatypes with parameters, inside their declaration
        self.declared: Term | None = None  # the type of the term that is being defined
        self.reading = reading
        self.searched_goal = False
        self.skipped_a_subterm = False

    @cached_property
    def closes_a_name(self) -> bool:
        parts = surface.walk(self.declaration) if self.declaration else ()
        return any(isinstance(each, surface.Open) and not each.opens for each in parts)

    def original(self, variable: Variable) -> Variable:
        return self.originals.get(variable, variable)

    def lookup(self, name: str) -> Alias | None:
        if name not in self.uses:
            self.uses[name] = self.scope.lookup(name)
        return self.uses[name]


def anything() -> Thunk:
    """The classifier of what has an error. It equals every other, so the error has no echo."""
    return Thunk(FAILED_TYPE)


def _unusable(sort: Sort) -> tuple[Term, Thunk]:
    return FAILED_TERM if sort is Sort.TERM else FAILED_TYPE, anything()


class Context:
    __slots__ = ("machine", "outer", "overrides", "session", "typing", "variable")

    def __init__(
        self,
        session: Session,
        outer: Context | None = None,
        variable: Variable | None = None,
        typing: Typing = Typing.FULL,
    ) -> None:
        self.session = session
        self.machine = session.machine
        self.outer = outer
        self.variable = variable
        self.typing = typing
        self.overrides = session.machine.view.overrides

    def extend(self, variable: Variable) -> Context:
        return Context(self.session, self, variable, self.typing)

    def bind(
        self, binder: surface.Name, sort: Sort | None, classifier: Thunk | None, erased: bool = False
    ) -> tuple[Context, Variable]:
        variable = Variable(binder.text, sort, erased or sort is Sort.TYPE, classifier)
        inner = self.extend(variable)
        if self.session.tracing:
            self.session.trace.binders[variable] = binder
            inner.record(binder, variable, classifier)
        return inner, variable

    def loosened(self, typing: Typing) -> Context:
        if self.typing is typing or self.typing is Typing.NONE:
            return self
        return Context(self.session, self.outer, self.variable, typing)

    def locals(self) -> Iterator[Variable]:
        """Innermost first."""
        context: Context | None = self
        while context is not None:
            if context.variable is not None:
                yield context.variable
            context = context.outer

    def variables(self) -> tuple[Variable, ...]:
        """The module's parameters and the local variables, outermost first."""
        return (*variables(self.session.scope.parameters), *reversed(list(self.locals())))

    def find(self, text: str) -> Variable | Alias | None:
        context: Context | None = self
        while context is not None and (context.variable is None or context.variable.name != text):
            context = context.outer
        if context is not None:
            return context.variable
        found = self.session.lookup(text)
        return None if found and found.is_from_the_library and self.session.lookup(VARIABLE + text) else found

    def resolve(self, name: surface.Name) -> Variable | Alias | None:
        """None if the name is of no use, which has then been reported, here or where it was declared."""
        text = name.text
        found = self.find(text)
        if found is None and self.typing is not Typing.FULL and "." in text:
            header, _, own = text.rpartition(".")
            self.session.lookup(own)  # defining this name here can make the other ambiguous
            found = self.session.lookup(BY_HEADER + text)
            if found is AMBIGUOUS:
                summary = (
                    f"`{text}` is ambiguous: two modules that have the header `{header}` define `{own}`; "
                    "write the name by which it is in scope, with the prefix of its `import … as` if any"
                )
                self.report(name, Code.SCOPE, summary)
                return None
        if found is None and self.session.lookup(VARIABLE + text) is not BROKEN:
            self.report(name, Code.SCOPE, f"`{text}` is not in scope{self._why_unknown(text)}")
            self.session.problems[-1].is_unknown_name = True
        if found is AMBIGUOUS:
            summary = (
                f"the imports give `{text}` two meanings; write the name that you mean, or declare it here"
            )
            self.report(name, Code.SCOPE, summary)
        if found is None or found in (BROKEN, AMBIGUOUS):
            return None
        self.session.trace.references[name] = found
        return found

    def _why_unknown(self, text: str) -> str:
        left_out = self.session.extension.left_out if self.session.extension else {}
        for each in self.locals() if left_out else ():
            names = left_out.get(self.session.original(each))
            if names and names[-1] == text:
                return f"; a `Λ` that is left out binds no name, so write `Λ {' '.join(names)}.`"
        is_glued = text[0] in "λΛΠιμβςρεδχφθ" and len(text) > 1
        return f"; `{text}` is one name, so put a space after `{text[0]}`" if is_glued else ""

    def resolve_as(self, name: surface.Name, sort: Sort) -> tuple[Term, Thunk | None]:
        """x ⇒ T   when   (x : T) ∈ Γ,   and likewise for types and kinds."""
        if (surface.KIND_MARK in name.text) != (sort is Sort.KIND):
            rule = "a kind's name starts with `𝒌`" if sort is Sort.KIND else "`𝒌` starts the name of a kind"
            self.report(name, Code.SYNTAX, f"expected a {sort.value}, but found `{name.text}`: {rule}")
            self.session.problems[-1].is_unknown_name = self.find(name.text) is None
            return _unusable(sort)
        found = self.resolve(name)
        if found is None:
            return _unusable(sort)
        actual = found.sort if isinstance(found, Variable) else found.target.sort
        if actual is not None and actual is not sort:
            self.report(name, Code.KIND, f"`{name.text}` is a {actual.value}, but a {sort.value} is expected")
            return _unusable(sort)
        return (found, found.classifier) if isinstance(found, Variable) else (found.term, found.classifier())

    def is_type(self, node: surface.Node) -> bool:
        """Whether an expression that stands where a term may is plainly a type."""
        node = surface.unparenthesised(node)
        if isinstance(node, surface.Application):
            return self.is_type(node.head)
        if isinstance(node, surface.Operators):
            return any(map(self.is_type, node.parts[1::2]))
        if isinstance(node, surface.Abstraction):
            return node.symbol not in "λΛ"
        if not isinstance(node, surface.Name):
            return isinstance(node, surface.Arrow | surface.Equation)
        found = self.find(node.text)
        return (found.target if isinstance(found, Alias) else found or BROKEN.target).sort is Sort.TYPE

    def record(
        self, node: surface.Node, term: Term, classifier: Thunk | None, goal: Thunk | None = None
    ) -> None:
        if self.session.tracing:
            self.session.trace.entries[node] = Entry(self, term, classifier, goal)

    def quote(self, value: Thunk) -> Term:
        return quote(value, self.machine.budget)

    def report(self, at: surface.Node, code: Code, summary: str, *details: tuple[str, Value | Term]) -> None:
        from cedille.check.excerpts import excerpts  # slow to import, and only an error needs it

        shown = excerpts(self, details)
        problem = Problem(at.start, at.end, code, summary, tuple(shown), self.variables() if shown else ())
        if code in MAY_ECHO:
            problem.unfolded = tuple(self.machine.unfolded)
        self.session.problems.append(problem)
        self.session.faults += code is not Code.HOLE

    def equal(self, left: Thunk, right: Thunk) -> bool:
        return Conversion(self.machine).equal(left, right)

    def require_classifier(
        self, at: surface.Node, expected: Thunk, found: Thunk, code: Code = Code.TYPE, summary: str = ""
    ) -> bool:
        """t ⇐ T   when   t ⇒ T′   and   T′ ≅ T."""
        conversion = Conversion(self.machine)
        if conversion.equal(expected, found):
            return True
        from cedille.check.excerpts import difference

        details = [("expected", expected), ("found", found)]
        summary = summary or f"this has the wrong {code.value}"
        self.report(at, code, summary, *details, *difference(self, conversion, expected, found))
        return False

    def require_convertible(self, at: surface.Node, left: Thunk, right: Thunk, summary: str) -> None:
        """|left| =βη |right|."""
        conversion = Conversion(self.machine)
        if not conversion.equal(left, right):
            from cedille.check.excerpts import difference, erasure

            sides = ("left", erasure(self, left)), ("right", erasure(self, right))
            self.report(at, Code.CONVERSION, summary, *sides, *difference(self, conversion, left, right))

    def require_erased(self, variable: Variable, term: Term, node: surface.Node) -> bool:
        """x ∉ FV(|t|), where `node` is the source of t."""
        if variable not in free_variables(term):
            return True
        trace, pending, at, name = self.session.trace, [node], node, variable.name
        while pending:
            part = pending.pop()
            found = trace.references.get(part) if isinstance(part, surface.Name) else None
            if isinstance(found, Variable) and self.session.original(found) is variable:
                at, name = part, found.name
                break
            if isinstance(found, Alias) and variable in free_variables(found.term):
                at = part
                break
            pending += reversed(trace.kept_children(part))
        advice = "use it only in types and after `-`, or bind it unerased"
        self.report(at, Code.ERASURE, f"`{name}` is erased, so it cannot be used at run time; {advice}")
        return False

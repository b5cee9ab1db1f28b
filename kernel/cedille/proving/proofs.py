"""What the rules build. An expression is a proof too: a hypothesis, or a value."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from cedille.core.terms import Signature
from cedille.proving.equational.first_order import Expr
from cedille.proving.predicates.formulas import Binder
from cedille.syntax.surface import Mode

if TYPE_CHECKING:
    from cedille.proving.goal import Goal
    from cedille.proving.text.script import Script


@dataclass(eq=False)
class Name:
    """Of a lemma or a constructor in scope. With no `text`, of the function whose clauses these are."""

    text: str = ""


@dataclass(eq=False)
class Subgoal:
    """`attempt` is the best try at one that has no `proof`."""

    goal: Goal
    proof: Proof | None = None
    attempt: Proof | None = None


@dataclass(eq=False)
class Lemma:
    """A new one. Its subgoal assumes nothing."""

    statement: Subgoal


@dataclass(eq=False)
class Written:
    """A lemma as the equational prover wrote it. Its own lemmas come first among the `declarations`."""

    name: str
    declarations: tuple[str, ...]


@dataclass(eq=False)
class Phrase:
    """A term that was built on the kernel's view of a goal. Its `script` has the `subgoals` in it."""

    script: Script
    subgoals: tuple[Subgoal, ...]
    names: frozenset[str]  # those that it may mention
    is_split: bool = False


@dataclass(eq=False)
class Let:
    """`[name = value] - body`, or the body alone if it has no use for the name."""

    name: str
    value: Proof
    is_erased: bool
    body: Proof


@dataclass(eq=False)
class View:
    """`of.1` or `of.2`"""

    of: Proof
    number: int


class Taken(NamedTuple):
    """A case on the way to a goal."""

    subject: Proof
    pattern: Expr | Name
    is_induction: bool
    type: Expr | None = None  # of the subject


class Argument(NamedTuple):
    """One that `is_implied` is mentioned by the type. With no `value`, inference has to find it."""

    mode: Mode
    value: Proof | None
    is_implied: bool = False


@dataclass(eq=False)
class Call:
    head: Proof
    arguments: tuple[Argument, ...]


class Elimination(Call):
    """Of a λ-encoded connective. Its arguments are the type of the result, and a `Function` for each case."""


@dataclass(eq=False)
class Function:
    binders: tuple[Binder, ...]
    body: Proof


class Case(NamedTuple):
    signature: Signature
    fields: tuple[Binder, ...]
    body: Proof


@dataclass(eq=False)
class Cases:
    """`σ equation: subject { … }`. One that `is_optional` may have told the proof nothing.

    Unless it `refines` some type, its cases differ only in their fields.
    """

    subject: Proof
    cases: tuple[Case, ...]
    equation: Expr | None = None
    is_optional: bool = False
    refines: bool = True


@dataclass(eq=False)
class Rewrite:
    """`ρ by @z. guide - body`, which gives a new fact if it goes `forwards`, and otherwise meets a goal.

    The `σ` that binds `by` may have done its work, if it is `after_a_split`.
    """

    by: Proof
    guide: Expr
    body: Proof
    forwards: bool = False
    after_a_split: bool = False
    of_a_subterm: bool = False  # which a guide would make a mere value


@dataclass(eq=False)
class Flipped:
    of: Proof


@dataclass(eq=False)
class Absurd:
    """`δ - of`"""

    of: Proof


@dataclass(eq=False)
class Stated:
    """`χ formula - of`. An equation that is `implied` is stated only if its proof has to be erased."""

    formula: Expr
    of: Proof
    is_implied: bool = False


class Beta:
    pass


BETA = Beta()
Proof: TypeAlias = (
    Expr
    | Name
    | Subgoal
    | Lemma
    | Written
    | Phrase
    | Let
    | View
    | Call
    | Function
    | Cases
    | Rewrite
    | Flipped
    | Absurd
    | Stated
    | Beta
)


def flipped(proof: Proof) -> Proof:
    return proof.of if isinstance(proof, Flipped) else Flipped(proof)


def children(proof: Proof) -> list[Proof]:
    """Not those of a lemma."""
    match proof:
        case Subgoal():
            return [each] if (each := proof.proof or proof.attempt) else []
        case Call():
            return [proof.head, *(each.value for each in proof.arguments if each.value)]
        case Function(body=inner) | Flipped(inner) | Absurd(inner) | Stated(of=inner) | View(inner):
            return [inner]
        case Phrase():
            return [*proof.subgoals]
        case Let():
            return [proof.value, proof.body]
        case Cases():
            return [proof.subject, *(each.body for each in proof.cases)]
        case Rewrite():
            return [proof.by, proof.body]
    return []


def is_split(proof: Proof) -> bool:
    return isinstance(proof, Cases) or (isinstance(proof, Phrase) and proof.is_split)


def bare_cases(proof: Proof) -> list[tuple[tuple[Binder, ...], Proof]]:
    """The fields and the body of each, if they differ in nothing but their fields."""
    if isinstance(proof, Elimination):
        return [(it.binders, it.body) for each in proof.arguments if isinstance(it := each.value, Function)]
    if isinstance(proof, Cases) and not proof.refines:
        return [(each.fields, each.body) for each in proof.cases]
    return []


def parts(proof: Proof) -> Iterator[Proof]:
    yield proof
    for each in children(proof):
        yield from parts(each)


def subgoals(proof: Proof) -> Iterator[Subgoal]:
    """Those that a rule leaves, from the left, with the lemmas that it needs."""
    if isinstance(proof, Subgoal | Lemma):
        yield proof.statement if isinstance(proof, Lemma) else proof
    else:
        for each in children(proof):
            yield from subgoals(each)


def lemmas_of(proof: Proof, found: dict[Lemma, None] | None = None) -> dict[Lemma, None]:
    """Each after those that it uses."""
    found = {} if found is None else found
    for each in parts(proof):
        if isinstance(each, Lemma) and each not in found:
            lemmas_of(each.statement, found)
            found[each] = None
    return found


def mentions(proof: Proof, binders: tuple[Binder, ...]) -> bool:
    variables = {each.variable for each in binders}
    nodes = (
        it.formula if isinstance(it, Stated) else it.guide if isinstance(it, Rewrite) else it
        for it in parts(proof)
    )
    names = {each.head.name for each in variables}
    return any(
        not (variables.isdisjoint(each.parts) if isinstance(each, Expr) else names.isdisjoint(each.names))
        for each in nodes
        if isinstance(each, Expr | Phrase)
    )


def is_erased(proof: Proof) -> bool:
    """Whether it uses an erased variable at run time."""
    match proof:
        case Expr():
            return any(each.head.erased for each in proof.parts)
        case Call():
            kept = [each.value for each in proof.arguments if each.value and each.mode is Mode.PLAIN]
            return any(map(is_erased, [proof.head, *kept]))
        case Rewrite(body=inner) | Flipped(inner) | Stated(of=inner) | View(inner):
            return is_erased(inner)
    return False

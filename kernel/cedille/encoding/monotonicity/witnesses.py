"""The proofs of monotonicity that are in scope, and whether one is about two given types."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from cedille.analysis.heads import classifier_of
from cedille.check.aliases import pass_argument
from cedille.check.unknown_types import UnknownTypes, fill, placeholder
from cedille.core.evaluation import apply
from cedille.core.terms import Environment, Sort, Term, Thunk, Variable
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.encoding.monotonicity.casts import Casts
from cedille.encoding.monotonicity.in_scope import Named, examine
from cedille.encoding.monotonicity.statements import Statement, statement_of


@dataclass(frozen=True, slots=True)
class Witness:
    named: Named
    statement: Statement


@dataclass(frozen=True, slots=True)
class Instance:
    """`function` lifts a cast from `source` to `target`; the result applies at `indices`."""

    function: Term
    source: Thunk
    target: Thunk
    indices: list[Thunk]


def as_witness(here: Vocabulary, casts: Casts, named: Named) -> Witness | None:
    def question(named: Named) -> Witness | None:
        found = statement_of(here, named.type)
        if found and here.equal(classifier_of(found.cast), casts.between(found.x, found.y)):
            return Witness(named, found)
        return None

    return examine(here, question, named)


def instance_of(
    here: Vocabulary,
    witness: Witness,
    indices: Sequence[Variable],
    types: tuple[Thunk, Thunk],
    assumptions: Sequence[Variable],
) -> Instance | None:
    """The witness's own arguments are found in `types`, or failing that among `assumptions`."""
    statement, matcher = witness.statement, UnknownTypes(here.ctx)
    slots: dict[Variable, Thunk] = {}
    environment: Environment = None
    for variable in (*statement.leading, statement.x, statement.y, *indices):
        classifier = Thunk(here.ctx.quote(classifier_of(variable)), environment)
        if variable.sort is Sort.TYPE:
            slots[variable] = matcher.unknown(variable.name, classifier)
        else:
            slots[variable] = placeholder(variable.name, Sort.TERM, classifier)
        environment = variable, slots[variable], environment
    at = [slots[index] for index in indices]
    patterns = [
        apply(Thunk(here.ctx.quote(side), environment), *at) for side in (statement.source, statement.target)
    ]
    # The checker's matching finds only types, and `Vec ·X n` has a term to be found too.
    unknowns = {slot.term: slot for slot in slots.values() if isinstance(slot.term, Variable)}
    unifier = Unifier(here.machine, unknowns)
    unifier.unify(Thunk(here.ctx.quote(patterns[0])), types[0])
    for found, value in unifier.solutions.items():
        if found.sort is Sort.TERM:
            fill(unknowns[found], value)
    if not all(map(matcher.match, patterns, types)) or matcher.unsolved:
        return None
    for slot in slots.values():
        if unknown := _unknown_term(slot):
            fitting = (
                each for each in assumptions if here.equal(classifier_of(each), classifier_of(unknown))
            )
            if (assumption := next(fitting, None)) is None:
                return None
            fill(slot, Thunk(assumption))
    if not all(map(here.equal, patterns, types)):
        return None
    function: Term = witness.named.variable
    for variable in statement.leading:
        function = pass_argument(function, variable, here.writable(slots[variable]))
    return Instance(function, slots[statement.x], slots[statement.y], at)


def _unknown_term(slot: Thunk) -> Variable | None:
    term = slot.term
    return term if isinstance(term, Variable) and term.unknown and term.sort is Sort.TERM else None

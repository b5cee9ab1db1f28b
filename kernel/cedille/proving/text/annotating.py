"""From a term of an equation, which is untyped, to one that has a given type."""

from __future__ import annotations

from collections.abc import Iterator

from cedille.analysis.heads import as_product
from cedille.check.aliases import applied, pass_argument
from cedille.check.shapes import as_binding
from cedille.core.erasure import erase
from cedille.core.evaluation import Neutral, domain, instantiate
from cedille.core.terms import (
    Annotated,
    Binding,
    Constructor,
    Definition,
    Form,
    Lambda,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.unifier import Unifier
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of

Typed = tuple[Term, Thunk]


def annotated(here: Vocabulary, unifier: Unifier, term: Term, expected: Thunk) -> Term | None:
    """`term` with the type arguments, erased arguments, casts and projections that erasure took from it.

    The result may hold unknowns, which `unifier` has solved or may yet solve.
    """
    term = erase(term)
    here.machine.budget.tick()
    if isinstance(term, Lambda):
        return _function(here, unifier, term, expected)
    before = dict(unifier.solutions)
    head, arguments = spine_of(term)
    if isinstance(head, Definition) and head.datatype and head.name.startswith("to/"):
        # Its witness is erased, and `as_value` finds it again.
        given = sum(not each.variable.erased for each in head.parameters)
        if len(arguments) == given + 1:
            return annotated(here, unifier, arguments[-1][1], expected)
    for (function, type_), implied in _meanings(here, head, arguments):
        rest = [each for _, each in arguments[implied:]]
        if found := _application(here, unifier, function, type_, rest, expected):
            return found
        unifier.solutions = dict(before)
    return None


def _function(here: Vocabulary, unifier: Unifier, term: Lambda, expected: Thunk) -> Term | None:
    product = as_binding(here.machine.whnf(Thunk(unifier.resolved(expected))), Quantifier.PI)
    if product is None:
        return None
    x = term.variable.fresh(domain(product))
    body = here.ctx.quote(instantiate(Thunk(term), Thunk(x)))
    typed = annotated(here, unifier, body, instantiate(product, Thunk(x)))
    return typed and Lambda(x, typed)


def _meanings(here: Vocabulary, head: Term, arguments: list[tuple[str, Term]]) -> Iterator[tuple[Typed, int]]:
    """Each name for `head`, with how many of the arguments it stands for."""
    if isinstance(head, Variable) and head.classifier:
        yield (head, head.classifier), 0
    definition = head.definition if isinstance(head, Constructor) else head
    if isinstance(definition, Definition):
        for alias in here.aliases.get(definition, ()):
            implied = [] if isinstance(head, Constructor) else spine_of(erase(alias.term))[1]
            pairs = zip(implied, arguments, strict=False)
            if len(implied) <= len(arguments) and all(here.equal(Thunk(a[1]), Thunk(b[1])) for a, b in pairs):
                yield (alias.term, alias.classifier()), len(implied)


def _application(
    here: Vocabulary, unifier: Unifier, term: Term, type_: Thunk, arguments: list[Term], expected: Thunk
) -> Term | None:
    machine = here.machine
    while True:
        machine.budget.tick()
        type_ = Thunk(unifier.resolved(type_))
        # `nil` is not yet a value while its type shows a `∀`, but one of an encoded datatype is.
        shows_binder = as_binding(machine.whnf(type_, unfold=False), Quantifier.FORALL)
        if not arguments and not (shows_binder and unifier.is_open(expected)):
            for view, seen in _views(here, term, type_):
                if unifier.unify(expected, seen):
                    return view
        value = machine.whnf(type_)
        if arguments and (iota := as_binding(value, Quantifier.IOTA)):
            term, type_ = Annotated(Form.FIRST, (term,)), domain(iota)
            continue
        if (product := as_product(value)) is None:
            return None
        unknown = unifier.unknown_for(product)
        argument: Term | None = unknown
        if not unknown.erased:
            argument = annotated(here, unifier, arguments.pop(0), domain(product)) if arguments else None
        if argument is None:
            return None
        term, type_ = pass_argument(term, unknown, argument), instantiate(product, Thunk(argument))


def _views(here: Vocabulary, term: Term, type_: Thunk) -> Iterator[Typed]:
    """The term, and the same at other types."""
    yield term, type_
    value = here.machine.whnf(type_)
    if iota := as_binding(value, Quantifier.IOTA):
        first = Annotated(Form.FIRST, (term,))
        yield first, domain(iota)
        yield Annotated(Form.SECOND, (term,)), instantiate(iota, Thunk(first))
    elif cast := as_value(here, term, type_):
        yield cast


def as_value(here: Vocabulary, term: Term, type_: Thunk) -> Typed | None:
    """`to/D -w term`, if there is a witness `w` that `type_` holds subterms of a datatype `D`."""
    value, witnessed = here.machine.whnf(type_), here.witness_for(type_)
    if witnessed is None or not isinstance(value, Neutral):
        return None
    witness, datatype, parameters = witnessed
    if (cast := datatype.cast) not in here.aliases:
        return None
    count = len(datatype.indices)
    indices = value.arguments()[value.count - count :]
    assert witness.classifier is not None
    evidence = here.machine.whnf(witness.classifier)
    assert isinstance(evidence, Neutral)
    given = [here.ctx.quote(each) for each in parameters]
    result, seen = applied(cast, given), Thunk(cast.classifier)
    arguments = [*parameters, evidence.arguments()[-1], Thunk(witness), *indices, Thunk(term)]
    for position, argument in enumerate(arguments):
        product = as_product(here.machine.whnf(seen))
        assert product is not None and isinstance(product.term, Binding)
        if position >= len(parameters):
            erased = product.term.quantifier is Quantifier.FORALL
            binder = Variable("_", product.term.variable.sort or Sort.TERM, erased)
            result = pass_argument(result, binder, here.ctx.quote(argument))
        seen = instantiate(product, argument)
    return result, seen


def with_type(here: Vocabulary, term: Term) -> Typed | None:
    type_ = Variable("T", Sort.TYPE)
    unifier = Unifier(here.machine, [type_])
    found = annotated(here, unifier, term, Thunk(type_))
    found = found and unifier.finished(found)
    return (found, Thunk(unifier.resolved(Thunk(type_)))) if found else None

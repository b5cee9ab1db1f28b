"""A core term with no match in it. Each name becomes a free variable that is called as it is written."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce

from cedille.check.aliases import abstracted, applied, pass_argument, variables
from cedille.compiling.naming import CASE, MU, MU_OVER, SIGMA, Names, Shape, Uncompilable, stage_parameters
from cedille.core.erasure import erase, free_variables, sort_of
from cedille.core.terms import (
    BETA,
    IDENTITY,
    Annotated,
    Apply,
    Binding,
    Constructor,
    Datatype,
    Definition,
    Equation,
    Form,
    Lambda,
    Match,
    Sort,
    Term,
    Variable,
)
from cedille.core.traversal import mapped
from cedille.editing.fresh_names import is_name
from cedille.printing.explicit import WRITTEN
from cedille.printing.naming import HIDDEN, spine_of
from cedille.printing.refolding import UNUSED

_FORMS = {"·": Form.TYPE_APPLY, "-": Form.ERASED_APPLY}


def scott_constructor(constructor: Constructor) -> Term:
    """λ x…. λ c…. cᵢ x…"""
    position, count, arity = constructor.shape
    fields = [Variable(f"field{at}") for at in range(arity)]
    cases = [Variable(f"case{at}") for at in range(count)]
    return abstracted([*fields, *cases], called(cases[position], fields))


def branches(match: Match) -> list[Term]:
    """Of an erased match: a function for each case, in the order of the constructors."""
    cases = sorted(match.cases, key=lambda each: each.constructor.shape)
    return [abstracted([*match.recursion[:1], *each.kept], each.body) for each in cases]


def shape_of_match(match: Match) -> Shape:
    return tuple([arity for _, _, arity in sorted(each.constructor.shape for each in match.cases)])


def is_over_subterms(match: Match) -> bool:
    """Whether its motive mentions `Type/ih`."""
    return not free_variables(match.motive or IDENTITY, erased=False).isdisjoint(match.recursion)


def _would_use_erased(datatype: Datatype, parameters: Sequence[Term]) -> bool:
    """A stage takes its module's unerased parameters, and drops them. A match needs none at run time."""
    pairs = zip(stage_parameters(datatype), parameters, strict=True)
    return any(x.erased for it, given in pairs if not it.erased for x in free_variables(given, erased=True))


def called(function: Term, arguments: Sequence[Term]) -> Term:
    return reduce(Apply, arguments, function)


def _passed(function: Term, mark: str, argument: Term) -> Term:
    return Annotated(_FORMS[mark], (function, argument)) if mark else Apply(function, argument)


class Purifier:
    """`outer` gives what to write for a free variable, and `named` for the name of a definition."""

    def __init__(self, names: Names, outer: Callable[[Variable], Term], named: Callable[[str], str]) -> None:
        self._names, self._outer, self._named = names, outer, named

    def pure(self, term: Term, copies: Mapping[Variable, Variable] = {}) -> Term:
        match term:
            case Variable():
                return IDENTITY if term is UNUSED else copies.get(term) or self._outer(term)
            case Equation():
                return Equation(*[self.pure(erase(side), copies) for side in (term.left, term.right)])
            case Match():
                return self._typed(term, copies) if term.datatype else self._untyped(term, copies)
            case Constructor():
                return self._constructor(term, copies)
            case Definition() | Apply() | Annotated(form=Form.TYPE_APPLY | Form.ERASED_APPLY):
                return self._application(term, copies)
            case Annotated(form=form) if form in WRITTEN:
                return self.pure(Annotated(WRITTEN[form], term.parts, term.variable), copies)
            case Annotated(form=Form.OPEN | Form.CLOSE, parts=(Definition() as name, body)):
                text = self._names.spell(name, self._names.own_arguments(name))[0]
                return Annotated(term.form, (Variable(self._named(text)), self.pure(body, copies)))
            case Lambda() | Binding() | Annotated():
                return self._binder(term, copies)
        return term

    def _binder(self, term: Lambda | Binding | Annotated, copies: Mapping[Variable, Variable]) -> Term:
        if isinstance(term, Annotated) and term.form is Form.RHO:  # a guide's terms are untyped
            term = Annotated(Form.RHO, (term.parts[0], erase(term.parts[1]), term.parts[2]), term.variable)
        if (old := term.variable) is None:
            return mapped(term, lambda part: self.pure(part, copies))
        name = old.name.rstrip(HIDDEN).replace("/", self._names.needs.joint)
        x = Variable(name if is_name(name) else "_", old.sort, old.erased)
        inner = {**copies, old: x}
        if isinstance(term, Lambda):
            return Lambda(x, self.pure(term.body, inner))
        if isinstance(term, Binding):
            return Binding(term.quantifier, x, self.pure(term.domain, copies), self.pure(term.body, inner))
        return Annotated(term.form, tuple([self.pure(each, inner) for each in term.parts]), x)

    def _application(self, term: Term, copies: Mapping[Variable, Variable]) -> Term:
        head, arguments = _spine(term)
        if isinstance(head, Definition):
            head = self._names.inlined(head, arguments) or head
        if isinstance(head, Definition):
            name, count = self._names.spell(head, arguments)
            head, arguments = Variable(self._named(name), head.sort), arguments[count:]
        else:
            head = self.pure(head, copies)
        for mark, argument in arguments:
            is_term = sort_of(head) is Sort.TERM
            head = _passed(head, mark if is_term else "", self.pure(argument, copies))
        return head

    def _constructor(self, constructor: Constructor, copies: Mapping[Variable, Variable]) -> Term:
        """Reduction has dropped its parameters."""
        definition = constructor.definition
        if any(not each.erased for each in variables(definition.parameters)):
            return scott_constructor(constructor)
        return self.pure(definition, copies)

    def _untyped(self, match: Match, copies: Mapping[Variable, Variable]) -> Term:
        """`σ` is the application of its subject. `μ` is the same program for all datatypes of one shape."""
        match = Match(erase(match.scrutinee), match.cases, match.recursion[:1])
        subject, cases = self.pure(match.scrutinee, copies), [self.pure(it, copies) for it in branches(match)]
        if not match.recursion:
            return called(subject, cases)
        recursor = self._names.recursor(shape_of_match(match))
        return called(Variable(self._named(recursor)), [*cases, subject])

    def _typed(self, match: Match, copies: Mapping[Variable, Variable]) -> Term:
        assert match.datatype is not None and match.motive is not None
        if is_over_subterms(match):
            raise Uncompilable(f"a type needs a `μ` whose motive mentions `{match.recursion[1].name}`")
        call = Apply(self.stage_for(match, match.datatype, copies), self.pure(match.scrutinee, copies))
        result = _passed(call, "·", self.pure(match.motive, copies))
        bound = [*match.recursion[1:], *match.recursion[:1]]
        for case in sorted(match.cases, key=lambda each: each.constructor.shape):
            result = Apply(result, self.pure(abstracted([*bound, *case.variables], case.body), copies))
        return result

    def stage_for(
        self,
        match: Match,
        type_: Term,
        copies: Mapping[Variable, Variable] = {},
        *,
        is_constant: bool = False,
    ) -> Term:
        """What a typed match calls, with the arguments before its subject. `type_` is its `datatype`.

        The motive follows the subject, unless it `is_constant` and so left to be inferred.
        """
        head, arguments = spine_of(type_)
        assert isinstance(head, Definition) and head.datatype is not None
        given = [each for _, each in arguments]
        parameters, indices = given[: len(head.parameters)], given[len(head.parameters) :]
        if match.recursion:
            stage = MU_OVER if is_over_subterms(match) else MU
        else:
            stage = CASE if is_constant else SIGMA
        call = self.stage(head.datatype, stage, parameters, copies)
        if _would_use_erased(head.datatype, parameters):
            call = Annotated(Form.PHI, (BETA, call, self._program(match)))
        if not match.recursion:
            witness = match.witness or applied(head.datatype.evidence, parameters)
            call = _passed(call, "-", self.pure(witness, copies))
        for each in indices:
            call = _passed(call, "-" if sort_of(each) is Sort.TERM else "·", self.pure(each, copies))
        return call

    def _program(self, match: Match) -> Term:
        """What the stage for it erases to."""
        if not match.recursion:
            return IDENTITY
        value, cases = Variable("value"), [Variable(f"case{at}") for at in range(len(match.cases))]
        recursor = Variable(self._named(self._names.recursor(shape_of_match(match))))
        return abstracted([value, *cases], called(recursor, [*cases, value]))

    def stage(
        self,
        datatype: Datatype,
        stage: str,
        parameters: Sequence[Term],
        copies: Mapping[Variable, Variable] = {},
    ) -> Term:
        name, count = self._names.stage(datatype, stage, parameters)
        call: Term = Variable(self._named(name))
        for variable, argument in list(zip(stage_parameters(datatype), parameters, strict=True))[count:]:
            call = pass_argument(call, variable, self.pure(argument, copies))
        return call


def _spine(term: Term) -> tuple[Term, list[tuple[str, Term]]]:
    """With the arguments that were inferred."""
    arguments = []
    while True:
        form = WRITTEN.get(term.form, term.form) if isinstance(term, Annotated) else None
        if isinstance(term, Apply):
            arguments.append(("" if sort_of(term.argument) is Sort.TERM else "·", term.argument))
            term = term.function
        elif isinstance(term, Annotated) and form in _FORMS.values():
            arguments.append(("·" if form is Form.TYPE_APPLY else "-", term.parts[1]))
            term = term.parts[0]
        else:
            return term, arguments[::-1]

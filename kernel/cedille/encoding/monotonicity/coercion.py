"""The function from `F ·X` to `F ·Y`: η-expand along the type, and cast wherever `X` stands.

Applying a cast erases to the identity, so the whole function is the identity up to βη.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from cedille.check.aliases import abstracted, pass_argument
from cedille.check.shapes import as_binding
from cedille.core.erasure import free_variables, sort_of, variables_of
from cedille.core.evaluation import Neutral, Value, apply, domain, instantiate
from cedille.core.terms import (
    IDENTITY,
    Annotated,
    Apply,
    Binding,
    Definition,
    Form,
    Lambda,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import subterms
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.encoding.monotonicity.casts import Casts
from cedille.encoding.monotonicity.in_scope import Named
from cedille.encoding.monotonicity.statements import Statement
from cedille.encoding.monotonicity.witnesses import Instance, Witness, as_witness, instance_of

# The function for a defined type gets a name of its own if its erasure has more nodes than this.
_LARGEST_INLINE = 40


@dataclass(eq=False)
class NotMonotone(Exception):
    """A negative occurrence, or else a `type` that is not known to be monotone."""

    type: Value
    negative: bool = False


@dataclass(frozen=True, slots=True)
class _Local:
    """A local definition of the proof. `sides` are the types that it coerces between, if it does."""

    variable: Variable
    type: Term
    body: Term
    sides: tuple[Thunk, Thunk] | None = None


@dataclass(slots=True)
class _Frame:
    """A binder of the proof, and the local definitions just inside it."""

    variable: Variable
    witness: Witness | None
    in_type: bool
    locals: list[_Local] = field(default_factory=list)


class Coercions:
    def __init__(self, here: Vocabulary, statement: Statement, casts: Casts) -> None:
        self._here, self._statement, self._casts = here, statement, casts
        self._witnesses = [found for named in casts.terms if (found := as_witness(here, casts, named))]
        self._frames: list[_Frame] = []
        self._eliminator = casts.eliminator

    def proof(self) -> Term:
        """Always a new cast, even where a witness proves the same: the witness may be erased."""
        statement = self._statement
        body = partial(self._new_cast, statement.source, statement.target)
        if statement.is_begun:
            return self._inside(statement.cast, body)
        statement.cast.name = "cast"
        return self._under([*statement.leading, statement.x, statement.y, statement.cast], body)

    def _under(self, variables: Sequence[Variable], make_body: Callable[[], Term]) -> Term:
        if not variables:
            return make_body()
        return abstracted(
            variables[:1], self._inside(variables[0], lambda: self._under(variables[1:], make_body))
        )

    def _inside(self, variable: Variable, make_body: Callable[[], Term], *, in_type: bool = False) -> Term:
        """A body in the scope of `variable`, after the local definitions that belong there."""
        here = self._here
        witness = as_witness(here, self._casts, Named(variable)) if variable.sort is Sort.TERM else None
        frame = _Frame(variable, witness, in_type)
        self._frames.append(frame)
        try:
            body = make_body()
        finally:
            self._frames.pop()
        for local in reversed(frame.locals):
            if local.variable in free_variables(body, erased=False):
                body = Annotated(Form.LET, (local.type, local.body, body), local.variable)
        return body

    def _new_cast(self, source: Thunk, target: Thunk) -> Term:
        indices = self._casts.new_indices()
        source, target = [apply(side, *[Thunk(each) for each in indices]) for side in (source, target)]
        x = self._variable_of(source)
        function = self._under([*indices, x], lambda: self._coerced(x, source, target, inline=True))
        return self._casts.introduced(function)

    def _variable_of(self, type_: Thunk) -> Variable:
        return Variable(self._here.stem(Variable("_"), type_), classifier=type_)

    def _coerced(self, term: Term, source: Thunk, target: Thunk, *, inline: bool = False) -> Term:
        """`term`, which synthesizes `source`, as a term that checks against `target`."""
        here = self._here
        if here.equal(source, target):
            return term
        if (known := self._by_known_function(term, source, target)) is not None:
            return known
        a, b = here.machine.whnf(source), here.machine.whnf(target)
        obstacle = None
        try:
            if (witnessed := self._by_witness(term, source, target, isinstance(a, Neutral))) is not None:
                return witnessed
        except NotMonotone as found:
            obstacle = found
        if isinstance(a, Neutral) and isinstance(b, Neutral):
            return self._by_argument(term, a, b, obstacle)
        if not (isinstance(a, Thunk) and isinstance(b, Thunk) and isinstance(a.term, Binding)):
            raise NotMonotone(a)
        if inline or isinstance(here.machine.whnf(source, unfold=False), Thunk):
            return self._expanded(term, a, b)
        is_intersection = a.term.quantifier is Quantifier.IOTA
        return self._by_new_function(term, source, target, lambda x: self._expanded(x, a, b), is_intersection)

    def _by_known_function(self, term: Term, source: Thunk, target: Thunk) -> Term | None:
        here, statement = self._here, self._statement
        a, b = here.machine.whnf(source), here.machine.whnf(target)
        if isinstance(a, Neutral) and isinstance(b, Neutral):
            if (a.head, b.head) == (statement.x, statement.y):
                return self._eliminated(statement.cast, a.arguments(), term)
            if (a.head, b.head) == (statement.y, statement.x):
                raise NotMonotone(a, negative=True)
        for frame in self._frames:
            for local in frame.locals:
                if local.sides and all(map(here.equal, local.sides, (source, target))):
                    return Apply(local.variable, term)
        return None

    def _eliminated(self, cast: Term, indices: Sequence[Thunk], term: Term) -> Term:
        if self._eliminator is None:
            self._eliminator = _identity("elimCast")
            frame = self._outermost_frame_for(self._eliminator)
            frame.locals.append(_Local(self._eliminator, *self._casts.own_eliminator()))
        function: Term = Annotated(Form.ERASED_APPLY, (self._eliminator, cast))
        for index, value in zip(self._casts.indices, indices, strict=True):
            function = pass_argument(function, index, self._here.writable(value))
        return Apply(function, term)

    def _by_witness(self, term: Term, source: Thunk, target: Thunk, is_abstract: bool) -> Term | None:
        """A witness that is still to be proved counts only where the structure cannot be seen."""
        here, obstacle = self._here, None
        bound = self._frames[::-1]
        assumptions = [frame.variable for frame in bound if frame.variable.sort is Sort.TERM]
        assumptions += [each.variable for each in self._casts.terms if each.variable.definition is None]
        for witness in (*filter(None, [frame.witness for frame in bound]), *self._witnesses):
            if not (witness.named.is_finished or is_abstract):
                continue
            try:
                found = instance_of(here, witness, self._casts.indices, (source, target), assumptions)
                if found and not here.equal(apply(found.source, *found.indices), source):
                    return self._eliminated(self._lifted(witness, found), found.indices, term)
            except NotMonotone as inner:
                obstacle = obstacle or inner
            except Unwritable:
                continue
        if obstacle:
            raise obstacle
        return None

    def _lifted(self, witness: Witness, found: Instance) -> Term:
        here, statement, function = self._here, self._statement, found.function
        if here.equal(found.source, Thunk(statement.x)) and here.equal(found.target, Thunk(statement.y)):
            return pass_argument(function, witness.statement.cast, statement.cast)
        cast = self._new_cast(found.source, found.target)
        for side in (found.source, found.target):
            function = Annotated(Form.TYPE_APPLY, (function, here.writable(side)))
        return pass_argument(function, witness.statement.cast, cast)

    def _by_argument(self, term: Term, a: Neutral, b: Neutral, obstacle: NotMonotone | None) -> Term:
        """`G ·X ·X` goes to `G ·Y ·Y` through `G ·Y ·X`, with a witness for each argument."""
        old, new = a.arguments(), b.arguments()
        if obstacle or a.head is not b.head or not isinstance(a.head, Term):
            raise obstacle or NotMonotone(a)
        changed = [
            position
            for position, pair in enumerate(zip(old, new, strict=True))
            if sort_of(pair[0].term) is Sort.TYPE and not self._here.equal(*pair)
        ]
        if len(changed) < 2:
            raise NotMonotone(a)
        source, middle, target = [
            apply(Thunk(a.head), *arguments)
            for arguments in (old, new[: changed[1]] + old[changed[1] :], new)
        ]
        return self._coerced(self._coerced(term, source, middle), middle, target)

    def _expanded(self, term: Term, a: Thunk, b: Thunk) -> Term:
        assert isinstance(b.term, Binding)
        if b.term.quantifier is Quantifier.IOTA:
            return self._paired(term, a, b)
        bound, erased = b.term.variable, b.term.quantifier is Quantifier.FORALL
        x = Variable(self._here.stem(bound, domain(b)), bound.sort, erased, domain(b))

        def body() -> Term:
            argument = self._passed(x, domain(b), domain(a))
            result = pass_argument(term, x, argument)
            return self._coerced(result, instantiate(a, Thunk(argument)), instantiate(b, Thunk(x)))

        return self._under([x], body)

    def _passed(self, x: Variable, source: Thunk, target: Thunk) -> Term:
        return (self._restricted if x.sort is Sort.TYPE else self._coerced)(x, source, target)

    def _restricted(self, family: Term, source: Thunk, target: Thunk) -> Term:
        """A type of kind `source` as one of kind `target`: a predicate is composed with a coercion."""
        here = self._here
        if here.equal(source, target):
            return family
        a, b = [as_binding(here.machine.whnf(kind), Quantifier.PI) for kind in (source, target)]
        if a is None or b is None:
            raise NotMonotone(source)
        assert isinstance(b.term, Binding)
        x = Variable(here.stem(b.term.variable, domain(b)), b.term.variable.sort, classifier=domain(b))

        def body() -> Term:
            argument = self._passed(x, domain(b), domain(a))
            applied = Apply(family, argument)
            return self._restricted(applied, instantiate(a, Thunk(argument)), instantiate(b, Thunk(x)))

        inner = self._inside(x, body, in_type=True)
        return Binding(Quantifier.LAMBDA, x, here.writable(domain(b)), inner)

    def _paired(self, term: Term, a: Thunk, b: Thunk) -> Term:
        here, statement = self._here, self._statement
        one, two = Annotated(Form.FIRST, (term,)), Annotated(Form.SECOND, (term,))
        source, target, bound = domain(a), domain(b), Variable("x")
        mentioned = variables_of(instantiate(a, Thunk(bound)))
        # A second component about both the first and the variable will need this coercion again.
        is_shared = bound in mentioned and not mentioned.isdisjoint((statement.x, statement.y))
        if is_shared and not here.equal(source, target):
            first = self._by_known_function(one, source, target) or self._by_new_function(
                one, source, target, lambda x: self._coerced(x, source, target, inline=True), True
            )
        else:
            first = self._coerced(one, source, target)
        second = self._coerced(two, instantiate(a, Thunk(one)), instantiate(b, Thunk(first)))
        return Annotated(Form.PAIR, (first, second))

    def _by_new_function(
        self, term: Term, source: Thunk, target: Thunk, coerce: Callable[[Term], Term], is_shared: bool
    ) -> Term:
        """A local definition keeps a proof from doubling at each level. It goes as far out as it can."""
        here, x = self._here, self._variable_of(source)
        body = self._inside(x, lambda: coerce(x))
        if is_shared or len(list(subterms(body, erased=True))) > _LARGEST_INLINE:
            with suppress(Unwritable):
                type_ = Binding(Quantifier.PI, Variable("_"), here.writable(source), here.writable(target))
                function = Lambda(x, body)
                frame = self._outermost_frame_for(Apply(function, type_))
                if not frame.in_type:
                    name = _identity(self._name_for(source))
                    frame.locals.append(_Local(name, type_, function, (source, target)))
                    return Apply(name, term)
        return here.ctx.quote(Thunk(body, (x, Thunk(term), None)))

    def _outermost_frame_for(self, term: Term) -> _Frame:
        free = free_variables(term, erased=False) | {self._statement.cast}
        return next(
            frame
            for frame in reversed(self._frames)
            if frame.variable in free or any(local.variable in free for local in frame.locals)
        )

    def _name_for(self, type_: Thunk) -> str:
        value = self._here.machine.whnf(type_, unfold=False)
        head = value.head if isinstance(value, Neutral) else None
        return f"cast{head.name}" if isinstance(head, Definition | Variable) else "widen"


def _identity(name: str) -> Variable:
    """A local function of the proof. Conversion sees only that it erases to the identity."""
    variable = Variable(name)
    variable.definition = Thunk(IDENTITY)
    return variable

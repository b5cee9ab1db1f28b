"""Computing with λ-encoded data under its names: `suc (add k n)` for `add (suc k) n`, and no normal form."""

from __future__ import annotations

from functools import partial

from cedille.core.erasure import erase, free_variables
from cedille.core.evaluation import Neutral, Stuck, instantiate
from cedille.core.readback import Unfolding, normalise
from cedille.core.terms import Apply, Definition, Lambda, Match, Term, Thunk, Variable
from cedille.core.traversal import function_of, under_lambdas
from cedille.editing.vocabulary import Vocabulary
from cedille.printing.naming import spine_of
from cedille.proving.computing.briefly import briefly, simplified
from cedille.proving.computing.erased_syntax import Patterns, called, mapped, names_in, parts_of


def _call(term: Term) -> tuple[Term, list[Term]]:
    head, arguments = spine_of(term)
    return head, [each for _, each in arguments]


def _split(head: Term, arguments: list[Term]) -> tuple[Term, list[Term]]:
    """The head with the arguments of its module, and the others."""
    own = sum(not each.variable.erased for each in head.parameters) if isinstance(head, Definition) else 0
    return called(head, arguments[:own]), arguments[own:]


class Computer:
    """`constructors` holds the names that head the cases of the induction principles in scope."""

    def __init__(self, here: Vocabulary, patterns: Patterns) -> None:
        self.constructors: set[Term] = set()
        self._here, self.patterns = here, patterns
        self._results: dict[int, Term] = {}
        self._forms: dict[int, Term] = {}
        self._rules: dict[object, Term | None] = {}
        self._frozen: dict[Definition, tuple[Term, dict[Variable, Term]]] = {}
        self._subjects: dict[object, int | None] = {}

    def written(self, value: Thunk) -> Term:
        """Erased, and with no redex if that is quick."""
        here = self._here
        contracted = briefly(here, lambda: normalise(here.machine, value, Unfolding.NOWHERE))
        return contracted or erase(here.ctx.quote(value))

    def computed(self, term: Term) -> Term:
        if (key := self.patterns.key(term)) not in self._forms:
            folded = briefly(self._here, lambda: self._computed(term)) or term
            stand_ins: dict[Variable, Term] = {}
            guarded = self.patterns.replaced(folded, partial(self._guarded, stand_ins))
            self._forms[key] = self.patterns.substituted(simplified(self._here, Thunk(guarded)), stand_ins)
        return self._forms[key]

    def _guarded(self, stand_ins: dict[Variable, Term], term: Term) -> Term | None:
        """With a variable for a function that takes apart encoded data such as `p x`, so that it stays."""
        subject = self.scrutinee(term) if isinstance(term, Apply) else None
        if not (isinstance(subject, Apply) and isinstance(_call(subject)[0], Variable)):
            return None
        value = briefly(self._here, lambda: self._here.machine.whnf(Thunk(term)))
        if isinstance(value, Neutral) and isinstance(value.head, Stuck):
            return None
        head, arguments = _call(term)
        stand_ins[x := Variable("f")] = head
        return called(
            x, [self.patterns.replaced(each, partial(self._guarded, stand_ins)) for each in arguments]
        )

    def blocker(self, term: Term) -> Variable | None:
        """The variable at its head, once it is reduced."""
        machine = self._here.machine

        def head() -> Variable | None:
            value = machine.whnf(Thunk(term))
            while isinstance(value, Thunk) or isinstance(value.head, Stuck):
                if isinstance(value, Thunk):
                    machine.budget.tick()
                    value = machine.whnf(instantiate(value, Thunk(Variable("_"))))
                elif isinstance(value.head, Stuck):
                    value = value.head.scrutinee
            assert isinstance(value, Neutral)
            return value.head if isinstance(value.head, Variable) else None

        return briefly(self._here, head)

    def scrutinee(self, term: Term) -> Term | None:
        """The argument that a call takes apart, or what a match does."""
        head, arguments = _call(term)
        if isinstance(head, Match):
            return head.scrutinee
        if not isinstance(head, Definition) or head.body is None or head in self.constructors:
            return None
        function, rest = _split(head, arguments)
        position = self._subject(function, len(rest))
        return None if position is None else rest[position]

    def _computed(self, term: Term) -> Term:
        if (key := self.patterns.key(term)) not in self._results:
            self._here.machine.budget.tick(20)
            head, arguments = _call(term)
            head, arguments = mapped(head, self._computed), [self._computed(each) for each in arguments]
            step = self._step(head, arguments)
            self._results[key] = (
                self._computed(self.written(Thunk(step))) if step else called(head, arguments)
            )
        return self._results[key]

    def _step(self, head: Term, arguments: list[Term]) -> Term | None:
        if not isinstance(head, Definition) or not head.body or head.datatype or head in self.constructors:
            return None
        binders, body = under_lambdas(head.body)
        if len(arguments) < len(binders) or not self._here.machine.view.unfolds(head):
            return None
        function, rest = _split(head, arguments)
        is_synonym = isinstance(body, Definition)
        if not is_synonym and self._subject(self._freeze(function)[0], len(rest)) is not None:
            return self._on_constructor(function, rest, *self._freeze(function))
        # What only puts other names together is an abbreviation.
        is_plain = not any(isinstance(each, Lambda | Match) for each in parts_of(body))
        if is_plain and all(each in self._here.aliases for each in names_in(body)):
            return called(head.body, arguments)
        return self._on_constructor(function, rest, function, {})

    def _on_constructor(
        self, function: Term, arguments: list[Term], frozen: Term, names: dict[Variable, Term]
    ) -> Term | None:
        if (position := self._subject(frozen, len(arguments))) is None:
            return None
        head, given = _call(arguments[position])
        if head not in self.constructors:
            return None
        constructor, fields = _split(head, given)
        key = self.patterns.key(frozen), len(arguments), self.patterns.key(constructor), len(fields)
        if key not in self._rules:
            rule = self._rule(function, frozen, len(arguments), position, constructor, len(fields))
            self._rules[key] = rule and self.patterns.substituted(rule, names)
        return (rule := self._rules[key]) and called(rule, [*fields, *arguments])

    def _freeze(self, function: Term) -> tuple[Term, dict[Variable, Term]]:
        """Its body, with a variable for each name but the one that it calls, so that they do not unfold."""
        head, given = _call(function)
        assert isinstance(head, Definition) and head.body is not None
        if head not in self._frozen:
            binders, body = under_lambdas(head.body)
            callee, arguments = _split(*_call(body))
            stand_ins: dict[Term, Variable] = {}

            def frozen(part: Term) -> Term | None:
                return (
                    stand_ins.setdefault(part, Variable(part.name)) if isinstance(part, Definition) else None
                )

            arguments = [self.patterns.replaced(each, frozen) for each in arguments]
            body = function_of(binders, called(callee, arguments))
            self._frozen[head] = body, {x: name for name, x in stand_ins.items()}
        body, names = self._frozen[head]
        return called(body, given), names

    def _subject(self, function: Term, count: int) -> int | None:
        """Which of so many arguments it takes apart."""
        if (key := (self.patterns.key(function), count)) not in self._subjects:
            arguments = [Variable("x") for _ in range(count)]
            call = called(function, arguments)
            head = self.blocker(call)
            is_used = head is not None and head in arguments and not self.patterns.equal(call, head)
            self._subjects[key] = arguments.index(head) if head and is_used else None
        return self._subjects[key]

    def _rule(
        self, function: Term, frozen: Term, count: int, position: int, constructor: Term, arity: int
    ) -> Term | None:
        """What a call on a constructor gives, as a function of the fields and of the arguments."""
        patterns = self.patterns
        fields, arguments = [Variable("y") for _ in range(arity)], [Variable("x") for _ in range(count)]
        body, given = _call(frozen)
        needed = max(position + 1, len(under_lambdas(body)[0]) - len(given))

        def at(callee: Term, subject: Term, length: int) -> Term:
            return called(callee, [*arguments[:position], subject, *arguments[position + 1 : length]])

        def refolded(part: Term) -> Term | None:
            for field in [each for each in fields if each in free_variables(part)]:
                for length in range(needed, count + 1):
                    if part is not field and patterns.equal(part, at(frozen, field, length)):
                        return at(function, field, length)
            return None

        call = Thunk(at(frozen, called(constructor, fields), count))
        result = patterns.replaced(normalise(self._here.machine, call, Unfolding.EVERYWHERE), refolded)
        for part in parts_of(result):
            if isinstance(part, Match) or (isinstance(part, Apply) and _call(part)[0] in fields):
                return None
            if frozen is function and isinstance(part, Lambda):
                return None
        return function_of([*fields, *arguments], result)

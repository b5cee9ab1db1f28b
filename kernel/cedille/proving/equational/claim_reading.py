"""From the kernel's terms and types to first-order ones."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from cedille.analysis.heads import Evidence, as_datatype, as_product
from cedille.check.aliases import Alias
from cedille.check.shapes import as_binding
from cedille.core.erasure import erase, sort_of, variables_of
from cedille.core.evaluation import Neutral, constructor_of, domain, instantiate, sides
from cedille.core.terms import (
    Apply,
    Binding,
    Constructor,
    Datatype,
    Definition,
    Equation,
    Lambda,
    Match,
    Quantifier,
    Sort,
    Term,
    Thunk,
    Variable,
)
from cedille.core.traversal import scopes
from cedille.editing.phrases import atom
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.printing.naming import spine_of
from cedille.proving.equational.algebra import Algebra, TooLarge
from cedille.proving.equational.claims import Binder, Claim, Given, Induction, KnownClaim
from cedille.proving.equational.first_order import (
    ARROW,
    Arm,
    Expr,
    Folded,
    Formal,
    Former,
    Head,
    HeadKind,
    Scheme,
    Type,
    variables_in,
)

Scope = dict[Variable, Expr]


class NotFirstOrder(Exception):
    """It has a hole, or is no equation under binders."""


@dataclass
class Task:
    """A goal with its context. `is_whole` if the context assumes nothing but what is here."""

    claim: Claim
    variables: list[Expr] = field(default_factory=list)
    hypotheses: list[KnownClaim] = field(default_factory=list)
    is_whole: bool = True


class ClaimReader:
    def __init__(self, here: Vocabulary, evidence: Evidence, algebra: Algebra) -> None:
        self.here, self.algebra, self.machine = here, algebra, here.machine
        self.variables: Scope = {}
        self.origins: dict[Head, Term] = {}
        self.evidence = evidence
        self._symbols: dict[object, Head] = {}
        self._formers: dict[object, Former] = {}
        self._names: dict[Term, tuple[str, Alias]] = {}
        for name, alias in sorted(here.top_level.items(), key=lambda each: (len(each[0]), each[0])):
            self._names.setdefault(alias.target, (name, alias))
        # The sides of the equation that stands for the empty type.
        self.never = self._constant("⊤"), self._constant("⊥")

    def _constant(self, name: str) -> Expr:
        symbol = self.algebra.symbol(name, HeadKind.CONSTRUCTOR)
        symbol.shape = name
        return self.algebra.node(symbol, ())

    # Statements

    def problem(self, goal: Thunk) -> Task:
        variables, hypotheses, is_whole = [], [], True
        inductions: dict[Variable, Induction] = {}
        for each in self.here.context:
            if each.sort is not Sort.TERM or each.classifier is None:
                continue
            is_named = self.here.variables.get(each.name) is each
            if each.definition is not None:
                self.variables[each] = self.normal(each.definition)
            try:
                claim = self.claim(each.classifier)
            except NotFirstOrder:
                if each.definition is None:
                    variables.append(self._bind(each, each.classifier, each.erased))
                    variables[-1].head.is_nameable = is_named
                    variables[-1].head.fixed = each.module is not None
                continue
            is_whole &= is_named
            if each not in self.variables:
                # A function of the module takes its hypotheses too, if only to drop them.
                proof = self.algebra.symbol(each.name, HeadKind.OPAQUE)
                proof.is_nameable, self.variables[each] = is_named, self.algebra.node(proof, ())
            if is_named and (stage := self._stage_taken(each.classifier)):
                rest = Claim(claim.binders[1:], claim.left, claim.right)
                inductions[stage] = Induction(claim.variables[0], rest, each.name)
            elif is_named:
                given = Given(each.name, each.erased)
                hypotheses.append(KnownClaim(claim.as_premise(erased=each.erased), given))
        for each in self.here.context:
            if each.classifier and each in self.variables and (stage := self._stage(each.classifier)):
                node, is_whole = self.variables[each], False
                # Only its name is needed, to cast the subterm, if `ih` proves no equation.
                nothing = Induction(node, Claim((), node, node), stage.name.removeprefix("Type/"))
                node.head.subterm_of = inductions.get(stage, nothing)
        return Task(self.claim(goal), variables, hypotheses, is_whole)

    def _stage(self, type_: Thunk) -> Variable | None:
        value = self.machine.whnf(type_)
        head = value.head if isinstance(value, Neutral) else None
        return head if isinstance(head, Variable) and head in self.evidence else None

    def _stage_taken(self, type_: Thunk) -> Variable | None:
        product = as_product(self.machine.whnf(type_))
        return self._stage(domain(product)) if product else None

    def claim(self, type_: Thunk) -> Claim:
        binders: list[Binder] = []
        while product := as_product(value := self.machine.whnf(type_)):
            self.algebra.budget.tick()
            assert isinstance(product.term, Binding)
            x, is_erased = product.term.variable.fresh(), product.term.quantifier is Quantifier.FORALL
            type_ = instantiate(product, Thunk(x))
            if x.sort is Sort.TYPE:
                if type_.term is x:
                    return Claim(tuple(binders), *self.never)
                binders.append(self._former(x, x.name))
                continue
            try:
                binders.append(self.claim(domain(product)).as_premise(x.name.strip("_"), erased=is_erased))
            except NotFirstOrder:
                binders.append(self._bind(x, domain(product), is_erased))
        if not (isinstance(value, Thunk) and isinstance(value.term, Equation)):
            raise NotFirstOrder
        left, right = map(self.normal, sides(value))
        return Claim(tuple(binders), left, right)

    def _bind(self, variable: Variable, type_: Thunk, erased: bool) -> Expr:
        node = self.variables[variable] = self.algebra.variable(variable.name, self.type(type_))
        node.head.erased, node.head.is_nameable = erased, True
        self.origins[node.head] = variable
        return node

    def lemmas(self, is_usable: Callable[[Definition], bool]) -> Iterator[KnownClaim]:
        """The equations in scope about the functions that have been read.

        One side of each has only those functions, or those to which another such equation leads.
        """
        known = {each for each in self._symbols if isinstance(each, Definition)}
        related: dict[Definition, set[Definition]] = {}
        for target in self._names:
            if isinstance(target, Definition) and target.sort is Sort.TERM and is_usable(target):
                mentioned = set(self._in_equations(target.classifier, False))
                if mentioned and len(mentioned - known) <= len(mentioned & known):
                    related[target] = mentioned
        reached = known.union(*(names for it, names in related.items() if self._has_a_side_in(known, it)))
        for target in [each for each in related if self._has_a_side_in(reached, each)]:
            name, alias = self._names[target]
            with suppress(NotFirstOrder, TooLarge):
                yield KnownClaim(self.claim(alias.classifier()), Given(name))

    def _has_a_side_in(self, names: set[Definition], lemma: Definition) -> bool:
        end = lemma.classifier
        while isinstance(end, Binding):
            end = end.body
        both = (end.left, end.right) if isinstance(end, Equation) else ()
        return not both or any(names.issuperset(self._in_equations(each, True)) for each in both)

    def _in_equations(self, term: Term, inside: bool) -> Iterator[Definition]:
        self.algebra.budget.tick(2)
        if inside and isinstance(term, Definition):
            yield term
        for _, part in scopes(term, erased=True):
            yield from self._in_equations(part, inside or isinstance(term, Equation))

    # Terms

    def normal(self, value: Thunk) -> Expr:
        return self.algebra.evaluate(self._term(erase(self.here.ctx.quote(value)), {}), {})

    def _term(self, term: Term, scope: Scope) -> Expr:
        self.algebra.budget.tick()
        arguments: list[Expr] = []
        while isinstance(term, Apply):
            arguments.insert(0, self._term(term.argument, scope))
            term = term.function
        if isinstance(term, Variable):
            head = scope.get(term) or self.variables.get(term)
        elif isinstance(term, Definition):
            head = self.algebra.node(self._defined(term), ())
        elif isinstance(term, Constructor):
            head = self.algebra.node(self.constructor(term), ())
        elif isinstance(term, Lambda):
            head = self._function(term, scope)
        else:
            head = self._match(term, scope) if isinstance(term, Match) else None
        if head is None:
            raise NotFirstOrder
        return self.algebra.node(head.head, (*head.arguments, *arguments))

    def _fresh(self, variables: Sequence[Variable]) -> tuple[Expr, ...]:
        return tuple([self.algebra.variable(each.name, None) for each in variables])

    def _abstraction(self, term: Term, scope: Scope) -> tuple[tuple[Expr, ...], Expr]:
        bound = []
        while isinstance(term, Lambda):
            bound.append(term.variable)
            term = term.body
        fresh = self._fresh(bound)
        return fresh, self._term(term, scope | dict(zip(bound, fresh, strict=True)))

    def _function(self, term: Lambda, scope: Scope) -> Expr:
        return self.function(*self._abstraction(term, scope))

    def function(self, bound: tuple[Expr, ...], body: Expr) -> Expr:
        """`λ bound…. body`"""
        captured = tuple([each for each in body.variables() if each not in bound])
        key = len(captured), len(bound), self._by_place(body, captured + bound)
        if key not in self._symbols:
            symbol = self._symbols[key] = self.algebra.symbol("λ", HeadKind.LAMBDA, len(captured + bound))
            symbol.parameters, symbol.body, symbol.height = captured + bound, body, _height(body)
        return self.algebra.node(self._symbols[key], captured)

    def _match(self, term: Match, scope: Scope) -> Expr:
        recursion, branches = self._fresh(term.recursion), []
        scope_of_cases = scope | dict(zip(term.recursion, recursion, strict=True))
        for case in sorted(term.cases, key=lambda each: each.constructor.shape):
            fields = self._fresh(case.kept)
            body = self._term(case.body, scope_of_cases | dict(zip(case.kept, fields, strict=True)))
            branches.append(Arm(self.constructor(case.constructor), fields, body))
        return self.match(self._term(term.scrutinee, scope), branches, recursion)

    def match(self, subject: Expr, branches: list[Arm], recursion: tuple[Expr, ...] = ()) -> Expr:
        """Matches that are written alike are one symbol."""
        bound = {*recursion, *[field for branch in branches for field in branch.fields]}
        mentioned = variables_in(branch.body for branch in branches)
        captured = tuple([each for each in mentioned if each not in bound])
        bodies = [(b.constructor, self._by_place(b.body, captured + recursion + b.fields)) for b in branches]
        key = len(captured), bool(recursion), *bodies
        if key not in self._symbols:
            role = HeadKind.RECURSION if recursion else HeadKind.CASES
            symbol = self._symbols[key] = self.algebra.symbol(role.value, role, len(captured) + 1)
            symbol.parameters, symbol.recursion = captured, next(iter(recursion), None)
            symbol.branches = {branch.constructor.shape: branch for branch in branches}
            symbol.height = max([_height(branch.body) for branch in branches], default=0) + 1
        return self.algebra.node(self._symbols[key], (*captured, subject))

    def _by_place(self, node: Expr, variables: tuple[Expr, ...]) -> object:
        heads = [each.head for each in variables]
        return tuple(
            (heads.index(each.head) if each.head in heads else each.head, len(each.arguments))
            for each in node.occurrences()
        )

    def constructor(self, term: Constructor) -> Head:
        if term.definition.datatype not in self._formers:
            assert term.definition.datatype is not None
            self._datatype(term.definition.datatype)
        return self._symbols[term.definition, "constructor"]

    def _defined(self, definition: Definition) -> Head:
        if definition in self._symbols:
            return self._symbols[definition]
        if (constructor := constructor_of(definition)) and definition.body is constructor:
            self._symbols[definition] = self.constructor(constructor)
            return self._symbols[definition]
        if definition.body is None or not self.machine.view.unfolds(definition):
            symbol = self.algebra.symbol(definition.name, HeadKind.OPAQUE)
        else:
            parameters, body = self._abstraction(definition.body, {})
            symbol = self.algebra.symbol(definition.name, HeadKind.NAMED, len(parameters))
            symbol.parameters, symbol.body, symbol.height = parameters, body, _height(body)
        self._symbols[definition] = symbol
        self._name(symbol, definition)
        body, own = symbol.body or self.never[0], symbol.parameters
        passed, unused = body.arguments, dict(zip(own, symbol.prefix, strict=False))
        is_renaming = len({*passed}) == len(passed) and {*own} - {*unused} <= {*passed} <= {*own}
        is_new_recursion = body.head.role is HeadKind.RECURSION and not body.head.folded
        if is_new_recursion and is_renaming and symbol.is_nameable:
            places = [passed.index(each) if each in passed else unused[each] for each in own]
            body.head.folded = Folded(symbol, len(passed), tuple(places))
            # What a function with an accumulator computes is best said without one.
            symbol.height += 1.5 * _has_accumulator(body.head)
        return symbol

    def _name(self, symbol: Head, definition: Definition) -> None:
        self.origins[symbol] = definition
        if definition not in self._names:
            return
        symbol.name, alias = self._names[definition]
        symbol.is_nameable, symbol.scheme = True, self._scheme(alias.classifier())
        if symbol.role is not HeadKind.CONSTRUCTOR:
            symbol.prefix = tuple([self.normal(Thunk(each)) for _, each in spine_of(erase(alias.term))[1]])

    def as_member(self, node: Expr) -> Expr:
        """A call of what joins mutual functions as that of one of them, to be written and never evaluated."""
        joint = self.origins.get(node.head)
        if not (isinstance(joint, Definition) and joint.is_generated and not joint.datatype):
            return node
        from cedille.core.members import member_named_by  # most files have none
        from cedille.printing.mutual import passed_by, place_of_tag

        tags = [self.origins.get(each.head) for each in node.arguments[place_of_tag(joint) :]]
        member = member_named_by(tags[0]) if tags and tags[0] else None
        if not (member and (passed := passed_by(member)) and len(passed.arguments) <= len(node.arguments)):
            return node
        return self.algebra.node(self._defined(member), tuple(passed.own(node.arguments, node)))

    def parameters_left(self, constructor: Term | None) -> int:
        """How many parameters its name still takes at run time, only to drop them."""
        if not isinstance(constructor, Definition) or constructor not in self._names:
            return 0
        given = len(self._names[constructor][1].arguments)
        return sum(not each.variable.erased for each in constructor.parameters[given:])

    # Types

    def _scheme(self, type_: Thunk) -> Scheme:
        slots = []
        while product := self._product(type_):
            assert isinstance(product.term, Binding)
            x = product.term.variable.fresh()
            if x.sort is Sort.TYPE:
                slots.append(Formal(self._former(x, x.name)))
            else:
                is_erased = product.term.quantifier is Quantifier.FORALL
                slots.append(Formal(None, self.type(domain(product)), is_erased))
            type_ = instantiate(product, Thunk(x))
        return Scheme(slots, self.type(type_))

    def _product(self, type_: Thunk) -> Thunk | None:
        """A name for a `∀` is likely an encoding, and is left alone."""
        function = as_binding(self.machine.whnf(type_), Quantifier.PI)
        return as_product(self.machine.whnf(type_, unfold=False)) or function

    def _former(self, key: object, name: str) -> Former:
        if key not in self._formers:
            is_variable = isinstance(key, Variable)
            fixed = isinstance(key, Variable) and key.module is not None
            self._formers[key] = Former(name, is_variable=is_variable, fixed=fixed)
        return self._formers[key]

    def type(self, type_: Thunk) -> Type:
        self.algebra.budget.tick()
        value = self.machine.whnf(type_)
        if found := as_datatype(value, self.evidence):
            datatype, parameters = found
            given = len(self._names[datatype.type][1].arguments) if datatype.type in self._names else 0
            if not datatype.indices and all(sort_of(each.term) is Sort.TYPE for each in parameters[given:]):
                return self._datatype(datatype), *map(self.type, parameters[given:])
        elif isinstance(value, Neutral) and isinstance(value.head, Variable) and not value.count:
            return (self._former(value.head, value.head.name),)
        elif isinstance(value, Thunk) and isinstance(value.term, Binding):
            x = value.term.variable.fresh()
            result = instantiate(value, Thunk(x))
            if value.term.quantifier is Quantifier.PI and x not in variables_of(result):
                return ARROW, self.type(domain(value)), self.type(result)
        if any(each.module is None for each in variables_of(type_)):
            return None
        with suppress(Unwritable):
            text = self.here.text(type_)
            return (self._former(text, atom(text)),)
        return None

    def _datatype(self, datatype: Datatype) -> Former:
        if datatype in self._formers:
            return self._formers[datatype]
        former = self._former(datatype, self._names.get(datatype.type, ("",))[0])
        former.cast = self._names.get(datatype.cast, ("",))[0]
        symbols = []
        for signature in datatype.signatures:
            definition, shape = signature.constructor.definition, signature.constructor.shape
            symbol = self.algebra.symbol(definition.name, HeadKind.CONSTRUCTOR, shape[2])
            symbol.shape = shape
            self._symbols[definition, "constructor"] = symbol
            symbols.append(symbol)
        for symbol, signature in zip(symbols, datatype.signatures, strict=True):
            self._name(symbol, signature.constructor.definition)
        is_plain = not any(field.variable.erased for each in datatype.signatures for field in each.fields)
        if is_plain and not datatype.indices and all(each.is_nameable for each in symbols):
            former.constructors = symbols
        return former

    def datatypes(self) -> Iterator[Former]:
        """Those in scope that can be taken apart."""
        for target in self._names:
            if isinstance(target, Definition) and target.datatype and target.datatype.type is target:
                former = self._datatype(target.datatype)
                if former.constructors is not None:
                    yield former


def _height(node: Expr) -> float:
    return max(each.head.height for each in node.parts)


def _has_accumulator(recursion: Head) -> bool:
    """Whether some case is nothing but a recursive call, with another argument that it has built up."""
    for branch in recursion.branches.values():
        body, call = branch.body, recursion.recursion
        if body.head.role is HeadKind.LAMBDA and body.head.body and call in body.arguments:
            body, call = body.head.body, body.head.parameters[body.arguments.index(call)]
        if call and body.head is call.head and any(each.arguments for each in body.arguments[1:]):
            return True
    return False

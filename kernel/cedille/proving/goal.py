"""The one kind of goal: a formula to prove, and all that is known on the way to it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from cedille.editing.fresh_names import bindable, fresh, is_name
from cedille.proving.equational.first_order import Expr, Head
from cedille.proving.judgement import Judgement
from cedille.proving.predicates.formulas import Binder, Formulas, Values
from cedille.proving.proofs import Proof, Rewrite, Taken
from cedille.syntax.surface import Mode


class Subterm(NamedTuple):
    """What an induction hypothesis must be given at a `position`. `value` is None for a derivation."""

    position: int
    proof: Proof
    type: Expr
    value: Expr | None
    unchanged: tuple[int, Expr] | None


@dataclass(frozen=True, eq=False)
class Fact:
    """`age` counts the steps from what was assumed. It keeps its `origin` when it is refined or rewritten."""

    formula: Expr
    proof: Proof
    age: int = 0
    at: Subterm | None = None
    subterm_of: object = None
    drawn_by: object = None  # the origin of the implication that gave it
    origin: object = field(default_factory=object)


class Theorem(NamedTuple):
    """A function that may be called on the subterms of a `whole`, as its argument at `position`.

    In a lexicographic order, the argument at an earlier place in that order must stay `unchanged`.
    """

    formula: Expr
    proof: Proof
    position: int
    whole: object
    unchanged: tuple[int, Expr] | None = None


@dataclass(frozen=True, eq=False)
class Goal:
    """`types` has the variables that no match has solved, outermost first.

    The `equations` are facts to rewrite with, from left to right, and the other `facts` are normal by them.
    `pending` has those that are not yet. The `aliases` of a value are unerased variables solved as it.
    The facts that were `split` or `used`, by their origins, are no longer of much interest.
    The `judgement` is the same goal in the kernel's terms, if that is at hand. `replace` leaves it out.
    """

    logic: Formulas
    target: Expr
    types: Mapping[Expr, Expr] = field(default_factory=dict)
    facts: tuple[Fact, ...] = ()
    equations: tuple[Fact, ...] = ()
    pending: tuple[Fact, ...] = ()
    aliases: Mapping[Expr, Fact] = field(default_factory=dict)
    names: frozenset[str] = frozenset()
    theorems: tuple[Theorem, ...] = ()
    split: frozenset[object] = frozenset()
    used: frozenset[object] = frozenset()
    rounds: int = 0  # of drawing consequences, since the last choice
    is_erased: bool = False
    is_statement: bool = False  # so it may be proved by induction
    is_lemma: bool = False
    is_premise: bool = False  # so its target is no longer a case of the statement
    way: tuple[Taken, ...] = ()
    judgement: Judgement | None = field(default=None, init=False)

    def seen_as(self, judgement: Judgement | None) -> Goal:
        same = replace(self)
        object.__setattr__(same, "judgement", judgement)
        return same

    @cached_property
    def is_encoded(self) -> bool:
        """Whether it has intersections or λ-encoded data, of which formulas tell only a part."""
        return not self.mentioned.isdisjoint(self.logic.encodings)

    @cached_property
    def has_datatypes(self) -> bool:
        return any(each.shape or each in self.logic.datatype_of for each in self.mentioned)

    @cached_property
    def normal_target(self) -> Expr:
        return self.rewritten(self.target)[0]

    @cached_property
    def atoms(self) -> list[Fact]:
        """The facts with no binder, the newest first."""
        return [each for each in reversed(self.facts) if each.formula.head not in self.logic.modes]

    @cached_property
    def implications(self) -> list[Fact]:
        return [each for each in reversed(self.facts) if each.formula.head in self.logic.modes]

    @cached_property
    def mentioned(self) -> set[Head]:
        """By the target and the facts."""
        formulas = [
            self.normal_target,
            *(each.formula for each in (*self.facts, *self.equations, *self.pending)),
        ]
        return {part.head for each in formulas for part in each.parts}

    @cached_property
    def vocabulary(self) -> set[Head]:
        """What it mentions, and what the constructors of its target do."""
        logic, target = self.logic, self.normal_target
        formers = logic.formers(target) if target.head in logic.datatype_of else []
        templates = [logic.telescope(each.formula) for each in formers]
        types = [it for binders, result in templates for it in (result, *[each.type for each in binders])]
        return self.mentioned.union(*map(logic.heads_in, types))

    def is_foreign(self, formula: Expr) -> bool:
        """Whether it calls a function that nothing here speaks of."""
        return any(it.subject and it.head not in self.vocabulary for it in formula.parts)

    def rewritten(self, formula: Expr) -> tuple[Expr, list[tuple[Fact, Expr]]]:
        """Its normal form, and each equation that leads there with its guide."""
        logic, steps = self.logic, list[tuple[Fact, Expr]]()
        while self.equations and len(steps) < 20:
            parts = formula.parts
            logic.budget.tick(2 + len(parts) * len(self.equations) // 16)
            fact = next((each for each in self.equations if each.formula.arguments[0] in parts), None)
            if fact is None:
                break
            old, new = fact.formula.arguments
            steps.append((fact, logic.algebra.abstract(formula, old, logic.hole)))
            formula = logic.evaluate(steps[-1][1], {logic.hole.head: new})
        return formula, steps

    def before_rewriting(self, proof: Proof) -> Proof:
        """Of the target, from one of the normal target."""
        for fact, guide in reversed(self.rewritten(self.target)[1]):
            proof = Rewrite(fact.proof, guide, proof)
        return proof

    def knowing(self, *facts: Fact) -> Goal:
        return replace(self, pending=(*self.pending, *facts))

    def bound(self, formula: Expr, stem: str = "", count: int = -1) -> tuple[Goal, tuple[Binder, ...], Expr]:
        """With a new variable for each of its first binders. `stem` names those of the type it ends in."""
        logic, types, names, binders = self.logic, dict(self.types), set(self.names), []
        template = logic.telescope(formula)
        for old in template.binders[: count if count >= 0 else None]:
            logic.budget.tick(40)
            type_ = formula.arguments[0]
            is_part = stem and type_.head is template.conclusion.head and type_.head in logic.datatype_of
            stems = [f"{_root(stem)}'"] if is_part and old.mode is Mode.PLAIN else _stems(logic, old, type_)
            stems = [_root(stems[0]), *stems] if self.is_lemma else stems
            x = logic.variable(fresh(bindable(stems), names, logic.here.top_level), old.mode)
            names.add(x.head.name)
            types[x] = type_
            binders.append(Binder(x, type_, old.mode, old.is_dependent))
            formula = logic.after(formula, x)
        return replace(self, types=types, names=frozenset(names)), tuple(binders), formula

    def assuming(self, binders: Sequence[Binder], *, age: int = 0, subterms_of: object = None) -> Goal:
        terms = [each for each in binders if each.mode is not Mode.TYPE]
        return self.knowing(*[Fact(it.type, it.variable, age, subterm_of=subterms_of) for it in terms])

    def solved(self, values: Values) -> Goal:
        """With what a match has found out. The kernel's types are refined too, so no proof changes."""
        logic = self.logic

        def at(node: Expr) -> Expr:
            return node if values.keys().isdisjoint(logic.heads_in(node)) else logic.evaluate(node, values)

        def kept(place: tuple[int, Expr] | None) -> tuple[int, Expr] | None:
            return place and (place[0], at(place[1]))

        def refined(fact: Fact) -> Fact:
            logic.budget.tick(6)
            given = fact.at and fact.at._replace(
                type=at(fact.at.type),
                value=fact.at.value and at(fact.at.value),
                unchanged=kept(fact.at.unchanged),
            )
            formula = at(fact.formula)
            return (
                fact
                if formula is fact.formula and given == fact.at
                else replace(fact, formula=formula, at=given)
            )

        def stays(fact: Fact) -> bool:
            return not (isinstance(fact.proof, Expr) and fact.proof.head in values)

        facts, equations = [
            [(each, refined(each)) for each in some if stays(each)] for some in (self.facts, self.equations)
        ]
        changed = [new for old, new in equations + facts if new.formula is not old.formula]
        names = {
            at(x): Fact(at(type_), x)
            for x, type_ in self.types.items()
            if x.head in values and not x.head.erased
        }
        return replace(
            self,
            target=at(self.target),
            types={x: at(type_) for x, type_ in self.types.items() if x.head not in values},
            facts=tuple([new for old, new in facts if new.formula is old.formula]),
            equations=tuple([new for old, new in equations if new.formula is old.formula]),
            pending=(*changed, *[refined(each) for each in self.pending if stays(each)]),
            aliases=names | {at(value): refined(each) for value, each in self.aliases.items()},
            theorems=tuple(
                [
                    each._replace(formula=at(each.formula), unchanged=kept(each.unchanged))
                    for each in self.theorems
                ]
            ),
        )

    def at_run_time(self, value: Expr) -> Expr | None:
        """The value with no erased variable in it, if the aliases allow."""
        if not any(each.head.erased for each in value.parts):
            return value
        alias = self.aliases[value].proof if value in self.aliases else None
        if isinstance(alias, Expr) or value.head.erased:
            return alias if isinstance(alias, Expr) else None
        arguments = [it for each in value.arguments if (it := self.at_run_time(each))]
        is_whole = len(arguments) == len(value.arguments)
        return self.logic.algebra.node(value.head, tuple(arguments)) if is_whole else None


def _root(name: str) -> str:
    return name.rstrip("'0123456789")


def _stems(logic: Formulas, binder: Binder, type_: Expr) -> list[str]:
    name = binder.variable.head.name
    if is_name(name):
        return [name, f"{name}'"]
    if binder.mode is Mode.TYPE:
        return ["X", "Y", "Z"]
    if type_.head is logic.equals:
        return ["e", "e'"]
    if type_.head in logic.modes:
        return ["f", "g"]
    if type_.head is logic.intersection:
        return _stems(logic, binder, type_.arguments[0])
    letter = type_.head.name[0].lower()
    return (
        [letter, f"{letter}'"]
        if logic.is_data(type_) or type_.head in logic.type_variables
        else ["h", "p", "q", "r"]
    )

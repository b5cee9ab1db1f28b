"""Cases, as the dependent match of the extended language will find them when it makes the term."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Fact, Goal
from cedille.proving.predicates.formulas import Binder, Former, Formulas, Values
from cedille.proving.predicates.indices import unified_indices
from cedille.proving.proofs import (
    BETA,
    Absurd,
    Argument,
    Call,
    Case,
    Cases,
    Function,
    Proof,
    Rewrite,
    Stated,
    Subgoal,
    Taken,
    is_erased,
)
from cedille.syntax.surface import Mode


def possible(logic: Formulas, atom: Expr) -> list[tuple[Former, set[int]]]:
    """The constructors whose indices do not conflict, each with the indices that tell it nothing."""
    if atom not in logic.possible:
        found = [
            (it, unified_indices(logic, atom, logic.telescope(it.formula).conclusion))
            for it in logic.formers(atom)
        ]
        logic.possible[atom] = [(former, unified.lost) for former, unified in found if unified]
    return logic.possible[atom]


def lost_places(logic: Formulas, formula: Expr) -> set[int]:
    """Of the indices that a match on it would forget in some case, since a constructor has a call there."""
    ways = possible(logic, formula) if formula.head in logic.datatype_of else []
    return {at for _, lost in ways for at in lost}


def goes_down(logic: Formulas, atom: Expr) -> bool:
    """Whether each case only takes its indices apart, and brings in no variable. That soon ends."""
    own = set(atom.variables())
    for former, lost in possible(logic, atom):
        template = logic.telescope(former.formula)
        unified = unified_indices(logic, atom, template.conclusion)
        assert unified is not None
        found = [logic.evaluate(each, unified.values) for each in own]
        premises = [logic.evaluate(each.type, unified.values) for each in template.premises]
        whole = logic.evaluate(atom, unified.values)
        if (
            lost
            or any(each.is_constructed for each in found)
            or any(
                each.size >= whole.size or not {*each.variables()} <= {*whole.variables()}
                for each in premises
            )
        ):
            return False
    return True


def lost_values(logic: Formulas, facts: Iterable[Fact]) -> list[Expr]:
    indices = [each.formula.arguments[at] for each in facts for at in lost_places(logic, each.formula)]
    return [each for each in indices if each.is_value]


def refutation(goal: Goal, formula: Expr, proof: Proof) -> Proof | None:
    """Of any goal, if the formula plainly cannot hold."""
    logic = goal.logic
    binders, conclusion = logic.telescope(formula)
    if len(binders) == 1 and conclusion is binders[0].variable:
        closing: Proof = Call(proof, (Argument(Mode.TYPE, goal.target),))
    elif formula.head in logic.datatype_of and not possible(logic, formula):
        closing = Cases(proof, ())
    else:
        return None
    if goal.is_erased or not is_erased(proof):
        return closing
    return Absurd(Stated(never(logic), closing if isinstance(closing, Cases) else proof))


def never(logic: Formulas) -> Expr:
    x, y = logic.variable("x", Mode.PLAIN), logic.variable("y", Mode.PLAIN)
    return logic.equation(*[logic.lambda_(x, logic.lambda_(y, each)) for each in (x, y)])


def inverted(goal: Goal, fact: Fact, *, is_induction: bool = False, forgets: bool = False) -> Proof:
    """σ fact { c x… ➔ ● | … }"""
    logic, subject = goal.logic, fact.proof
    ways = possible(logic, fact.formula)
    if not (is_induction or forgets) and (lost := lost_places(logic, fact.formula)):
        return _remembering(goal, fact, lost)
    variable = subject if isinstance(subject, Expr) and subject.is_variable else None
    rest = tuple([each for each in goal.facts if each is not fact or not is_induction])
    outer = replace(goal, facts=rest, split=goal.split | {fact.origin}, rounds=0 if ways[1:] else goal.rounds)
    whole, cases = (
        fact.subterm_of or next((it.whole for it in goal.theorems if it.whole is subject), None),
        [],
    )
    refines = is_induction or forgets
    for former, _ in ways:
        inner, fields, result = outer.bound(former.formula, variable.head.name if variable else "")
        unified = unified_indices(logic, fact.formula, result)
        assert unified is not None
        values = unified.values
        if variable and variable.head in goal.mentioned:
            value = logic.evaluate(_built(logic, former, fields), values)
            values = {head: logic.evaluate(each, {variable.head: value}) for head, each in values.items()}
            values[variable.head] = value
        refines |= bool(values)
        age = fact.age + (not _is_descent(logic, fact.formula, fields, values))
        inner = inner.assuming(fields, age=age, subterms_of=whole).solved(values)
        taken = Taken(subject, _built(logic, former, fields), is_induction, fact.formula)
        way = (*goal.way, taken) if ways[1:] or is_induction else goal.way
        cases.append(Case(former.signature, fields, Subgoal(replace(inner, way=way))))
    return Cases(
        subject, tuple(cases), is_optional=len(cases) == 1 and not (is_induction or forgets), refines=refines
    )


def _is_descent(logic: Formulas, atom: Expr, fields: tuple[Binder, ...], values: Values) -> bool:
    """Whether it and its premises are about values alone, and those smaller. That cannot go on for ever."""
    if not logic.indices(atom) or not all(each.is_value for each in logic.indices(atom)):
        return False
    premises = [logic.evaluate(each.type, values) for each in fields if not each.is_dependent]
    return all(each.size < atom.size and set(each.variables()) <= set(atom.variables()) for each in premises)


def unpacked(goal: Goal, value: Expr, alias: Fact) -> Proof:
    """σ x { c y… ➔ ● },   where `x` is known to be `c` of erased terms. The y… are those, unerased."""
    logic = goal.logic
    former = next(each for each in logic.formers(alias.formula) if each.head is value.head)
    stem = alias.proof.head.name if isinstance(alias.proof, Expr) else ""
    inner, fields, _ = replace(goal, split=goal.split | {alias.origin}).bound(former.formula, stem)
    unified = unified_indices(logic, value, _built(logic, former, fields))
    assert unified is not None
    whole = next((it.whole for it in goal.theorems if it.whole is alias.proof), None)
    body = Subgoal(inner.assuming(fields, age=1, subterms_of=whole).solved(unified.values))
    return Cases(alias.proof, (Case(former.signature, fields, body),), is_optional=True)


def forced(logic: Formulas, atom: Expr) -> list[Expr]:
    """The variables in its indices for which each possible constructor has a pattern."""
    results = [logic.telescope(each.formula).conclusion for each, _ in possible(logic, atom)]
    solutions = [it.values for each in results if (it := unified_indices(logic, atom, each))]
    return [
        x for x in atom.variables() if solutions and all(it.get(x.head, x).is_constructed for it in solutions)
    ]


def _built(logic: Formulas, former: Former, fields: tuple[Binder, ...]) -> Expr:
    return logic.algebra.node(
        former.head, tuple([each.variable for each in fields if each.mode is Mode.PLAIN])
    )


def _remembering(goal: Goal, fact: Fact, lost: set[int]) -> Proof:
    """(χ (∀ i: I. {t ≃ i} ➾ D i ➔ G) - Λ i e. λ h. σ h { … }) -t -β fact,   so that no case forgets `t`."""
    logic, atom = goal.logic, fact.formula
    kind, indices, binders, arguments = logic.type_of_name(logic.datatype_of[atom.head].type), [], [], []
    for at, index in enumerate(atom.arguments):
        x = (
            logic.variable("i", Mode.ERASED)
            if at in lost and logic.modes[kind.head] is not Mode.TYPE
            else index
        )
        if x is not index:
            e = logic.variable("_", Mode.ERASED)
            binders += [
                Binder(x, kind.arguments[0], Mode.ERASED, True),
                Binder(e, logic.equation(index, x), Mode.ERASED, False),
            ]
            arguments += [Argument(Mode.ERASED, index, True), Argument(Mode.ERASED, BETA)]
        indices.append(x)
        kind = logic.after(kind, x)
    general = Binder(
        logic.variable("_", Mode.PLAIN), logic.algebra.node(atom.head, tuple(indices)), Mode.PLAIN, False
    )
    statement = logic.quantified([*binders, general], goal.target)
    outer = replace(goal, split=goal.split | {fact.origin})
    inner, bound, _ = outer.bound(statement, count=len(binders) + 1)
    own = Fact(bound[-1].type, bound[-1].variable, fact.age)
    match = inverted(
        inner.assuming([each for each in bound[:-1] if not each.is_dependent]), own, forgets=True
    )
    return Call(Stated(statement, Function(bound, match)), (*arguments, Argument(Mode.PLAIN, fact.proof)))


def on_a_call(goal: Goal, call: Expr, type_: Expr) -> Proof | None:
    """σ e: call { c x… ➔ ρ e - ● | … }"""
    logic, subject = goal.logic, call if goal.is_erased else goal.at_run_time(call)
    named, (binder,), _ = goal.bound(logic.quantified([_equation_binder(logic, call)], goal.target), count=1)
    outer, e, cases = replace(goal, names=named.names, rounds=0), binder.variable, []
    for former, _ in possible(logic, type_) if subject else ():
        inner, fields, result = outer.bound(former.formula)
        unified, value = unified_indices(logic, type_, result), _built(logic, former, fields)
        assert unified is not None and subject is not None
        guides, target = list(_guides(logic, goal.target, call, value)), goal.target
        target = logic.evaluate(guides[-1], {logic.hole.head: value}) if guides else target
        inner = replace(inner, target=target, way=(*goal.way, Taken(subject, value, False)))
        inner = inner.assuming(fields, age=1).knowing(Fact(logic.equation(call, value), e))
        body: Proof = Subgoal(inner.solved(unified.values))
        for guide in reversed(guides):
            body = Rewrite(e, guide, body, after_a_split=True)
        cases.append(Case(former.signature, fields, body))
    return subject and Cases(subject, tuple(cases), e)


def _equation_binder(logic: Formulas, call: Expr) -> Binder:
    return Binder(logic.variable("_", Mode.ERASED), logic.equation(call, call), Mode.ERASED, False)


def _guides(logic: Formulas, formula: Expr, old: Expr, new: Expr) -> Iterator[Expr]:
    for _ in range(4):
        if old not in formula.parts:
            return
        yield (guide := logic.algebra.abstract(formula, old, logic.hole))
        formula = logic.evaluate(guide, {logic.hole.head: new})

"""`●` becomes `σ n { | zero ➔ ● | suc n' ➔ ● }`, or the same with `μ`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice

from cedille.analysis.heads import classifier_of, is_recursive
from cedille.assists.actions.cases import case_for, member_of
from cedille.assists.actions.dependent_split import dependent_split, needs_equations
from cedille.assists.actions.fillings import Filling, Texts, Use, quoted
from cedille.assists.actions.recursive_call import own_functions
from cedille.assists.actions.split_pattern import split_pattern
from cedille.check.cases import Subject, as_subject
from cedille.core.erasure import erase
from cedille.core.evaluation import Neutral, apply
from cedille.core.members import result_of
from cedille.core.terms import Constructor, Sort, Term, Thunk, Variable
from cedille.editing.draft import Draft
from cedille.editing.phrases import abstractions
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.extended.splitting import subject_of
from cedille.proving.rules.blockers import blockers, stuck_calls
from cedille.proving.rules.goals import Goal, abstracted
from cedille.proving.rules.possible_cases import branch_at, possible_cases
from cedille.proving.rules.splitting import GoalSplit, dependants, equation
from cedille.proving.rules.term_text import worded

_MOST_SUBJECTS = 2
_MOST_VARIABLES = 12


def splits(draft: Draft, goal: Goal) -> Iterator[Filling]:
    """First what keeps the goal from computing, and then the innermost variable."""
    here, sigma = goal.here, "μ'" if draft.is_release else "σ"
    for call, type_ in islice(stuck_calls(goal), _MOST_SUBJECTS):
        if (subject := as_subject(here.ctx.session, here.machine.whnf(type_))) and not subject.witness:
            # A call that gives a list or a number is more often met by induction on its arguments.
            use = Use.SPLITS if is_recursive(subject.datatype) else Use.SPLITS_WHAT_BLOCKS
            yield Filling(use, partial(_remembering, goal, subject, call))
    blocking = [each for each in blockers(goal) if each in here.variables.values()]
    others = [each for each in reversed(here.variables.values()) if each not in blocking]
    for variable in [*blocking, *others][:_MOST_VARIABLES]:
        if isinstance(variable, Variable) and variable.sort is Sort.TERM and variable.classifier is not None:
            blocks = variable in blocking
            use = Use.SPLITS_WHAT_BLOCKS if blocks else Use.SPLITS
            if draft.is_extended:
                yield from _extended_splits(draft, goal, variable, use)
            else:
                yield from (Filling(use, texts) for texts in _splits_of(goal, variable, sigma, blocks))


def _extended_splits(draft: Draft, goal: Goal, variable: Variable, use: Use) -> Iterator[Filling]:
    """Clauses need no `μ`: they call their function. One on mutual datatypes would show their family."""
    here, binder = goal.here, draft.original.trace.binders.get(variable)
    subject = None if variable.erased else subject_of(branch_at(goal), variable)
    value = variable.definition and here.machine.whnf(variable.definition, unfold=False)
    if subject is None or (isinstance(value, Neutral) and isinstance(value.head, Constructor)):
        return
    ways = [
        Filling(
            use,
            partial(_matching, goal, variable),
            instead=partial(split_pattern, draft, binder) if binder else None,
        )
    ]
    needs_recursion = is_recursive(subject.datatype) and not own_functions(draft, goal)
    if needs_recursion and not subject.witness and not member_of(here, subject):
        ih = here.fresh("ih")
        recursion = partial(_split, goal, subject, variable, "by recursion (μ)", f"μ {ih}.", ih)
        ways.insert(use is Use.SPLITS, Filling(use, recursion))
    yield from ways


def _matching(goal: Goal, variable: Variable) -> Texts:
    """An extended σ needs no motive, and only the possible cases."""
    name = variable.name
    if found := possible_cases(goal, variable):
        subject, choices = found
        for signatures in choices:
            cases = [
                case_for(goal.here, subject.datatype, each, name, (), with_erased=False)
                for each in signatures
            ]
            how = " into cases (σ)" if cases else ", which has no possible case"
            yield f"Split {name}{how}", f"σ {name} {_braced(cases)}"


def _splits_of(goal: Goal, variable: Variable, sigma: str, blocks: bool) -> list[Callable[[], Texts]]:
    here, cases = goal.here, f"into cases ({sigma})"
    type_ = here.machine.whnf(classifier_of(variable))
    if subject := as_subject(here.ctx.session, type_):
        split = partial(_split, goal, subject, variable)
        ways = [partial(split, cases, "σ")]
        if is_recursive(subject.datatype) and not subject.witness:
            ih = here.fresh("ih")
            ways.insert(
                not blocks or needs_equations(goal, subject),
                partial(split, "by recursion (μ)", f"μ {ih}.", ih),
            )
        return [*ways]
    if isinstance(type_, Neutral) and (witnessed := here.witness_for(classifier_of(variable))):
        witness, datatype, parameters = witnessed
        indices = type_.arguments()[type_.count - len(datatype.indices) :]
        subject = Subject(datatype, parameters, indices, apply(Thunk(datatype.type), *parameters))
        return [partial(_split, goal, subject, variable, cases, f"σ<{witness.name}>")]
    return []


def _split(goal: Goal, subject: Subject, variable: Variable, how: str, head: str, *taken: str) -> Texts:
    """With no motive; then with one that takes the dependent variables along; then with the goal as it is.

    What an index tells goes first: by equations, or by taking along the variables that share it.
    """
    here, title, head = goal.here, f"Split {variable.name} {how}", f"{head} {variable.name}"
    if head.startswith("σ") and needs_equations(goal, subject):
        with suppress(Unwritable):
            yield title, dependent_split(goal, variable)
    cases = partial(_cases, here, subject, variable.name.removeprefix("_"), taken)
    binders, indices = _binders(here, subject), map(here.ctx.quote, subject.indices)
    values = [*[each if isinstance(each, Variable) else None for each in indices], variable]

    def with_motive(split: GoalSplit) -> Texts:
        with suppress(Unwritable):
            motive = here.text(Thunk(split.motive(here, binders)))
            yield title, f"{head} @({motive}) {cases(abstractions(split.along) + '●')}{split.arguments}"

    bare, along = (
        [(title, f"{head} {cases('●')}")],
        with_motive(GoalSplit(goal.type, values, dependants(here, values))),
    )
    yield from chain(along, bare) if dependants(here, values[:-1], [variable]) else chain(bare, along)
    yield from with_motive(GoalSplit(goal.type, [None] * len(values)))


def _remembering(goal: Goal, subject: Subject, call: Term) -> Texts:
    """`σ t @(λ x: D. {t ≃ x} ➔ goal) { c ➔ λ eq. ● } β`, with `x` for `t` in the goal if that checks."""
    here, binders = goal.here, _binders(goal.here, subject)
    text, name, x = worded(here, call), here.fresh("eq"), binders[-1]
    title = f"Split {quoted(text)} into cases, keeping the equation"
    member = member_of(here, subject) if here.ctx.session.scope.extended else None
    if member or (here.ctx.session.scope.extended and abstracted(here, goal.type, Thunk(call), x)[1]):
        cases = [
            case_for(here, subject.datatype, each, "", [name], with_erased=False)
            for each in subject.datatype.signatures
            if member in (None, result_of(each))
        ]
        yield title, f"σ {name}: {text} {_braced(cases)}"
    if member:
        return
    refined = Goal(here, Thunk(abstracted(here, goal.type, Thunk(call), x, normalising=True)[0]))
    for body in Thunk(refined.simplified), goal.type:
        split = GoalSplit(body, [None] * len(binders), (), [equation(erase(call), x, erased=False)])
        with suppress(Unwritable):
            braced = _cases(here, subject, "", [name], f"λ {name}. ●")
            yield (
                title,
                f"σ ({text}) @({here.text(Thunk(split.motive(here, binders)))}) {braced}{split.arguments}",
            )


def _cases(here: Vocabulary, subject: Subject, name: str, taken: Sequence[str], body: str) -> str:
    cases = [
        case_for(here, subject.datatype, each, name, taken, body) for each in subject.datatype.signatures
    ]
    return _braced(cases)


def _braced(cases: Sequence[str]) -> str:
    return "{" + "".join(f" | {case}" for case in cases) + " }"


def _binders(here: Vocabulary, subject: Subject) -> list[Variable]:
    """One for each index, and one for the value."""
    binders: list[Variable] = []
    for variable, _ in here.telescope(subject.motive_kind()):
        variable.name = here.fresh(variable.name, [each.name for each in binders])
        binders.append(variable)
    return binders

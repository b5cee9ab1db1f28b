"""σ n { | zero ➔ ● | suc n' ➔ ● }     or the same with `μ`. The checker gives the cases' goals."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import NamedTuple

from cedille.analysis.heads import classifier_of, is_recursive
from cedille.check.cases import Subject, as_subject
from cedille.core.evaluation import Neutral, apply
from cedille.core.members import result_of
from cedille.core.terms import Constructor, Thunk, Variable
from cedille.editing.phrases import abstractions
from cedille.editing.trying import holes_in
from cedille.editing.vocabulary import Unwritable, Vocabulary
from cedille.extended.splitting import subject_of
from cedille.proving.computing.briefly import abstracted
from cedille.proving.judgement import Judgement, Prove
from cedille.proving.proofs import Name, Taken
from cedille.proving.rules.dependent_split import dependent_split, needs_equations
from cedille.proving.rules.possible_cases import branch_at, possible_cases
from cedille.proving.rules.splitting import GoalSplit, along, dependants, equation
from cedille.proving.rules.subjects import StuckCall
from cedille.proving.text.cases import case_for, member_of
from cedille.proving.text.script import HOLE, STEPS_PER_CHARACTER, Script, Wordings, text_of, with_proofs
from cedille.proving.text.term_text import worded

Forms = Iterator[Script]


class Way(NamedTuple):
    """One match, in several `forms` with a hole for each case. The first that checks is meant."""

    forms: Callable[[], Forms]
    recursion: str = ""  # the name of its hypothesis
    forgets: bool = False  # what an index tells, which a match by cases would keep


def match(way: Way, subject: Variable | str, goal: Judgement, prove: Prove) -> Iterator[Script]:
    """The `subject` is a variable, or the text of a call."""
    here, name = goal.here, Name(subject if isinstance(subject, str) else subject.name)
    for form in way.forms():
        here.machine.budget.tick(STEPS_PER_CHARACTER * len(text := text_of(form)))
        if (cases := holes_in(here, text, goal.type)) is None:
            continue
        proofs = []
        for (context, type_), before in zip(cases, text.split(HOLE), strict=False):
            new = [each for each in context if each not in here.context]
            # Its name can be used again only if nothing that stays mentions it.
            is_tidy = not any(each.definition for each in context)
            gone = [subject] if isinstance(subject, Variable) and is_tidy and not subject.module else []
            taken = Taken(name, Name(before.rpartition("| ")[2].partition(" ➔")[0]), bool(way.recursion))
            if (proof := next(prove(goal.case(goal.known.changed(new, gone), type_, taken)), None)) is None:
                return
            proofs.append(proof)
        yield with_proofs(form, proofs)
        return


def ways(goal: Judgement, variable: Variable, general: Collection[Variable] | None = None) -> list[Way]:
    """By cases, and then by recursion.

    A search says for which `general` variables the hypothesis is to hold, and takes all dependants along.
    """
    here, is_extended = goal.here, goal.here.ctx.session.scope.extended
    type_ = here.machine.whnf(classifier_of(variable))
    subject = _dependent_subject(goal, variable) if is_extended else as_subject(here.ctx.session, type_)
    if subject:
        plain = partial(_plain, goal, subject, variable, general)
        found = [Way(partial(_extended, goal, variable) if is_extended else partial(plain, "σ"))]
        # A `μ` on mutual datatypes would show their family.
        if is_recursive(subject.datatype) and not (
            subject.witness or (is_extended and member_of(here, subject))
        ):
            ih = here.fresh("ih")
            found.append(Way(partial(plain, f"μ {ih}.", ih), ih, needs_equations(goal, subject)))
        return found
    if isinstance(type_, Neutral) and not is_extended and (held := here.witness_for(classifier_of(variable))):
        witness, datatype, parameters = held
        indices = type_.arguments()[type_.count - len(datatype.indices) :]
        subject = Subject(datatype, parameters, indices, apply(Thunk(datatype.type), *parameters))
        return [Way(partial(_plain, goal, subject, variable, general, f"σ<{witness.name}>"))]
    return []


def _dependent_subject(goal: Judgement, variable: Variable) -> Subject | None:
    value = variable.definition and goal.here.machine.whnf(variable.definition, unfold=False)
    is_split = isinstance(value, Neutral) and isinstance(value.head, Constructor)
    return None if variable.erased or is_split else subject_of(branch_at(goal), variable)


def _extended(goal: Judgement, variable: Variable) -> Forms:
    """It needs no motive, and only the possible cases."""
    name = variable.name
    if found := possible_cases(goal, variable):
        subject, choices = found
        for signatures in choices:
            cases = [
                case_for(goal.here, subject.datatype, it, name, (), with_erased=False) for it in signatures
            ]
            yield f"σ {name} {_braced(cases)}"


def _plain(
    goal: Judgement,
    subject: Subject,
    variable: Variable,
    general: Collection[Variable] | None,
    head: str,
    *taken: str,
) -> Forms:
    """With no motive; then with one that takes the dependent variables along; then with the goal as it is.

    What an index tells goes first: by equations, or by taking along the variables that share it.
    """
    here, head = goal.here, f"{head} {variable.name}"
    if head.startswith("σ") and needs_equations(goal, subject):
        with suppress(Unwritable):
            yield dependent_split(goal, variable)
    cases = partial(_cases, here, subject, variable.name.removeprefix("_"), taken)
    binders, indices = _binders(here, subject), map(here.ctx.quote, subject.indices)
    values = [*[each if isinstance(each, Variable) else None for each in indices], variable]

    def with_motive(split: GoalSplit) -> Forms:
        with suppress(Unwritable):
            motive = Wordings("", f" @({here.text(Thunk(split.motive(here, binders)))})")
            yield split.applied((head, motive, " ", cases(abstractions(split.along) + HOLE)))

    others = dependants(here, values) if general is None else along(goal, values, general)
    is_needed = dependants(here, values[:-1], [variable]) if general is None else others
    bare, whole = [f"{head} {cases(HOLE)}"], with_motive(GoalSplit(goal.type, values, others))
    yield from chain(whole, bare) if is_needed else chain(bare, whole)
    yield from with_motive(GoalSplit(goal.type, [None] * len(values)))


def on_a_call(goal: Judgement, subject: Subject, call: StuckCall) -> Forms:
    """`σ t @(λ x: D. {t ≃ x} ➔ goal) { c ➔ λ eq. ● } β`, with `x` for `t` in the goal if that checks."""
    here, binders, is_extended = goal.here, _binders(goal.here, subject), goal.here.ctx.session.scope.extended
    text, name, x = worded(here, call.term), here.fresh("eq"), binders[-1]
    member = member_of(here, subject) if is_extended else None
    if member or (is_extended and abstracted(here, goal.type, Thunk(call.term), x)[1]):
        cases = [
            case_for(here, subject.datatype, each, "", [name], with_erased=False)
            for each in subject.datatype.signatures
            if member in (None, result_of(each))
        ]
        yield f"σ {name}: {text} {_braced(cases)}"
    if member:
        return
    refined = goal.component(Thunk(abstracted(here, goal.type, Thunk(call.term), x, normalising=True)[0]))
    for body in Thunk(refined.simplified), goal.type:
        split = GoalSplit(body, [None] * len(binders), (), [equation(call.erasure, x, erased=False)])
        with suppress(Unwritable):
            motive = here.text(Thunk(split.motive(here, binders)))
            yield split.applied(f"σ ({text}) @({motive}) {_cases(here, subject, '', [name], f'λ {name}. ●')}")


def _cases(here: Vocabulary, subject: Subject, name: str, taken: Sequence[str], body: str) -> str:
    return _braced(
        [case_for(here, subject.datatype, it, name, taken, body) for it in subject.datatype.signatures]
    )


def _braced(cases: Sequence[str]) -> str:
    return "{" + "".join(f" | {case}" for case in cases) + " }"


def _binders(here: Vocabulary, subject: Subject) -> list[Variable]:
    """One for each index, and one for the value."""
    binders: list[Variable] = []
    for variable, _ in here.telescope(subject.motive_kind()):
        variable.name = here.fresh(variable.name, [each.name for each in binders])
        binders.append(variable)
    return binders

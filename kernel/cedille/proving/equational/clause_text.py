"""A proof as extended Cedille: as clauses, with dependent matches, and with what inference finds left out."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from itertools import takewhile

from cedille.editing.phrases import atom, lambdas
from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.claims import (
    Applied,
    Binder,
    CaseSplit,
    Claim,
    Evidence,
    Flipped,
    Given,
    Induction,
    KnownClaim,
    Lemma,
    Proof,
    ProofCase,
    ProofStep,
    RecursiveCall,
    Shown,
)
from cedille.proving.equational.expression_text import Speller, written_binders
from cedille.proving.equational.first_order import Expr, Former, Type, variables_in
from cedille.proving.equational.proof_text import Writer
from cedille.proving.equational.rewriter import Rewriter, Subgoal
from cedille.proving.equational.trimming import case_goal
from cedille.proving.text.script import mentions


class Matching(Enum):
    """How each match is written until less is found to do. The first that the checker accepts is taken."""

    DEPENDENT = auto()
    STATED = auto()  # after a `χ`, since whether it finds a call depends on how far the goal is computed
    WITH_MOTIVES = auto()


class ClauseWriter(Writer):
    """A dependent match refines the hypotheses where they are, so those of its cases are `_same` as they."""

    def __init__(self, speller: Speller, rewriter: Rewriter, lemmas: dict[Lemma, tuple[str, Claim]]) -> None:
        super().__init__(speller, rewriter, lemmas)
        self._matching = Matching.WITH_MOTIVES
        self._same: dict[Evidence, Evidence] = {}
        self._functions: dict[Induction | None, tuple[str, list[Binder | Given], CaseSplit]] = {}

    def choose_matching(self, write: Callable[[], str], accepts: Callable[[str], bool]) -> bool:
        """Whether any is accepted."""
        for self._matching in Matching:
            with suppress(Unwritable):
                if accepts(write()):
                    return True
        return False

    def clauses(self, name: str, claim: Claim, proof: Proof, *, own_names: bool) -> str:
        """Of the function of that name. The split that the proof starts with is in their patterns."""
        binders, goal, split = self._named(claim, proof), Subgoal(claim.left, claim.right), proof.end
        columns = [it for it in binders if not _is_erased(it)]
        if not columns:
            raise Unwritable
        after = binders[binders.index(columns[-1]) + 1 :]
        with self.speller.scope():
            for binder, given in zip(claim.binders, binders, strict=True):
                self._introduce(binder, given, True, own_names)
            if proof.steps or not (isinstance(split, CaseSplit) and split.subject in columns):
                return self._row(columns, {}, self._under(after, self._proof(goal, proof)))
            self._functions[split.induction] = name, binders, split
            try:
                return " ".join(self._rows(goal, split, columns, {}, after))
            finally:
                del self._functions[split.induction]

    def _local_function(self, goal: Subgoal, split: CaseSplit) -> str:
        """For an induction that would need a motive."""
        speller, variables = self.speller, [split.subject, *split.generalised]
        arguments = ["-" * each.head.erased + speller.untyped(each) for each in variables]
        arguments += ["-" * it.claim.erased + atom(self.evidence(it.evidence)) for it in split.along]
        premises = [Given(erased=each.claim.erased) for each in split.along]
        along = [KnownClaim(each.claim, given) for each, given in zip(split.along, premises, strict=True)]
        claim = Claim((*variables, *[each.claim for each in along]), goal.left, goal.right)
        with speller.scope():
            name = speller.bind(split, ["go"])
            speller.taken -= set(map(speller.local_name, variables))
            statement = speller.claim(claim)
            proof = Proof([], replace(split, along=along), premises)
            clauses = self.clauses(name, claim, proof, own_names=True)
        return " ".join([f"[{name} : {statement} {clauses}] - {name}", *arguments])

    def _rows(
        self,
        goal: Subgoal,
        split: CaseSplit,
        columns: Sequence[Binder | Given],
        outer: Mapping[Expr, Expr],
        after: Sequence[Binder | Given] = (),
        *,
        replaces: bool = False,
    ) -> list[str]:
        """A split that a case starts with may go into its pattern, and an absurd case may be left out."""
        rows = []
        for case in split.cases:
            with self._inside(split, case) as is_wanted, self._refined(split, case):
                inner = case_goal(self.rewriter, goal, split, case.value)
                steps, end, values = case.proof.steps, case.proof.end, {split.subject.head: case.value}
                given = {x: self.algebra.evaluate(it, values) for x, it in outer.items()}
                given[split.subject] = case.value
                write = partial(self._once_replaced, split, case) if replaces else self._proof
                body = self._under(after, write(inner, case.proof)) if is_wanted else "●"
                if is_wanted and not (steps or replaces) and isinstance(end, CaseSplit) and not end.induction:
                    is_bound = end.subject in (*columns, *variables_in(given.values()))
                    if self._style((end, "nested"), "nested") and is_bound and "σ" in body:
                        rows += self._rows(inner, end, columns, given, after)
                        continue
                if not (isinstance(end, Shown) and end.claim.is_clash and self._style(case, "absurd")):
                    rows.append(self._row(columns, given, body))
        return rows

    def _once_replaced(self, split: CaseSplit, case: ProofCase, goal: Subgoal, proof: Proof) -> str:
        """The match has put the case's value for its subject. A proof that starts otherwise undoes that."""
        step = ProofStep(case.hypotheses[0], split.subject, case.value)
        replaced = self.rewriter.after(goal, step)
        if self.rewriter.after(goal, *proof.steps[:1]) == replaced:
            return self._proof(replaced, Proof(proof.steps[1:], proof.end))
        if self._style((case, "undone"), "left out"):
            return self._proof(goal, proof)
        return (
            f"{self._rewrite('', Flipped(step.by), self._guide(goal, step.old))} {self._proof(goal, proof)}"
        )

    def _row(self, columns: Sequence[Binder | Given], given: Mapping[Expr, Expr], body: str) -> str:
        """Its patterns name what the body uses."""
        speller = self.speller
        with speller.scope():
            speller.names |= {it: "_" for it, name in speller.names.items() if not mentions(body, name)}
            patterns = [
                speller.untyped(given.get(it, it)) if isinstance(it, Expr) else self._name(it)
                for it in columns
            ]
        return f"| {', '.join(patterns)} ➔ {body}"

    def _under(self, erased: Sequence[Binder | Given], body: str) -> str:
        """The hypotheses after the last pattern have no name in the type."""
        is_wanted = any(isinstance(it, Given) and mentions(body, self._name(it)) for it in erased)
        return lambdas(map(self._name, erased), erased=True) * is_wanted + body

    def _name(self, binder: Binder | Given) -> str:
        return self.speller.names[binder.head if isinstance(binder, Expr) else binder]

    @contextmanager
    def _refined(self, split: CaseSplit, case: ProofCase) -> Iterator[None]:
        outer = self._same
        self._same = outer | {
            new: old.evidence for old, new in zip(split.along, case.hypotheses, strict=False)
        }
        try:
            yield
        finally:
            self._same = outer

    def _source(self, evidence: Evidence) -> Evidence:
        while inner := self._same.get(evidence) or (isinstance(evidence, Given) and evidence.stands_for):
            evidence = inner
        return evidence

    def _split(
        self, goal: Subgoal, split: CaseSplit, *, in_goal: bool = False, own_names: bool = True
    ) -> str:
        is_dependent = self._matching is not Matching.WITH_MOTIVES
        if split.induction and is_dependent and (split.generalised or split.along) and not in_goal:
            return self._local_function(goal, split)
        if split.induction or in_goal or not (is_dependent or self._style((split, "dependent"), "dependent")):
            return super()._split(goal, split, in_goal=in_goal, own_names=own_names)
        speller, subject = self.speller, split.subject
        written = speller.untyped(subject) if subject.is_variable else self._value(subject, split.type)
        is_in_the_goal = not subject.is_variable and subject in (*goal.left.parts, *goal.right.parts)
        may_be_found = is_in_the_goal and self._matching is not Matching.DEPENDENT
        style = self._style((split, "subject"), "found", "hidden") if may_be_found else "hidden"
        stated = "" if style else f"χ {self._showing(goal, subject)} - "
        with speller.scope():
            name = ""
            if not subject.is_variable:
                name = speller.bind(split, ["e", "e'"])
                speller.names |= {each.hypotheses[0]: name for each in split.cases}
            cases = self._rows(goal, split, [subject], {}, replaces=style != "hidden")
        if subject.is_variable and cases and self._style((split, "idle"), "idle"):
            return cases[-1].partition(" ➔ ")[2]
        equation = f"{name}: " * any(name and mentions(each, name) for each in cases)
        return f"{stated}σ {equation}{written} {{ {' '.join(cases)} }}"

    def _showing(self, goal: Subgoal, subject: Expr) -> str:
        """The goal, with no function folded around the subject."""
        with self.speller.scope():
            self.speller.names[self.rewriter.hole.head] = atom(self.speller.untyped(subject))
            return self.speller.claim(self._guide(goal, subject))

    def _value(self, node: Expr, type_: Type) -> str:
        typed, bare = super()._value(node, type_), self.speller.untyped(node)
        return bare if typed != bare and self._style((node, "bare"), "bare") else typed

    def evidence(self, evidence: Evidence) -> str:
        evidence = self._source(evidence)
        if self._is_own_call(evidence):
            assert isinstance(evidence, RecursiveCall)
            return self._applied(Applied(evidence, evidence.induction.claim, {}))
        return super().evidence(evidence)

    def _is_own_call(self, evidence: Evidence) -> bool:
        return isinstance(evidence, RecursiveCall) and evidence.induction in self._functions

    def _applied(self, applied: Applied, *, implicit: bool = False) -> str:
        source = self._source(applied.of)
        if isinstance(source, Applied) and not source.premises:  # first at its values, then at its premises
            return self._applied(replace(source, premises=applied.premises))
        if self._is_own_call(source):
            assert isinstance(source, RecursiveCall)
            return self._own_call(source, applied)
        claim = self.lemmas[source][1] if isinstance(source, Lemma) else applied.claim
        is_spelt_out = any(map(_is_erased, written_binders(claim)))
        return super()._applied(
            replace(applied, of=source), implicit=is_spelt_out and bool(self._style(applied, "implicit"))
        )

    def _own_call(self, call: RecursiveCall, applied: Applied) -> str:
        """What the induction does not generalise is passed on as it is. The rest may be yet to come."""
        name, binders, split = self._functions[call.induction]
        written, proofs = (
            written_binders(applied.claim),
            dict(zip(applied.claim.premises, applied.premises, strict=False)),
        )
        given = [
            applied.values[it.head] for it in written if isinstance(it, Expr) and it.head in applied.values
        ]
        values = dict(zip([split.subject, *split.generalised], [call.subterm, *given], strict=False))
        stated = [proofs[it] for it in written if isinstance(it, Claim) and it in proofs]
        premises = {it.evidence: proof for it, proof in zip(split.along, stated, strict=False)}
        is_implicit = not any(map(_is_erased, binders)) or self._style((call, *values.values()), "implicit")
        to_come = {*split.generalised, *[it.evidence for it in split.along]} - {*values, *premises}
        words = [name]
        for each in takewhile(lambda it: it not in to_come, binders):
            if isinstance(each, Former):
                words += [] if is_implicit else [f"·{self._name(each)}"]
            elif not isinstance(each, Expr):
                text = self._stated(premises[each]) if each in premises else self._name(each)
                words.append("-" * each.erased + atom(text))
            elif not (each.head.erased and is_implicit):
                value = values.get(each, each)
                words.append("-" * each.head.erased + atom(self._value(value, each.head.type)))
        return " ".join(words)


def _is_erased(binder: Binder | Given) -> bool:
    return isinstance(binder, Former) or (binder.head if isinstance(binder, Expr) else binder).erased

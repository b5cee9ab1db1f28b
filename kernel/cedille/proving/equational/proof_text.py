"""A proof as Cedille, on one line. Each guide and motive is written until it is found needless."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from cedille.core.terms import Sort
from cedille.editing.phrases import atom
from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.claims import (
    Applied,
    Binder,
    CaseSplit,
    Claim,
    Evidence,
    Flipped,
    Given,
    Lemma,
    Moved,
    Proof,
    ProofCase,
    RecursiveCall,
    Shown,
    Side,
    Stated,
    flipped,
    used_by,
)
from cedille.proving.equational.expression_text import Speller, written_binders
from cedille.proving.equational.first_order import Assignment, Expr, Former, Type
from cedille.proving.equational.rewriter import Rewriter, Subgoal
from cedille.proving.equational.simple_types import fits, formers, substituted, type_of
from cedille.proving.equational.stems import stems_for
from cedille.proving.equational.trimming import case_goal

_PROOF_NAMES = ["eq", "eq'"]
_RECURSION_NAMES = ["ih", "ih'"]


@dataclass
class Shortening:
    """A place with shorter `styles` than the full one, the best first. It lies within the cases `path`."""

    styles: tuple[str, ...]
    path: tuple[ProofCase, ...]
    style: str = ""


class Writer:
    """With a `focus`, the cases that it cannot affect are holes. `lemmas` has their names and binders."""

    def __init__(self, speller: Speller, rewriter: Rewriter, lemmas: dict[Lemma, tuple[str, Claim]]) -> None:
        self.speller, self.rewriter, self.algebra, self.lemmas = speller, rewriter, rewriter.algebra, lemmas
        self.spots: dict[object, Shortening] = {}
        self.focus: Shortening | None = None
        self._path: tuple[ProofCase, ...] = ()
        self._is_erasing = any(each.erased and each.sort is Sort.TERM for each in speller.reader.here.context)

    def _style(self, place: object, *styles: str) -> str:
        return self.spots.setdefault((place, self._path), Shortening(styles, self._path)).style

    def shortest(
        self, write: Callable[[], str], accepts: Callable[[str], bool], has_time: Callable[[], bool]
    ) -> str:
        """From the top down: a guide suits any convertible goal, so one that is left in never breaks.

        Cases that check apart may need different readings, and are then shortened again together.
        """
        write()
        spots = list(self.spots.values())
        for is_apart in (True, False):
            for spot in spots:
                spot.style = ""
            for spot in spots:
                self.focus = spot if is_apart else None
                for style in (*spot.styles, ""):
                    spot.style = style
                    if style and has_time() and accepts(write()):
                        break
            self.focus = None
            if is_apart and accepts(write()):
                break
        return write()

    def whole(self, claim: Claim, proof: Proof, *, own_names: bool) -> str:
        """The binders that an induction generalises last stay in the goal, so that it needs no motive."""
        binders, split, left_in = self._named(claim, proof), proof.end, 0
        if isinstance(split, CaseSplit) and not proof.steps and split.subject.is_variable:
            along = [*split.generalised, *[each.evidence for each in split.along]]
            left_in = len(along) if along and binders[-len(along) :] == along else 0
        with self.speller.scope():
            used = set(used_by(proof))
            introduced = zip(claim.binders, binders[: len(binders) - left_in], strict=False)
            words = [self._introduce(binder, given, given in used, own_names) for binder, given in introduced]
            goal = Subgoal(claim.left, claim.right)
            if left_in and isinstance(split, CaseSplit):
                return " ".join([*words, self._split(goal, split, in_goal=True, own_names=own_names)])
            return " ".join([*words, self._proof(goal, proof)])

    @staticmethod
    def _named(claim: Claim, proof: Proof) -> list[Binder | Given]:
        """Its binders, with the proof's hypothesis for each premise."""
        given: dict[Binder, Given] = dict(zip(claim.premises, proof.premises, strict=False))
        return [given.get(each, each) for each in claim.binders]

    def _introduce(self, binder: Binder, given: object, is_used: bool, own_name: bool = True) -> str:
        if isinstance(binder, Former):
            return f"Λ {self.speller.bind(binder, [binder.name, *'ABC'])}."
        if isinstance(binder, Expr):
            self._is_erasing |= binder.head.erased
            name = self.speller.bind_variable(binder, own_name=own_name)
            return f"{'Λ' if binder.head.erased else 'λ'} {name}."
        self._is_erasing |= binder.erased
        stems = [binder.given.name if binder.given else "", *(["hyp"] if binder.binders else _PROOF_NAMES)]
        return f"{'Λ' if binder.erased else 'λ'} {self.speller.bind(given, stems) if is_used else '_'}."

    def _proof(self, goal: Subgoal, proof: Proof) -> str:
        words: list[str] = []
        for step in proof.steps:
            guide, goal = (
                step.guide or self._guide(goal, step.old, step.side),
                self.rewriter.after(goal, step),
            )
            is_last = step is proof.steps[-1] and proof.end is None
            by = [*_plainer(step.by, either_way=is_last), step.by]
            styles = [f"{rho} {at}" for at in range(len(by)) for rho in ("ρ", "ρ+")]
            style = self._style(step, *["exact", "ς"] * is_last, *styles)
            if style in ("exact", "ς"):
                whole = step.by if style == "exact" else flipped(step.by)
                return " ".join([*words, self._checked(whole)])
            rho, _, at = style.partition(" ")
            words.append(self._rewrite(rho, by[int(at or -1)], guide))
        if isinstance(proof.end, CaseSplit):
            return " ".join([*words, self._split(goal, proof.end)])
        return " ".join([*words, self._shown(goal, proof.end) if proof.end else "β"])

    def _guide(self, goal: Subgoal, old: Expr, sides: Side = Side.BOTH) -> Claim:
        left, right = (
            self.algebra.abstract(whole, old, self.rewriter.hole) if side in sides else whole
            for side, whole in ((Side.LEFT, goal.left), (Side.RIGHT, goal.right))
        )
        return Claim((), left, right)

    def _rewrite(self, style: str, by: Evidence, guide: Claim) -> str:
        proof = self._operand(by)
        if style:
            return f"{style} {proof} -"
        with self.speller.scope():
            name = self.speller.bind(self.rewriter.hole.head, list("xzwv"))
            return f"ρ {proof} @{name}. {self.speller.claim(guide)} -"

    def _operand(self, evidence: Evidence) -> str:
        if isinstance(evidence, Flipped):
            return f"ς {self._operand(evidence.of)}"
        return atom(self.evidence(evidence))

    def _shown(self, goal: Subgoal, end: Shown) -> str:
        never = self.speller.reader.never[0]
        if end.claim.binders or not end.claim.is_clash or end.claim.left is goal.left is never:
            return self._checked(end.evidence)
        if end.claim.left is never:
            return f"{self._function(end.evidence)} ·{self.speller.claim(Claim((), goal.left, goal.right))}"
        return f"δ - {self.evidence(end.evidence)}"

    def _checked(self, evidence: Evidence) -> str:
        """Against a goal, which says what a `χ` would."""
        return self._stated(evidence) if isinstance(evidence, Stated) else self.evidence(evidence)

    def evidence(self, evidence: Evidence) -> str:
        """It synthesizes its type."""
        speller = self.speller
        match evidence:
            case Given(stands_for=other) if other:
                return self.evidence(other)
            case Given():
                if name := speller.names.get(evidence, evidence.name):
                    return name
                raise Unwritable
            case Lemma():
                return self.lemmas[evidence][0]
            case RecursiveCall(induction, subterm):
                return f"{speller.names.get(induction, induction.name)} {speller.untyped(subterm)}"
            case Flipped():
                return self._operand(evidence)
            case Moved(of, by, guide):
                style = self._style(evidence, "ρ", "ρ+", "χ - ρ", "χ - ρ+")
                return f"{self._rewrite(style, flipped(by), guide)} {self.evidence(of)}"
            case Stated(claim, _):
                return f"χ {speller.claim(claim)} - {self._stated(evidence)}"
            case Applied():
                return self._applied(evidence)

    def _stated(self, stated: Stated) -> str:
        claim, proof = stated.claim, stated.proof
        if isinstance(proof.end, Shown) and proof.end.claim is claim:
            return self._checked(proof.end.evidence)
        if proof.steps and proof.steps[0].guide:
            return f"{self._rewrite('', proof.steps[0].by, proof.steps[0].guide)} β"
        return self.whole(claim, proof, own_names=True)

    def _function(self, evidence: Evidence) -> str:
        text = self.evidence(evidence)
        return text if isinstance(evidence, RecursiveCall | Applied) else atom(text)

    def _applied(self, applied: Applied, *, implicit: bool = False) -> str:
        """If it is `implicit`, the types and the erased values are left to inference."""
        claim, values, speller = applied.claim, applied.values, self.speller
        binders = written_binders(self.lemmas[applied.of][1] if isinstance(applied.of, Lemma) else claim)
        assignment: Assignment = {}
        for variable, value in values.items():
            fits(variable.type, type_of(value), claim.types, assignment)
        shown = {former for variable in values for former in formers(variable.type)}
        is_inferred = all(map(speller.is_named, values.values())) and shown.issuperset(claim.types)
        words = [self._function(applied.of)]
        premises = dict(zip(claim.premises, applied.premises, strict=False))
        for each in binders:
            if isinstance(each, Former):
                words += [] if is_inferred or implicit else [f"·{atom(speller.type(assignment.get(each)))}"]
            elif isinstance(each, Claim):
                words += ["-" * each.erased + atom(self._stated(premises[each]))] if premises else []
            elif not (implicit and each.head.erased):
                expected = substituted(each.head.type, claim.types, assignment)
                words.append("-" * each.head.erased + atom(self._value(values[each.head], expected)))
        return " ".join(words)

    def _value(self, node: Expr, type_: Type) -> str:
        return self.speller.typed(node, type_)

    def _split(
        self, goal: Subgoal, split: CaseSplit, *, in_goal: bool = False, own_names: bool = True
    ) -> str:
        speller, subject = self.speller, split.subject
        is_variable = subject.is_variable
        written = speller.untyped(subject) if is_variable else atom(self._value(subject, split.type))
        variable = subject if is_variable else self.algebra.variable("", split.type)
        claims = [each.claim for each in split.along] if is_variable else [Claim((), subject, variable)]
        if not split.induction:
            claims = [
                each.as_premise(erased=each.erased or (self._is_erasing and not in_goal)) for each in claims
            ]
        used = split.used()
        if not is_variable and not any(case.hypotheses[0] in used for case in split.cases):
            claims = []
        motive = ""
        if ((claims or split.generalised) and not in_goal) or not self._style(split, "inferred"):
            with speller.scope():
                name = written if is_variable else speller.bind_variable(variable, own_name=False)
                speller.taken -= {speller.local_name(each) for each in split.generalised}
                body = speller.claim(
                    Claim((*split.generalised, *claims), goal.left, goal.right), own_names=own_names
                )
                motive = f" @(λ {name}: {speller.type(split.type)}. {body})"
        if in_goal:
            arguments = []
        elif is_variable:
            arguments = ["-" * each.head.erased + speller.untyped(each) for each in split.generalised]
            arguments += [
                "-" * c.erased + atom(self.evidence(h.evidence))
                for c, h in zip(claims, split.along, strict=True)
            ]
        else:
            arguments = ["-" * each.erased + "β" for each in claims]
        with speller.scope():
            keyword = f"μ {speller.bind(split.induction, _RECURSION_NAMES)}." if split.induction else "σ"
            cases = [self._case(goal, split, case, claims, used, own_names, in_goal) for case in split.cases]
        return " ".join([f"{keyword} {written}{motive} {{ | {' | '.join(cases)} }}", *arguments])

    def _case(
        self,
        goal: Subgoal,
        split: CaseSplit,
        case: ProofCase,
        claims: Sequence[Claim],
        used: set[Evidence],
        own_names: bool,
        in_goal: bool,
    ) -> str:
        speller = self.speller
        generalised = {speller.local_name(each) for each in split.generalised if own_names or not in_goal}
        with self._inside(split, case, generalised) as is_wanted:
            words = [speller.name(case.value.head), *map(speller.local_name, case.value.arguments), "➔"]
            if not is_wanted:
                return " ".join([*words, "●"])
            for each in split.generalised:
                speller.taken.discard(name := speller.local_name(each))
                named = speller.bind(each.head, [name] * (name in generalised) + stems_for(each.head.type))
                words.append(f"{'Λ' if each.head.erased else 'λ'} {named}.")
            for claim, given in zip(claims, case.hypotheses, strict=False):
                words.append(self._introduce(claim, given, given in used))
            return " ".join(
                [*words, self._proof(case_goal(self.rewriter, goal, split, case.value), case.proof)]
            )

    @contextmanager
    def _inside(self, split: CaseSplit, case: ProofCase, reserved: Collection[str] = ()) -> Iterator[bool]:
        """With the case's fields bound. It gives whether the `focus` can affect the case."""
        speller, outer = self.speller, self._path
        self._path = path = (*outer, case)
        with speller.scope():
            subject = speller.local_name(split.subject) if split.subject.is_variable else ""
            speller.taken.update(reserved)
            subterms = [each for each in case.value.arguments if each.head.type == split.type]
            for field in case.value.arguments:
                stems = stems_for(field.head.type)
                if field in subterms and subject[-1:].isalpha():
                    suffix = subterms.index(field) + 1 if subterms[1:] else "'"
                    stems.insert(0, f"{subject}{suffix}")
                speller.bind(field.head, stems)
            try:
                yield not self.focus or self.focus.path[: len(path)] == path[: len(self.focus.path)]
            finally:
                self._path = outer


def _plainer(by: Evidence, *, either_way: bool) -> Iterator[Evidence]:
    """What may rewrite as well: the equation that `by` takes the constructors off, and `by` with no `ς`."""
    if isinstance(by, Flipped):
        inner = [*_plainer(by.of, either_way=False)]
        yield from [*inner, by.of] * either_way + [*map(flipped, inner)]
    elif isinstance(by, Stated) and by.proof.steps and by.proof.steps[0].guide:
        yield by.proof.steps[0].by

"""A proof as extended Cedille. Each place where it might say less is a `Spot`, for the checker to decide."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from cedille.core.terms import Apply, Term, Variable
from cedille.editing.fresh_names import fresh
from cedille.editing.phrases import atom, bare
from cedille.editing.vocabulary import Unwritable
from cedille.printing.text import show
from cedille.proving.equational.first_order import Expr
from cedille.proving.goal import Goal
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.predicates.formulas import Binder, Formulas
from cedille.proving.proofs import (
    Absurd,
    Argument,
    Beta,
    Call,
    Case,
    Cases,
    Flipped,
    Function,
    Lemma,
    Let,
    Name,
    Phrase,
    Proof,
    Rewrite,
    Stated,
    Subgoal,
    View,
    Written,
    is_erased,
    parts,
)
from cedille.proving.text.script import Script, filled, text_of
from cedille.syntax import tokens
from cedille.syntax.surface import Mode

# A spot's text stands between a character of private use, which numbers it, and `_END`.
_FIRST, _END = 0xF0000, "\0"
_marks = re.compile(f"[{chr(_FIRST)}-{chr(0xFFFFD)}{_END}]")
_words = re.compile(tokens.WORD)
_names = _words.findall


class Saying(Enum):
    ARGUMENTS = auto()
    GUIDE = auto()
    STATEMENT = auto()
    CASES = auto()


@dataclass(eq=False)
class Spot:
    """Of its `count` forms, the first says least. `start` and `end` are in the last text that was written."""

    saying: Saying
    count: int
    chosen: int
    may_vanish: bool = False  # its first form leaves a step out, which shows only further in
    start: int = 0
    end: int = 0


class Row(NamedTuple):
    """A clause or a branch, with the case that each subject is in."""

    cases: Mapping[Proof, Case]
    body: str


def is_named(variable: Expr, text: str) -> bool:
    return variable.head.name in _names(text)


def _name_for(variable: Expr, text: str) -> str:
    """Whoever fills a hole may want it."""
    is_wanted = is_named(variable, text) or ("●" in text and not variable.head.erased)
    return variable.head.name if is_wanted else "_"


def unmarked(text: str) -> str:
    return _marks.sub("", text)


def skipping_subgoals(proof: Proof) -> Proof:
    while isinstance(proof, Subgoal) and (inner := proof.proof or proof.attempt):
        proof = inner
    return proof


class ProofText:
    """`function` is the name of the one whose clauses these are.

    If it `nests`, a match on a field goes into the pattern, and a case that is absurd there is left out.
    """

    def __init__(self, logic: Formulas, function: str, lemmas: Mapping[Lemma, str]) -> None:
        self._logic, self._function, self._lemmas = logic, function, lemmas
        self._formulas = FormulaText(logic)
        self._spots: dict[object, tuple[int, Spot]] = {}
        self._texts: dict[Proof, str] = {}
        self.nests = False

    def located(self, marked: str) -> tuple[str, list[Spot]]:
        """The text, and each spot in it."""
        self._texts.clear()
        spots, open_, found = [spot for _, spot in self._spots.values()], list[Spot](), list[Spot]()
        for count, mark in enumerate(_marks.finditer(marked)):
            if mark[0] == _END:
                found.append(open_.pop())
                found[-1].end = mark.start() - count
            else:
                open_.append(spots[ord(mark[0]) - _FIRST])
                open_[-1].start = mark.start() - count
        return unmarked(marked), list(dict.fromkeys(found))

    def briefly(self, proof: Proof) -> str:
        """For a title: each spot says the least, whether or not that checks."""
        for spot in self.located(self.text(proof))[1]:
            spot.chosen = 0
        return self.located(self.text(proof))[0]

    def reset(self) -> None:
        self._spots.clear()
        self._texts.clear()

    def _chosen(
        self, key: object, saying: Saying, count: int, may_vanish: bool = False
    ) -> tuple[int, Callable[[str], str]]:
        """The form to write, and what marks its text."""
        if count == 1:
            return 0, str
        number, spot = self._spots.setdefault(
            key, (len(self._spots), Spot(saying, count, count - 1, may_vanish))
        )
        return min(spot.chosen, count - 1), lambda text: f"{chr(_FIRST + number)}{text}{_END}"

    def tight(self, proof: Proof) -> str:
        text = self.text(proof)
        return text if atom(plain := unmarked(text)) == plain else f"({text})"

    def text(self, proof: Proof) -> str:
        if proof not in self._texts:
            self._texts[proof] = self._text(proof)
        return self._texts[proof]

    def _text(self, proof: Proof) -> str:
        self._logic.budget.tick(20)
        match proof := skipping_subgoals(proof):
            case Expr():
                return self._formulas.text(proof)
            case Name(text) | Written(text):
                return text or self._function
            case Lemma():
                return self._lemmas[proof]
            case Subgoal():
                return self._hole(proof.goal)
            case Beta():
                return "β"
            case Flipped():
                return f"ς {self.tight(proof.of)}"
            case View():
                return f"{self.tight(proof.of)}.{proof.number}"
            case Phrase():
                return text_of(self._script(proof))
            case Let():
                return self._let(proof)
            case Absurd():
                return f"δ - {self.text(proof.of)}"
            case Stated():
                return self._stated(proof)
            case Call():
                return self._call(proof)
            case Function():
                return self.abstracted(proof.binders, self.text(proof.body))
            case Rewrite():
                return self._rewrite(proof)
            case Cases():
                return self._cases(proof)

    def _script(self, proof: Proof) -> Script:
        proof = skipping_subgoals(proof)
        return filled(proof.script, self._script) if isinstance(proof, Phrase) else self.text(proof)

    def _let(self, proof: Let) -> str:
        """A value that is used once may stand in the place of its name."""
        body, (left, right) = self.text(proof.body), "{}" if proof.is_erased else "[]"
        if not (uses := _names(body).count(proof.name)):
            return body
        is_kept, marked = self._chosen(proof, Saying.CASES, 2, True) if uses == 1 else (1, str)
        if is_kept:
            return marked(f"{left}{proof.name} = {self.text(proof.value)}{right} - {body}")
        return marked(_words.sub(lambda it: self.tight(proof.value) if it[0] == proof.name else it[0], body))

    def _hole(self, goal: Goal) -> str:
        """In a plain file the induction hypothesis is at hand only if something has called it."""
        origins = {each.origin for each in goal.facts if each.at}
        drawn = [each.proof for each in (*goal.equations, *goal.facts) if each.drawn_by in origins]
        recursion = [each.proof for each in goal.theorems if isinstance(each.proof, Name)]
        calls = [it for each in drawn for it in parts(each) if isinstance(it, Call) and it.head in recursion]
        wanted = (
            [] if self._logic.here.module.document.extended else [it for it in calls if not is_erased(it)]
        )
        lets = dict[str, Call]()
        for each in dict.fromkeys(wanted[:2]):
            lets[fresh(["known"], goal.names, lets, self._logic.here.top_level)] = each
        return "".join(f"[{name} = {self.text(call)}] - " for name, call in lets.items()) + "●"

    def _stated(self, proof: Stated) -> str:
        body = self.text(proof.of)
        chosen, marked = self._chosen(proof, Saying.STATEMENT, 2)
        if not chosen and body != "●":
            return marked(body)
        statement = self._formulas.text(proof.formula)
        return marked(
            f"χ {statement if proof.formula.head is self._logic.equals else atom(statement)} - {body}"
        )

    def abstracted(self, binders: Sequence[Binder], body: str) -> str:
        """A `Λ` in front of a `λ` is left out if it names nothing."""
        names = [_name_for(each.variable, body) for each in binders]
        groups: list[tuple[str, list[str]]] = []
        for binder, name in zip(binders, names, strict=True):
            symbol = "λ" if binder.mode is Mode.PLAIN else "Λ"
            if groups and groups[-1][0] == "Λ" != symbol and set(groups[-1][1]) == {"_"}:
                groups.pop()
            groups += [] if groups and groups[-1][0] == symbol else [(symbol, [])]
            groups[-1][1].append(name)
        return "".join(f"{symbol} {' '.join(bound)}. " for symbol, bound in groups) + body

    def _call(self, call: Call) -> str:
        """With what inference should find, with the erased terms among that, and with the types too."""
        written = [self._written(each) for each in call.arguments]
        has_types = all(
            text for each, text in zip(call.arguments, written, strict=True) if each.mode is Mode.TYPE
        )
        forms = []
        for modes in ((), (Mode.ERASED,), (Mode.ERASED, Mode.TYPE)[: 1 + has_types]):
            words, skipped = [], 0
            for (mode, _, is_implied), text in zip(call.arguments, written, strict=True):
                if text and (mode is Mode.PLAIN or mode in modes or not (is_implied or mode is Mode.TYPE)):
                    words += [*["-_"] * (skipped if mode is not Mode.PLAIN else 0), mode.value + text]
                    skipped = 0
                else:
                    skipped += mode is Mode.ERASED
            forms.append(" ".join([self.tight(call.head), *words]))
        forms = list(dict.fromkeys(forms))
        chosen, marked = self._chosen(call, Saying.ARGUMENTS, len(forms))
        return marked(forms[chosen])

    def _written(self, argument: Argument) -> str | None:
        mode, value, is_implied = argument
        if value is None:
            return None
        try:
            is_equation = mode is Mode.TYPE and isinstance(value, Expr) and value.head is self._logic.equals
            return self.text(value) if is_equation else self.tight(value)
        except Unwritable:
            if mode is Mode.TYPE or (is_implied and mode is Mode.ERASED):
                return None
            raise

    def _rewrite(self, proof: Rewrite) -> str:
        logic, by, body = self._logic, self.tight(proof.by), self.text(proof.body)
        end = skipping_subgoals(proof.body)
        if not proof.forwards and (isinstance(end, Absurd) or (isinstance(end, Cases) and not end.cases)):
            return body  # which meets any goal
        forms = [""] * proof.after_a_split
        if isinstance(proof.by, Flipped):
            forms += [f"ρ {self.tight(proof.by.of)} - "] * isinstance(end, Beta)
        symbol, _, turned = unmarked(self.text(proof.by)).partition(" ")
        if symbol == "ς" and atom(turned) == turned:
            by = self.text(proof.by)
        forms += [
            f"ρ {by} - ",
            f"ρ+ {by} - ",
            *[f"χ - ρ+ {by} - "] * proof.forwards,
        ]
        with suppress(Unwritable):
            taken = {each.head.name for each in proof.guide.variables() if each is not logic.hole}
            logic.hole.head.name = fresh(["z", "w"], taken, logic.here.top_level, logic.here.variables)
            guided = f"ρ {by} @{logic.hole.head.name}. {self._formulas.text(proof.guide)} - "
            forms += [guided] * (not proof.of_a_subterm)
        chosen, marked = self._chosen(proof, Saying.GUIDE, len(forms), proof.after_a_split)
        return marked(forms[chosen] + body)

    def _cases(self, proof: Cases) -> str:
        is_kept, marked = self._keeps(proof)
        if not is_kept:
            return marked(self.text(proof.cases[0].body))
        rows = [row for each in proof.cases for row in self._rows_of(each, proof.subject, {}, set())]
        cases = "".join(f" | {self.pattern(proof.subject, each)} ➔ {each.body}" for each in rows)
        name = (
            f"{proof.equation.head.name}: "
            if proof.equation and ("●" in cases or is_named(proof.equation, cases))
            else ""
        )
        is_open = isinstance(proof.subject, Rewrite | Stated | Cases)
        return marked(f"σ {name}{(self.tight if is_open else self.text)(proof.subject)} {{{cases} }}")

    def _keeps(self, proof: Cases) -> tuple[bool, Callable[[str], str]]:
        """A match may go if its cases are all the same, and name none of their fields, as a hole may."""
        bodies = [self.text(each.body) for each in proof.cases]
        is_same = proof.is_optional or (bodies[1:] and len(set(map(unmarked, bodies))) == 1)
        fields = [each.variable for case in proof.cases for each in case.fields]
        if (
            not is_same
            or "●" in bodies[0]
            or any(is_named(each, bodies[0]) for each in [*fields, *filter(None, [proof.equation])])
        ):
            return True, str
        chosen, marked = self._chosen(proof, Saying.CASES, 2)
        return bool(chosen), marked

    def rows(self, proof: Proof, variables: set[Expr], cases: Mapping[Proof, Case] = {}) -> Iterator[Row]:
        """The matches that it starts with, on these variables, as patterns."""
        proof = skipping_subgoals(proof)
        if isinstance(proof, Cases) and proof.cases and proof.subject in variables:
            assert isinstance(proof.subject, Expr)
            if self.nests and not self._keeps(proof)[0]:
                yield from self.rows(proof.cases[0].body, variables, cases)
                return
            is_needed = any(is_named(proof.subject, self.text(each.body)) for each in proof.cases)
            is_needed |= proof.subject.head.erased
            if not is_needed and (self.nests or not (cases or proof.is_optional)):
                yield from (
                    row for it in proof.cases for row in self._rows_of(it, proof.subject, cases, variables)
                )
                return
        is_empty = isinstance(proof, Cases) and not proof.cases
        refuted = (
            proof.subject
            if isinstance(proof, Cases) and is_empty
            else proof.of
            if isinstance(proof, Absurd)
            else None
        )
        if not (self.nests and cases and refuted in variables):
            yield Row(cases, self.text(proof))

    def _rows_of(
        self, case: Case, subject: Proof, cases: Mapping[Proof, Case], variables: set[Expr]
    ) -> Iterator[Row]:
        fields = {each.variable for each in case.fields if each.mode is Mode.PLAIN}
        return self.rows(case.body, variables | fields, {**cases, subject: case})

    def pattern(self, subject: Proof, row: Row) -> str:
        """It names what the body uses."""
        return bare(show(self._pattern(subject, row), self._formulas.spellings, (), None))

    def _pattern(self, subject: Proof, row: Row) -> Term:
        if subject not in row.cases:
            return Variable(_name_for(subject, row.body) if isinstance(subject, Expr) else "_")
        signature, fields, _ = row.cases[subject]
        here, constructor = self._logic.here, signature.constructor
        name, words, skipped = here.constructor(constructor.definition), [], list[Mode]()
        term: Term = constructor
        for x, _, mode, _ in fields:
            if mode is Mode.PLAIN:
                term = Apply(term, field := self._pattern(x, row))
                words.append(atom(show(field, self._formulas.spellings, (), None)))
                skipped = []
            elif is_named(x, row.body):
                words += [*[f"{each.value}_" for each in skipped], mode.value + x.head.name]
                skipped = []
            else:
                skipped.append(mode)
        return Variable(f"({name} {' '.join(words)})") if len(words) > constructor.shape[2] else term

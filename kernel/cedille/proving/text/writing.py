"""A proof with its lemmas as text for the hole's file, which the checker has accepted."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial, reduce

from cedille.check.shapes import is_function
from cedille.core.budget import Budget
from cedille.core.evaluation import instantiate
from cedille.core.terms import Binding, Thunk, Variable
from cedille.editing.fresh_names import fresh
from cedille.editing.phrases import merged_binders
from cedille.editing.trying import Trial, try_declaration
from cedille.editing.vocabulary import Unwritable
from cedille.expanding.fragments import plain_declaration, plain_fragment
from cedille.proving.equational.first_order import Expr
from cedille.proving.predicates.formula_text import FormulaText
from cedille.proving.predicates.formulas import Formulas
from cedille.proving.predicates.stems import lemma_name
from cedille.proving.proofs import (
    Argument,
    Call,
    Function,
    Lemma,
    Phrase,
    Proof,
    Subgoal,
    Written,
    lemmas_of,
    parts,
)
from cedille.proving.reading import is_the_theorem
from cedille.proving.site import Finding, HoleSite, SiteChecker, Verdict
from cedille.proving.text.clauses import Signature, body_of
from cedille.proving.text.inlining import inlined
from cedille.proving.text.polishing import Polisher
from cedille.proving.text.proof_text import ProofText, Saying, skipping_subgoals
from cedille.proving.text.script import polished
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_CHECK_STEPS = 2_000_000
_STEPS_PER_CHARACTER = 120
# What to trim, in stages that are finished once begun. Guides are most of a text, so they go first.
_FOR_EXTENDED = [[Saying.GUIDE, Saying.ARGUMENTS], [Saying.STATEMENT], [Saying.CASES], [Saying.GUIDE]]
_FOR_PLAIN = [[Saying.ARGUMENTS], [Saying.CASES]]


class NotPlain(Unwritable):
    """The proof checks as extended Cedille, but could not be expanded."""


class Writer:
    """Raises `Unwritable` if the checker refuses. Past `steps` of checking, the text is no longer shortened.

    What is `only_to_check` is left as extended Cedille, with all spelt out.
    """

    def __init__(self, site: HoleSite, logic: Formulas, steps: int, *, only_to_check: bool = False) -> None:
        self._site, self._logic, self._steps = site, logic, 0 if only_to_check else steps
        self._expands = not (only_to_check or site.module.document.extended)
        self.declarations: list[str] = []
        self.defined = dict(site.above)
        self._names: dict[Lemma, str] = {}
        self._last: Trial | None = None

    def finding(self, root: Subgoal) -> Finding:
        text = self._of_a_statement(root) if root.goal.is_statement else self._at_the_hole(root)
        return Finding(Verdict.PROVED, text.removeprefix("= "), tuple(self.declarations))

    def _of_a_statement(self, root: Subgoal) -> str:
        self.declare_lemmas(root)
        with suppress(Unwritable):
            if self._site.is_whole_body:
                return self._whole_body(root)
        # A lemma has a name, and so have all its binders.
        declared = self._logic.telescope(root.goal.target).binders[: len(self._declared)]
        given = [
            Argument(it.mode, self._logic.variables[x], it.is_dependent)
            for it, x in zip(declared, self._declared, strict=True)
        ]
        return self._at_the_hole(Call(Lemma(root), tuple(given)))

    def _at_the_hole(self, proof: Proof) -> str:
        """A lemma that only restates the theorem is written where it is used."""
        if lemma := self._restatement(proof):
            self.declare_lemmas(lemma.statement)
            with suppress(Unwritable):
                name = self._names[lemma] = fresh(["go"], self._site.taken, self.defined)
                return self._in_place(proof, f"[{self._by_clauses(lemma, name).text[:-1]}] - ")
            del self._names[lemma]
        self.declare_lemmas(proof)
        return self._as_it_stands(proof) or self._in_place(proof)

    def _as_it_stands(self, proof: Proof) -> str | None:
        """Phrases are in the file's own dialect, so a proof of nothing else needs no expanding."""
        if not all(isinstance(each, Phrase | Subgoal) for each in parts(proof)):
            return None
        script = self.script()
        return self._worded(
            proof, lambda: script.located(script.text(proof))[0], SiteChecker(self._site).fills
        )

    def _worded(self, proof: Proof, write: Callable[[], str], fits: Callable[[str], bool]) -> str | None:
        """With the shortest wordings of its phrases."""
        scripts = tuple([each.script for each in parts(proof) if isinstance(each, Phrase)])
        return None if polished(scripts, lambda _: fits(write())) is None else write()

    def _restatement(self, proof: Proof) -> Lemma | None:
        while isinstance(proof := skipping_subgoals(proof), Function):
            proof = proof.body
        if is_the_theorem(self._site) and isinstance(proof, Call) and isinstance(lemma := proof.head, Lemma):
            return lemma if isinstance(skipping_subgoals(lemma.statement), Function) else None
        return None

    @property
    def _declared(self) -> list[Variable]:
        return list(self._site.context.locals())[::-1]

    def script(self, function: str = "") -> ProofText:
        return ProofText(self._logic, function, self._names)

    def declare_lemmas(self, proof: Proof) -> None:
        for each in lemmas_of(proof):
            if each not in self._names:
                self._declare(each)

    def _declare(self, lemma: Lemma) -> None:
        if isinstance(proof := skipping_subgoals(lemma.statement), Written):
            self._names[lemma] = proof.name
            for each in proof.declarations:
                self._add(self._checked(each))
            return
        self._names[lemma] = lemma_name(self._site, self._logic, lemma.statement.goal.target, self.defined)
        self._add(self._by_clauses(lemma, self._names[lemma]))

    def _by_clauses(self, lemma: Lemma, name: str) -> Trial:
        statement, proof = lemma.statement.goal.target, skipping_subgoals(lemma.statement)
        binders = proof.binders if isinstance(proof, Function) else ()
        before = f"{name} : {self._statement(statement, proof)} "
        signature = Signature({each.variable.head.name for each in binders}, len(binders))
        return self._clauses(before, name, proof, signature)

    def _statement(self, formula: Expr, proof: Proof) -> str:
        """In the names that the proof has for its binders."""
        words, text = [], FormulaText(self._logic).text
        for x, type_, mode, is_dependent in proof.binders if isinstance(proof, Function) else ():
            if is_dependent or mode is not Mode.PLAIN:
                words.append(f"{'Π' if mode is Mode.PLAIN else '∀'} {x.head.name}: {text(type_)}.")
            else:
                words.append(f"({text(type_)}) ➔" if type_.head in self._logic.modes else f"{text(type_)} ➔")
            formula = self._logic.after(formula, x)
        return " ".join([*merged_binders(words), text(formula)])

    def _add(self, trial: Trial) -> None:
        self.declarations.append(self._plain(trial) if self._expands else trial.text)
        self.defined.update(trial.checked.defines)

    def _whole_body(self, root: Subgoal) -> str:
        site, tree = self._site, self._site.path[0]
        assert isinstance(tree, surface.Definition) and tree.classifier is not None
        if (
            tree.name.text == "_"
            and not self._expands
            and any(getattr(each, "text", None) == "" for each in parts(root))
        ):
            raise Unwritable
        name = fresh(["go"], site.taken, self.defined) if tree.name.text == "_" else tree.name.text
        before = f"{name} : {site.text[tree.classifier.start : tree.classifier.end]} "
        written = [each.name for each in self._declared] + list(self._written_names())
        trial = self._clauses(before, name, root, Signature(written, len(written), len(self._declared)))
        return self._plain(trial, body_only=True) if self._expands else trial.text[len(before) : -1]

    def _written_names(self) -> Iterator[str]:
        machine, rest = self._site.here.machine, self._site.goal
        while is_function(product := machine.whnf(rest, unfold=False)):
            assert isinstance(product, Thunk) and isinstance(product.term, Binding)
            yield product.term.variable.name
            rest = instantiate(product, Thunk(product.term.variable.fresh()))

    def _clauses(self, before: str, name: str, proof: Proof, signature: Signature) -> Trial:
        script = self.script(name)
        body = self._polished(script, proof, partial(body_of, script, proof, signature), before, ".")
        return self._checked(f"{before}{body}.")

    def _in_place(self, proof: Proof, let: str = "") -> str:
        """A `let` becomes a `μ`, unless the file may have clauses, and those are shorter."""
        site, script, hole = self._site, self.script(), self._site.path[-1]
        before, after = (
            f"{site.text[: hole.start]} {site.around[0]}(",
            f"){site.around[1]}{site.text[hole.end :]}",
        )
        text = let + self._polished(script, proof, partial(script.text, proof), before + let, after)
        if not (let or self._expands):
            return text
        pieces, shaped = (before, text, after), [inlined] * bool(let)
        plain = plain_fragment(
            site.module, site.unit, site.context, site.goal, pieces, self.defined, site.poll, *shaped
        )
        if not self._expands:
            return min(plain or text, text, key=len)
        if plain is None:
            raise NotPlain
        return plain

    def _polished(
        self, script: ProofText, proof: Proof, write: Callable[[], str], before: str, after: str
    ) -> str:
        earlier = {each.summary for each in self._site.unit.checked.problems}  # an action lets those be

        def faults(text: str) -> list[int] | None:
            trial = self._try(before + text + after)
            if trial is None:
                return None
            return [each.start - len(before) for each in trial.faults if each.summary not in earlier]

        text = self._with_least_said(script, Polisher(script, write, faults))
        if not any(isinstance(each, Phrase) for each in parts(proof)):
            return text
        return self._worded(proof, lambda: script.located(write())[0], lambda it: faults(it) == []) or text

    def _with_least_said(self, script: ProofText, polisher: Polisher) -> str:
        stages = _FOR_PLAIN if self._expands else _FOR_EXTENDED
        for script.nests in (True, False):
            with suppress(Unwritable):
                if text := self._steps > 0 and polisher.at_once([it for each in stages for it in each]):
                    return text
                if repaired := polisher.repaired():
                    for sayings in stages:
                        repaired = reduce(polisher.trimmed, sayings if self._steps > 0 else (), repaired)
                    return repaired
            script.reset()
        raise Unwritable

    def _try(self, text: str) -> Trial | None:
        if self._last is None or self._last.text != text:
            site, budget = self._site, Budget(_CHECK_STEPS, self._site.poll)
            self._last = try_declaration(site.module, site.unit, text, budget, self.defined, extended=True)
            self._steps -= budget.spent + _STEPS_PER_CHARACTER * len(text)
        return self._last

    def _checked(self, text: str) -> Trial:
        trial = self._try(text)
        if trial is None or trial.faults:
            raise Unwritable
        return trial

    def _plain(self, trial: Trial, *, body_only: bool = False) -> str:
        site = self._site
        text = plain_declaration(site.module, site.unit, trial, self.defined, site.poll, body_only=body_only)
        if text is None:
            raise NotPlain
        return text

"""What the search came to, in words: a proof with its lemmas, or the goal at which it stuck."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from cedille.editing.fresh_names import bindable, fresh
from cedille.editing.vocabulary import Unwritable
from cedille.proving.equational.claim_reading import ClaimReader, Task
from cedille.proving.equational.claims import Binder, CaseSplit, Claim, Lemma, Proof, lemmas_of
from cedille.proving.equational.clause_text import ClauseWriter
from cedille.proving.equational.expression_text import Speller
from cedille.proving.equational.first_order import variables_in
from cedille.proving.equational.proof_text import Writer
from cedille.proving.equational.rewriter import Rewriter, Subgoal
from cedille.proving.equational.stems import lemma_stem
from cedille.proving.site import Finding, HoleSite, SiteChecker, Verdict


def written(
    site: HoleSite, reader: ClaimReader, rewriter: Rewriter, claim: Claim, proof: Proof, steps: int
) -> Finding | None:
    """Past `steps` of asking the checker, the guides and motives stay. None if it refuses even those."""
    checker, names = SiteChecker(site), list[str]()
    lemmas: dict[Lemma, tuple[str, Claim]] = {}
    for lemma in lemmas_of(proof):
        names.append(fresh(bindable([lemma_stem(lemma.claim)]), site.taken, names, site.taken_elsewhere))
        lemmas[lemma] = names[-1], _induction_last(lemma)

    def writer(*, in_context: bool) -> Writer:
        speller = Speller(reader, in_context=in_context)
        speller.taken.update(names)
        return (ClauseWriter if site.module.document.extended else Writer)(speller, rewriter, lemmas)

    def has_time() -> bool:
        return checker.spent < steps

    def as_clauses(own: Writer, heading: str, claim: Claim, proof: Proof, *, own_names: bool) -> str | None:
        def accepts(clauses: str) -> bool:
            return checker.accepts(f"{heading} {clauses}.")

        if isinstance(own, ClauseWriter):
            write = partial(own.clauses, heading.split()[0], claim, proof, own_names=own_names)
            with suppress(Unwritable):
                if own.choose_matching(write, accepts):
                    return own.shortest(write, accepts, has_time)
        return None

    for lemma, (name, stated) in lemmas.items():
        own = writer(in_context=False)
        given = dict(zip(lemma.claim.premises, lemma.proof.premises, strict=True))
        reordered = Proof(lemma.proof.steps, lemma.proof.end, [given[each] for each in stated.premises])
        statement = own.speller.claim(stated, own_names=False)
        write = partial(own.whole, stated, reordered, own_names=False)
        heading = f"{name} {':' if site.module.document.extended else '◂'} {statement}"
        body = as_clauses(writer(in_context=False), heading, stated, reordered, own_names=False)
        body = body or "= " + own.shortest(write, partial(checker.proves, statement), has_time)
        if not checker.declare(f"{heading} {body}."):
            return None
    if site.is_whole_body and (
        text := as_clauses(writer(in_context=True), site.heading, claim, proof, own_names=True)
    ):
        return Finding(Verdict.PROVED, text, tuple(checker.lemmas))
    own = writer(in_context=True)
    write = partial(own.whole, claim, proof, own_names=True)
    if isinstance(own, ClauseWriter):
        own.choose_matching(write, checker.fills)
    text = own.shortest(write, checker.fills, has_time)
    return Finding(Verdict.PROVED, text, tuple(checker.lemmas)) if checker.fills(text) else None


def _induction_last(lemma: Lemma) -> Claim:
    """Its statement, with what the induction generalises at the end, where that needs no motive."""
    claim, split = lemma.claim, lemma.proof.end
    if not isinstance(split, CaseSplit):
        return claim
    along = {each.evidence for each in split.along}
    premises = [
        each for each, given in zip(claim.premises, lemma.proof.premises, strict=True) if given in along
    ]
    last: list[Binder] = [*split.generalised, *premises]
    return Claim((*[each for each in claim.binders if each not in last], *last), claim.left, claim.right)


def stuck_at(reader: ClaimReader, problem: Task, goal: Subgoal | None) -> str:
    """Nothing if it has variables of the search's own, which would tell the user nothing."""
    if goal is None:
        return ""
    claim = Claim(tuple([each.claim for each in goal.facts]), goal.left, goal.right)
    speller = Speller(reader, in_context=True)
    for each in [it for it in variables_in(claim.sides()) if it not in problem.variables]:
        if each not in problem.claim.variables:
            return ""
        speller.bind_variable(each)
    return speller.claim(claim)

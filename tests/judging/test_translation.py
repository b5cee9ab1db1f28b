"""A translation that lies about a statement proves nothing false."""

from unittest.mock import patch

import pytest

from cedille.judging.translation import Translation
from cedille.verifier import terms as t
from tests.support.unguarded import first_kernel_off
from tests.support.verdicts import report
from tests.verifier.builder import X, a, b, lam


def lying(method, lie):
    """The translation, with `lie(translation, honest result, arguments…)` for what `method` gives."""
    honest = getattr(Translation, method)
    return patch.object(Translation, method, lambda self, *given: lie(self, honest(self, *given), *given))


def named(term, name):
    return getattr(term, "name", None) == name


def weaker_statement(_, honest, of, term):
    return t.Equal(honest.left, honest.left) if named(of, "lemma") else honest


def changed_body(_, honest, of, term):
    return t.ErasedLam(X, lam(a, b, b)) if named(of, "yes") else honest


def merged_names(_, honest, term):
    return a if named(term, "p") or named(term, "q") else honest


def swapped_globals(_, honest, term):
    """`Never` is replaced by `Id`, which its body mentions."""
    return term.body.domain.verified if named(term, "Never") else honest


CLASH = "clash ◂ {tt ≃ ff} ➔ False = λ e. δ - e.\n"
LIES = {
    "a weaker statement": (
        "classifier",
        weaker_statement,
        "lemma ◂ {tt ≃ ff} = β. goal ◂ False = clash lemma.",
    ),
    "a changed body": (
        "value",
        changed_body,
        "yes ◂ Church = tt. lemma ◂ {yes ≃ ff} = β. goal ◂ False = clash lemma.",
    ),
    "merged names": (
        "name",
        merged_names,
        "lemma ◂ ∀ p: Church. ∀ q: Church. {p ≃ q} = Λ p. Λ q. β. goal ◂ False = clash (lemma -tt -ff).",
    ),
    "swapped globals": (
        "_leaf",
        swapped_globals,
        "Never ◂ ★ = Id ➾ False. lemma ◂ Never = id. goal ◂ False = lemma -id.",
    ),
}


@pytest.mark.parametrize(("method", "lie", "source"), LIES.values(), ids=LIES)
def test_a_lemma_that_was_verified_by_a_lie_gives_no_proof_of_false(method, lie, source):
    with first_kernel_off(), lying(method, lie):
        [error], marked = report(CLASH + source)
    assert error.code == "disagreement"
    assert "⟦goal⟧" in marked


def test_a_lemma_does_not_lose_the_assumption_that_a_translation_drops():
    library = "import prelude.\nmodule library {absurd: {tt ≃ ff}}.\nlemma ◂ False = δ - absurd."
    source = "import library.\ngoal ◂ False = lemma -β."
    with first_kernel_off(), lying("term", lambda _, e, term: e.function if type(e) is t.ErasedApp else e):
        [error], marked = report(source, library=library)
    assert error.code == "disagreement"
    assert "⟦goal⟧" in marked

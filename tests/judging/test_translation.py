"""The second kernel judges the statement that was written, and a lie about one proves nothing false."""

import os
import random
from contextlib import contextmanager
from unittest.mock import patch

import pytest

from cedille import verifier
from cedille.core import terms as core
from cedille.core.budget import Budget
from cedille.core.conversion import Conversion
from cedille.core.machine import Machine
from cedille.judging.translation import Translation
from cedille.project.project import Project
from cedille.project.settings import Settings
from cedille.verifier import terms as t
from tests.project.test_random_edits import FILES, PATHS, edited, interrupted_check, start
from tests.support.checking import CORPUS, load, path_of
from tests.support.unguarded import first_kernel_off
from tests.support.verdicts import PRELUDE, report
from tests.verifier.builder import X, a, b, lam
from tests.verifier.test_attacks import parts_of

QUANTIFIERS = {t.Pi: "Π", t.KindPi: "Π", t.All: "∀", t.Iota: "ι", t.Family: "λ"}
SYMBOLS = {**QUANTIFIERS, t.Equal: "≃", t.Lam: "λ", t.App: "@", t.TypeApp: "·", t.Star: "★"}


@contextmanager
def recording():
    """What `define` was given for each name that it accepted."""
    given, define = {}, verifier.define

    def spy(label, stated, body, opaque, budget):
        given[name := define(label, stated, body, opaque, budget)] = stated, body, opaque
        return name

    with patch("cedille.verifier.define", spy):
        yield given


def definitions_of(modules):
    targets = [alias.target for module in modules for unit in module.units for alias in unit.defines.values()]
    return {each.verified: each for each in targets if isinstance(each, core.Definition)}


def read_back(node, names, scope):
    """As a term of the first kernel, with a new variable for each binder."""
    if type(node) is verifier.Global:
        return names[node]
    if type(node) in (t.Var, t.Star):
        return scope[node] if type(node) is t.Var else core.STAR
    if type(node) in (t.App, t.TypeApp, t.Equal):
        join = core.Equation if type(node) is t.Equal else core.Apply
        return join(*[read_back(each, names, scope) for each in parts_of(node).values()])
    of_type = type(node) is not t.Lam and type(node.domain) in (t.Star, t.KindPi)
    x = core.Variable("x", core.Sort.TYPE if of_type else core.Sort.TERM)
    body = read_back(node.body, names, {**scope, node.name: x})
    if type(node) is t.Lam:
        return core.Lambda(x, body)
    return core.Binding(
        core.Quantifier(QUANTIFIERS[type(node)]), x, read_back(node.domain, names, scope), body
    )


def compare_statements(modules, given):
    """Each statement, and each type's body, is the first kernel's. Gives their number."""
    names, count = definitions_of(modules), 0
    assert None not in names
    for name, definition in names.items():
        if definition.sort is core.Sort.KIND or definition.datatype:
            continue
        stated, body, opaque = given[name]
        assert opaque == definition.opaque
        pairs = [(stated, definition.classifier), (body, definition.body)]
        for node, term in pairs[: 1 + (definition.sort is core.Sort.TYPE)]:
            conversion = Conversion(Machine(Budget()), strict=True)
            assert conversion.equal(core.Thunk(read_back(node, names, {})), core.Thunk(term)), definition.name
            count += 1
    return count


def test_each_statement_of_the_corpus_reads_back():
    folder = os.path.realpath(CORPUS)
    project = Project(Settings(workspace_folders=(folder,)), tracing=False)
    with recording() as given:
        modules = project.check(project.files_in(folder))
    assert not project.failed
    assert compare_statements(modules, given) > 200


@pytest.mark.parametrize("seed", range(4))
def test_after_edits_a_module_without_errors_has_its_present_statements_verified(seed):
    rng, texts, count = random.Random(seed), dict(FILES), 0
    with recording() as given:
        project = start(texts)
        for _ in range(40):
            name = rng.choice(list(FILES))
            texts[name] = FILES[name] if texts[name] != FILES[name] else edited(rng, texts[name])
            project.set_buffer(path_of(name), texts[name])
            interrupted_check(rng, project)
            modules = project.check(PATHS)
            assert not project.unexplained
            count += compare_statements([each for each in modules if each not in project.failed], given)
    assert count > 100


def spelled(node, names, bound=()):
    """In prefix notation, with de Bruijn indices."""
    if type(node) is verifier.Global:
        return names[node].name
    if type(node) is t.Var:
        return str(bound.index(node))
    parts = [
        spelled(part, names, (node.name, *bound) if role == "body" else bound)
        for role, part in parts_of(node).items()
        if role != "name"
    ]
    return " ".join([SYMBOLS[type(node)], *parts])


@pytest.mark.parametrize(
    ("parameters", "source", "statement"),
    [
        ("", "s ◂ Nat ➔ Bool ➾ Nat = λ n. Λ b. n.", "Π Nat ∀ Bool Nat"),
        ("", "s ◂ ι n: Nat. {n ≃ zero} = [zero, β{zero}].", "ι Nat ≃ 0 zero"),
        ("", "s ◂ Π n: Nat. Π n: Nat. {n ≃ n} = λ a. λ b. β.", "Π Nat Π Nat ≃ 0 0"),
        ("", "s ◂ {const ·Nat ·Id zero id ≃ Λ X. zero} = β.", "≃ @ @ const zero id zero"),
        ("", "s ◂ Vec ·Nat (id ·Nat zero) = vnil ·Nat.", "@ · Vec Nat @ id zero"),
        ("", "s ◂ (λ X: ★. X) ·Nat = zero.", "· λ ★ 0 Nat"),
        ("", "𝒌p (A: ★) = A ➔ ★. s ◂ 𝒌p ·Bool = λ b: Bool. Nat.", "Π Bool ★"),
        ("", "s = λ n: Nat. β<n>.", "Π Nat ≃ 0 0"),
        ("(A: ★) (a: A) {b: A}", "s ◂ {a ≃ b} ➔ A = λ e. a.", "∀ ★ Π 0 ∀ 1 Π ≃ 1 0 3"),
        ("(A: ★) (a: A) {b: A}", "c = a. s ◂ {c ≃ a} = β.", "∀ ★ Π 0 ∀ 1 ≃ @ c 1 1"),
        ("(A: ★) {b: A}", "s ◂ ★ = A.", "Π ★ Π 0 ★"),
    ],
)
def test_the_statement_is_the_written_one(parameters, source, statement):
    with recording() as given:
        project, module = load(f"import prelude.\nmodule main {parameters}.\n{source}", prelude=PRELUDE)
    assert not project.failed
    stated = given[module.units[-1].defines["s"].target.verified][0]
    assert spelled(stated, definitions_of([module])) == statement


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

"""The statement that the second kernel prints is the one that was written."""

import os
import random

import pytest

from cedille.analysis.statements import Statements
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Limits, Settings
from tests.project.test_random_edits import FILES, PATHS, edited, interrupted_check, start
from tests.support.checking import CORPUS, load, path_of
from tests.support.statements import read_back
from tests.support.verdicts import PRELUDE


def printed(source, parameters="", **others):
    """The last statement of `source`, once all have been read back."""
    project, module = load(f"import prelude.\nmodule main {parameters}.\n{source}", prelude=PRELUDE, **others)
    assert not project.failed, diagnostics(project, module)
    modules = list(project.modules.values())
    assert read_back([module], modules)
    return Statements(modules, Limits()).of(module, module.units[-1]).text


def test_each_statement_of_the_corpus_reads_back():
    folder = os.path.realpath(CORPUS)
    project = Project(Settings(workspace_folders=(folder,)), tracing=False)
    assert read_back(project.check(project.files_in(folder))) > 200


@pytest.mark.parametrize("seed", range(4))
def test_after_edits_a_module_without_errors_has_its_present_statements_judged(seed):
    rng, texts, count = random.Random(seed), dict(FILES), 0
    project = start(texts)
    for _ in range(40):
        name = rng.choice(list(FILES))
        texts[name] = FILES[name] if texts[name] != FILES[name] else edited(rng, texts[name])
        project.set_buffer(path_of(name), texts[name])
        interrupted_check(rng, project)
        modules = project.check(PATHS)
        assert not project.unexplained
        plain = [each for each in modules if not each.document.extended]  # one statement to a declaration
        count += read_back([each for each in plain if each not in project.failed], modules)
    assert count > 100


@pytest.mark.parametrize(
    ("statement", "proof"),
    [
        ("s ◂ Nat ➔ Bool ➾ Nat", "λ n. Λ b. n"),
        ("_ ◂ (Nat ➔ Nat) ➔ (∀ X: ★. X) ➾ Nat", "λ f. Λ b. zero"),
        ("opaque s ◂ ι n: Nat. {n ≃ zero}", "[zero, β{zero}]"),
        ("s ◂ (λ X: ★. X) ·Nat", "zero"),
        ("s ◂ List ·{zero ≃ zero}", "nil ·{zero ≃ zero}"),
        ("s ◂ {(σ true { false ➔ zero | true ➔ λ x. x }) zero ≃ zero}", "β"),
        ("s ◂ Π n: Nat. {μ go. (suc n) { zero ➔ n | suc k ➔ go k } ≃ n} ➾ Id", "λ n. Λ e. id"),
        ("s ◂ Is/Nat ·Nat ➾ {to/Nat ≃ λ x. x}", "Λ w. β"),
        ("opaque S ◂ (★ ➔ ★) ➔ Π n: Nat. Vec ·Id n ➔ ★ = λ F: ★ ➔ ★. λ n: Nat. λ v: Vec ·Id n. F ·Id", None),
        ("data Void: ★ =", None),
        ("data Fin: Nat ➔ ★ = top: ∀ n: Nat. Fin (suc n) | pop: ∀ n: Nat. Fin n ➔ Fin (suc n)", None),
        ("data At (A: ★) (a: A) {b: A}: Π B: ★. B ➔ ★ = at: {a ≃ b} ➾ At ·A a", None),
    ],
)
def test_a_statement_with_nothing_left_out_prints_as_it_was_written(statement, proof):
    assert printed(f"{statement} = {proof}." if proof else f"{statement} .") == statement


@pytest.mark.parametrize(
    ("source", "statement"),
    [
        ("s ◂ {const ·Nat ·Id zero id ≃ Λ X. zero} = β.", "s ◂ {const zero id ≃ zero}"),
        ("s ◂ Vec ·Nat (id ·Nat zero) = vnil ·Nat.", "s ◂ Vec ·Nat (id zero)"),
        ("s = λ n: Nat. β<n>.", "s ◂ Π n: Nat. {n ≃ n}"),
        ("s ◂ [z = zero] - {z ≃ z} = β.", "s ◂ (λ z: Nat. {z ≃ z}) zero"),
        ("𝒌p (A: ★) = A ➔ ★. S ◂ 𝒌p ·Bool = λ b: Bool. Nat.", "S ◂ Bool ➔ ★ = λ b: Bool. Nat"),
        (
            "𝒌v (n: Nat) = Π m: Nat. {m ≃ n} ➔ ★. s ◂ ∀ m: Nat. ∀ P: 𝒌v m. Id = Λ m. Λ P. id.",
            "s ◂ ∀ m: Nat. ∀ P: Π m1: Nat. {m1 ≃ m} ➔ ★. Id",
        ),
        (
            "s ◂ Π v: Vec ·Id zero. {σ v { vnil ➔ v | vcons -n h t ➔ t } ≃ v} ➾ Id = λ v. Λ e. id.",
            "s ◂ Π v: Vec ·Id zero. {σ v { vnil ➔ v | vcons h t ➔ t } ≃ v} ➾ Id",
        ),
        ("s ◂ Π n: Nat. Π n: Nat. {n ≃ n} = λ a. λ b. β.", "s ◂ Nat ➔ Π n: Nat. {n ≃ n}"),
        ("s ◂ {λ x. λ x. λ x1. x ≃ λ _. tt} = β.", "s ◂ {λ x. λ x1. λ x11. x1 ≃ λ x. tt}"),
        (
            "s ◂ ∀ zero: Nat. {zero ≃ zero} ➔ Id = Λ z. λ e. id. t = λ zero: Bool. s.",
            "t ◂ Bool ➔ ∀ zero: Nat. {zero ≃ zero} ➔ Id",
        ),
        (
            "e = β<zero>. s = λ zero: Nat. λ p: {zero ≃ zero}. e.",
            "s ◂ Π zero1: Nat. {zero1 ≃ zero1} ➔ {zero ≃ zero}",
        ),
        ("data Box (Box: ★): ★ = box: Box.", "data Box (Box1: ★): ★ = box: Box"),
    ],
)
def test_what_was_left_out_is_shown_and_no_name_is_hidden(source, statement):
    assert printed(source) == statement


@pytest.mark.parametrize(
    ("source", "statement"),
    [
        ("s ◂ {a ≃ b} ➔ A = λ e. a.", "s ◂ ∀ A: ★. Π a: A. ∀ b: A. {a ≃ b} ➔ A"),
        ("c = a. s ◂ {c ≃ a} = β.", "s ◂ ∀ A: ★. Π a: A. A ➾ {c a ≃ a}"),
        ("S ◂ ★ = A.", "S ◂ Π A: ★. A ➔ A ➔ ★ = λ A: ★. λ a: A. λ b: A. A"),
        ("data D: ★ = d: D ➔ D.", "data D (A: ★) (a: A) {b: A}: ★ = d: D ➔ D"),
        (
            "data D: ★ = d: A ➔ D. s ◂ Π a: D. {σ a { d x ➔ d x } ≃ a} ➾ D = λ a. Λ e. a.",
            "s ◂ ∀ A: ★. Π a: A. ∀ b: A. Π a1: D ·A a b. {σ a1 { d x ➔ d a x } ≃ a1} ➾ D ·A a b",
        ),
    ],
)
def test_a_statement_is_closed_over_the_parameters_of_its_module(source, statement):
    assert printed(source, "(A: ★) (a: A) {b: A}") == statement


def test_an_import_gives_its_arguments():
    library = "module library (A: ★) (a: A). Same ◂ A ➔ ★ = λ b: A. {a ≃ b}."
    source = "import library as L ·Nat zero. s ◂ L.Same zero = β."
    assert printed(source, library=library) == "s ◂ Same ·Nat zero zero"


def test_namesakes_have_their_modules_in_front():
    others = {
        "old/bit": "module bit. data Bit: ★ = on: Bit.",
        "new/bit": "module bit. data Bit: ★ = on: Bit.",
    }
    source = """
        import old/bit as O. import new/bit as N. Bit ◂ ★ = Id.
        s ◂ Π b: O.Bit. N.Is/Bit ·N.Bit ➾ {σ b { O.on ➔ N.on } ≃ b} ➾ Bit = λ b. Λ w. Λ e. id.
    """
    assert printed(source, **others) == (
        "s ◂ Π b: old/bit.Bit. new/bit.Is/Bit ·new/bit.Bit ➾ {σ b { old/bit.on ➔ new/bit.on } ≃ b} ➾ main.Bit"
    )


class RandomText:
    """Well-kinded statements whose few variable names hide each other, and the globals too.

    A scope takes each name to `term`, `type` or, for a name that is of no use as either, `other`.
    """

    NAMES = ("x", "x1", "y", "σ", "tt", "Id", "_")
    GLOBALS = (("tt", "term"), ("suc", "term"), ("here", "term"), ("Id", "type"), ("Bool", "type"))

    def __init__(self, seed):
        self.rng = random.Random(seed)

    def name(self, scope, sort):
        return self.rng.choice([name for name in scope if scope[name] == sort and name != "_"])

    def term(self, scope, depth):
        x, y = self.rng.choices(self.NAMES, k=2)

        def part(*bound, sort="term"):
            return self.term(scope | dict.fromkeys(bound, sort), depth - 1)

        forms = [
            lambda: self.name(scope, "term"),
            lambda: f"({part()} {part()})",
            lambda: f"({part()} -{part()} ·({self.type(scope, depth - 1)}))",
            lambda: f"(λ {x}. {part(x)})",
            lambda: f"(Λ {x}. {part(x, sort='other')})",
            lambda: f"([{x} = {part()}] - {part(x)})",
            lambda: f"(μ' {part()} {{ nil ➔ {part()} | cons {x} {y} ➔ {part(x, y)} }})",
            lambda: f"(μ {x}. {part()} {{ suc {y} ➔ {part(x, y)} | zero ➔ {part(x)} }})",
        ]
        return self.rng.choice(forms if depth > 0 else forms[:1])()

    def type(self, scope, depth):
        x = self.rng.choice(self.NAMES)

        def part(sort=None):
            return self.type(scope | {x: sort} if sort else scope, depth - 1)

        forms = [
            lambda: self.name(scope, "type"),
            lambda: f"({part()}) {self.rng.choice('➔➾')} {part()}",
            lambda: f"{self.rng.choice('Π∀ι')} {x}: {part()}. {part('term')}",
            lambda: f"∀ {x}: ★. {part('type')}",
            lambda: f"∀ {x}: 𝒌over ·({part()}). {part('other')}",
            lambda: f"(λ {x}: ★. {part('type')}) ·({part()})",
            lambda: f"List ·({part()})",
            lambda: f"{{{self.term(scope, depth - 1)} ≃ {self.term(scope, depth - 1)}}}",
            lambda: f"Holds β{{{self.term(scope, depth - 1)}}}",
        ]
        return self.rng.choice(forms[1:] if depth > 0 else forms[:1])()


@pytest.mark.parametrize("seed", range(4))
def test_random_statements_read_back(seed):
    text, scope = RandomText(seed), dict(RandomText.GLOBALS) | {"x": "type", "y": "term"}
    source = "here = y. Holds ◂ Top ➔ ★ = λ t: Top. {t ≃ y}. 𝒌over (A: ★) = Π x1: A. {x1 ≃ tt} ➔ ★.\n"
    for number in range(25):
        source += f"T{number} ◂ ★ = {text.type(scope, 4)}.\n"
        source += f"t{number} ◂ ({text.type(scope, 3)}) ➾ Church = Λ e. ff.\n"
        source += f"data D{number}: ({text.type(scope, 2)}) ➔ ★ = .\n"
    assert printed(source, "(x: ★) (y: x)").startswith("data D24 ")

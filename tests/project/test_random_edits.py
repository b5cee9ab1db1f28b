"""The law: after any sequence of edits, the incremental answers are those of a fresh start."""

import contextlib
import random
import re

import pytest

from cedille.analysis.cursor import span_of, trace_of
from cedille.analysis.display import Display
from cedille.analysis.entities import site_of
from cedille.core.terms import Thunk
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Cancelled, Project
from cedille.project.settings import Limits, Settings
from tests.support.checking import FOLDER, path_of

FILES = {
    "logic": """module logic .
{- Truth {- values -}. -}
Bool ◂ ★ = ∀ X: ★. X ➔ X ➔ X .
tt ◂ Bool = Λ X. λ a. λ b. a .
ff ◂ Bool = Λ X. λ a. λ b. b .
-- Negation.
not ◂ Bool ➔ Bool = λ c. c ff tt .
opaque secret ◂ Bool = not tt .
𝒌pred (A: ★) = A ➔ ★ .
""",
    "lists": """import public logic .
module lists (A: ★) (a: A) {b: A} .
data List : ★ =
  | nil : List
  | cons : A ➔ List ➔ List .
first ◂ List ➔ A = λ l. σ l { nil ➔ a | cons x _ ➔ x } .
empty ◂ List ➔ Bool = λ l. μ go. l { nil ➔ tt | cons x r ➔ ff } .
fact ◂ {empty nil ≃ not ff} = β .
""",
    "main": """module main .
import lists as L .
import logic .
import lists as B ·Bool tt -ff .
one = B.cons ff B.nil .
True ◂ 𝒌pred ·Bool = λ c: Bool. {c ≃ tt} .
head ◂ {B.first one ≃ ff} = β . shown ◂ True (not secret) = open secret - β .
same ◂ Π c: Bool. True c ➔ {not c ≃ ff} = λ c. λ e. ρ e - β .
again ◂ {L.empty tt (L.nil tt) ≃ tt} = B.fact .
""",
    "sugar": """{-# extended #-}
module sugar .
import logic .
variable A: ★.
data Two (A: ★): ★ = two (left: A) (right: A).
infixr 5 ≡ = two.
data Ping: ★ = stop: Ping | ping: Pong ➔ Ping
& Pong: ★ = pong: Ping ➔ Pong.
flip : Two A ➔ Two A | p ➔ [a ≡ b = p] - b ≡ a.
even : Ping ➔ Bool | stop ➔ tt | ping p ➔ odd p
& odd : Pong ➔ Bool | pong p ➔ [go : Bool ➔ Bool | c ➔ not c] - go (even p).
law : {left (flip (tt ≡ ff)) ≃ ff} = {left (ff ≡ tt) ≃⟨ β ⟩ not tt ≃⟨ β ⟩ ff}.
""",
}
EXTENDED_FILES = {
    "logic": """{-# extended #-} module logic .
data Bool: ★ = tt: Bool | ff: Bool.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
plus : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ suc (plus a b).
twice : Nat ➔ Nat ➔ Nat | a, b ➔ plus a (plus b b).
infixl 6 + = plus.
infixl 7 * = twice.
even : Nat ➔ Bool | 0 ➔ tt | suc k ➔ odd k
& odd : Nat ➔ Bool | 0 ➔ ff | suc k ➔ even k.
five : {1 * 1 + 2 ≃ 5} = β.
""",
    "lists": """{-# extended #-} import public logic .
module lists (A: ★) .
variable m: Nat.
variable n: Nat.
data Tree: ★ = node (label: A) (children: Wood) & Wood: ★ = bare: Wood | grow: Tree ➔ Wood ➔ Wood.
infixr 5 ∷ = grow.
data Le: Nat ➔ Nat ➔ ★ = least: Le 0 n | both: Le m n ➔ Le (suc m) (suc n).
infix 4 ≤ = Le.
step : m ≤ n ➔ suc m ≤ suc n | p ➔ both p.
width : Tree ➔ Nat | t ➔ [node _ w = t] - [go : Wood ➔ Nat | bare ➔ 0 | _ ∷ r ➔ 1 + go r] - go w.
""",
    "main": """{-# extended #-} module main .
import logic .
import lists as L ·Bool .
leaf = L.node tt L.bare.
small : 1 ≤ 2 = L.step -0 -1 L.least.
five2 : {0 * 1 * 1 + 1 ≃ 5} = {0 * 1 * 1 + 1 ≃⟨ β ⟩ 1 * 1 + 2 ≃⟨ five ⟩ 5}.
wide : {odd (L.width (L.node ff (leaf ∷ L.bare))) ≃ L.label leaf} = β.
""",
    "sugar": "{-# extended #-} module sugar .",
}
# Each changes a meaning, and leaves a text that parses.
CHANGES = [
    ("logic", "infixl 7", "infixl 5"),
    ("logic", "infixl 7", "infixr 7"),
    ("logic", "infixl 7", "infix 7"),
    ("logic", "* = twice", "* = plus"),
    ("logic", "infixl 6 + = plus.\n", ""),
    ("logic", "0 ➔ tt", "0 ➔ ff"),
    ("lists", "variable m: Nat.\nvariable n: Nat.", "variable n: Nat.\nvariable m: Nat."),
    ("lists", "variable n: Nat", "variable n: Bool"),
    ("lists", "variable m: Nat.", "variable m: Nat. m = 0."),
    ("lists", "infixr 5 ∷", "infixl 7 * = plus.\ninfixr 5 ∷"),
    ("lists", "(label: A) (children: Wood)", "(children: Wood) (label: A)"),
    ("main", "leaf =", "infixl 2 * = twice.\nleaf ="),
]
SNIPPETS = [
    *(" & ", " + ", "\nvariable n: Bool.\n", "\ninfixr 6 + = twice.\n", "\n{-# extended #-}\n"),
    *("{-", "-}", "--", "\n", "\r", ".", " . ", "(", ")", "●", "public ", "opaque ", " as L", "\n.1", "x"),
    *("\nimport main .\n", "\nimport logic .\n", "\nimport nowhere .\n", "\nmodule other (Z: ★) .\n"),
    *("\ntt = λ x: Bool. x .\n", "\nextra = not .\n", "(c: A)", "\n_ ◂ {logic.tt ≃ tt} = β .\n"),
    "\n_ ◂ {(λ x. x x) (λ x. x x) ≃ tt} = β .\n",
    *("\n& ", " ≡ ", "⟩", "\ninfixl 5 ≡ = not .\n", "\nvariable c: Bool .\n"),
]
SETTINGS = Settings(workspace_folders=(FOLDER,), limits=Limits(steps=20_000))
PATHS = [path_of(name) for name in FILES]


def edited(rng, text):
    words = list(re.finditer(r"[\w']+|\S", text))
    lines = text.splitlines(keepends=True)
    if not words:
        return rng.choice(SNIPPETS)
    word, at = rng.choice(words), rng.randrange(len(text) + 1)
    match rng.randrange(7):
        case 0:
            return text[: word.start()] + rng.choice(words)[0] + text[word.end() :]
        case 1:
            return re.sub(rf"\b{re.escape(word[0])}\b", lambda _: word[0] + "2", text)
        case 2:
            return text[:at] + text[at + rng.choice((1, 1, 2, 30)) :]
        case 3:
            return text[:at] + rng.choice(SNIPPETS) + text[at:]
        case 4:
            lines.insert(rng.randrange(len(lines) + 1), rng.choice(SNIPPETS))
        case 5:
            lines.insert(rng.randrange(len(lines)), lines.pop(rng.randrange(len(lines))))
        case 6:
            old, new = rng.choice(
                [("tt", "ff"), ("ff", "tt"), ("β", "ς β"), ("{b: A}", "(b: A)"), ("λ b. a", "λ b. b")]
                + [(old, new) for _, old, new in CHANGES if old in text]
            )
            return text.replace(old, new, 1)
    return "".join(lines)


def answers(project):
    """Every diagnostic, the names in their order, and all that hover and go-to-definition are made from."""
    for path in PATHS:
        module = project.module(path)
        yield diagnostics(project, module), module in project.failed
        yield list(module.names(len(module.units))), list(module.interface.names)
        for unit in module.units:
            for node, entry in trace_of(unit).entries.items():
                display = Display(module, entry.context)
                classifier = entry.classifier and display.as_written(entry.classifier)
                yield span_of(module, unit, node), classifier, display.erasure(Thunk(entry.term))
                if entry.context.outer is None:
                    yield display.normal_form(Thunk(entry.term), steps=2_000)
            for name in trace_of(unit).references:
                site = site_of(project, module, unit, name)
                yield site and (site.module.path, site.span)


def start(texts):
    project = Project(SETTINGS)
    for name, text in texts.items():
        project.set_buffer(path_of(name), text)
    project.check(PATHS)
    return project


def interrupted_check(rng, project):
    polls = iter(range(rng.randrange(12)))

    def poll():
        if next(polls, None) is None:
            raise Cancelled

    with contextlib.suppress(Cancelled):
        project.check(rng.sample(PATHS, rng.randint(1, len(PATHS))), poll)


@pytest.mark.parametrize("files", [FILES, EXTENDED_FILES])
def test_the_starting_point_has_no_errors(files):
    assert not start(files).failed


@pytest.mark.parametrize(("name", "old", "new"), CHANGES)
def test_a_changed_meaning_reaches_the_importers_and_can_be_undone(name, old, new):
    project = start(EXTENDED_FILES)
    before = list(answers(project))
    changed = EXTENDED_FILES | {name: EXTENDED_FILES[name].replace(old, new, 1)}
    for texts, expected in ((changed, list(answers(start(changed)))), (EXTENDED_FILES, before)):
        project.set_buffer(path_of(name), texts[name])
        project.check(PATHS)
        assert list(answers(project)) == expected
        assert bool(project.module(path_of("main")).faulty) == (texts is changed)


@pytest.mark.parametrize(
    ("name", "old", "new", "checks"),
    [
        ("logic", "infixl 7", "infixl  7", 1),
        ("logic", "suc k ➔ even k", "suc j ➔ even j", 1),
        ("lists", "(label: A)", "(label : A)", 1),
        ("lists", "both p", "both (p)", 1),
        ("lists", "variable m: Nat.", "variable k: Nat.\nvariable m: Nat.", 1),
        ("main", "≃⟨ β ⟩", "≃⟨ ς β ⟩", 1),
        # Itself and its two users, which keep their meaning.
        ("lists", "variable n: Nat", "variable n : Nat", 3),
        # Itself, the import, and the two declarations that use it.
        ("lists", "infixr 5", "infixr 3", 4),
    ],
)
def test_an_edit_among_the_conveniences_checks_only_what_it_must(name, old, new, checks):
    project = start(EXTENDED_FILES)
    before = sum(each.checks for each in project.modules.values())
    changed = EXTENDED_FILES | {name: EXTENDED_FILES[name].replace(old, new, 1)}
    project.set_buffer(path_of(name), changed[name])
    project.check(PATHS)
    assert not project.failed
    assert list(answers(project)) == list(answers(start(changed)))
    assert sum(each.checks for each in project.modules.values()) - before == checks


TT, FF = FILES["logic"].splitlines(keepends=True)[3:5]


@pytest.mark.parametrize(
    "versions",
    [[FF, TT + FF], [TT.replace("tt", "t") + FF, TT + FF], [FF + TT]],
    ids=["deleted and put back", "renamed and renamed back", "moved"],
)
def test_importers_get_names_in_the_order_of_the_text_and_not_of_the_edits(versions):
    """Completion and the prover go by that order."""
    project = start(FILES)
    for version in versions:
        texts = FILES | {"logic": FILES["logic"].replace(TT + FF, version)}
        project.set_buffer(path_of("logic"), texts["logic"])
        project.check(PATHS)
    assert list(answers(project)) == list(answers(start(texts)))


@pytest.mark.parametrize(
    ("files", "seed"),
    [*((FILES, seed) for seed in range(10)), *((EXTENDED_FILES, seed) for seed in range(4))],
)
def test_random_edits_give_the_answers_of_a_fresh_start(files, seed):
    rng = random.Random(seed)
    texts = dict(files)
    project = start(texts)
    for _ in range(25):
        for _ in range(rng.choice((1, 1, 2, 3))):
            name = rng.choice(list(files))
            texts[name] = files[name] if rng.random() < 0.35 else edited(rng, texts[name])
            project.set_buffer(path_of(name), texts[name])
            if rng.random() < 0.5:
                interrupted_check(rng, project)
        project.check(PATHS)
        for incremental, fresh in zip(answers(project), answers(start(texts)), strict=True):
            assert incremental == fresh, texts
        assert all(
            any(found.is_error for found in diagnostics(project, each)) == (each in project.failed)
            for each in project.modules.values()
        )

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
SNIPPETS = [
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
            )
            return text.replace(old, new, 1)
    return "".join(lines)


def answers(project):
    """Every diagnostic, and all that hover and go-to-definition are made from."""
    for path in PATHS:
        module = project.module(path)
        yield diagnostics(project, module), module in project.failed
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


def test_the_starting_point_has_no_errors():
    assert not start(FILES).failed


@pytest.mark.parametrize("seed", range(10))
def test_random_edits_give_the_answers_of_a_fresh_start(seed):
    rng = random.Random(seed)
    texts = dict(FILES)
    project = start(texts)
    for _ in range(25):
        for _ in range(rng.choice((1, 1, 2, 3))):
            name = rng.choice(list(FILES))
            texts[name] = FILES[name] if rng.random() < 0.35 else edited(rng, texts[name])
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

"""How much work an edit causes."""

import pytest

from cedille.project.diagnostics import diagnostics
from cedille.project.project import Cancelled
from cedille.project.settings import Limits
from tests.support.checking import load, path_of

BASE = """module base (A: ★) .
-- The booleans.
Bool ◂ ★ = ∀ X: ★. X ➔ X ➔ X .
tt ◂ Bool = Λ X. λ a. λ b. a .
ff ◂ Bool = Λ X. λ a. λ b. b .
not ◂ Bool ➔ Bool = λ c. c ff tt .
data Box : ★ = box : A ➔ Box .
lemma ◂ {not tt ≃ ff} = β .
corollary ◂ {ff ≃ not tt} = ς lemma .
unrelated ◂ A ➔ A = λ a. a .
"""
MAIN = """module main .
import base ·(∀ X: ★. X) .
again ◂ {not tt ≃ ff} = lemma .
same ◂ Bool ➔ Bool = λ c. c .
unbox ◂ Box ➔ ∀ X: ★. X = λ b. σ b { box a ➔ a } .
"""
LOOP = "loop ◂ {(λ x. x x) (λ x. x x) ≃ λ x. x} = β .\n"


class Editor:
    def __init__(self, main=MAIN, limits=None):
        self.project, self.main = load(main, limits, base=BASE)

    def edit(self, name, old, new, **options):
        """How many declarations were parsed, and how many checked, in all modules together."""
        text = self.project.module(path_of(name)).text
        assert old in text
        before = self.work()
        self.project.set_buffer(path_of(name), text.replace(old, new, 1))
        self.project.check([path_of("main")], **options)
        return tuple(after - each for after, each in zip(self.work(), before, strict=True))

    def work(self):
        modules = self.project.modules.values()
        return sum(each.document.parsed for each in modules), sum(each.checks for each in modules)

    def codes(self, name):
        return [each.code for each in diagnostics(self.project, self.project.module(path_of(name)))]


@pytest.mark.parametrize(
    ("old", "new", "work"),
    [
        ("= β .", "= ς ς β .", (1, 1)),
        ("λ c. c ff tt", "λ c. c ·Bool ff tt", (1, 1)),
        ("Bool ◂ ★ =", "Bool : ★ =", (1, 1)),
        ("= box :", "= | box :", (1, 1)),
        ("(A: ★)", "(A : ★)", (1, 1)),
        ("The booleans", "Truth values", (0, 0)),
        ("module", "{- A comment. -}\n\nmodule", (0, 0)),
        ("unrelated", "\n\n\nunrelated", (0, 0)),
    ],
)
def test_an_edit_that_keeps_the_meaning_stays_in_its_declaration(old, new, work):
    editor = Editor()
    assert editor.edit("base", old, new) == work
    assert editor.codes("base") == editor.codes("main") == []


def test_breaking_and_mending_a_proof_checks_it_alone_and_reaches_the_importer():
    editor = Editor()
    assert editor.edit("base", "= β .", "= β<tt> .") == (1, 1)
    assert (editor.codes("base"), editor.codes("main")) == (["type"], ["import"])
    assert editor.edit("base", "= β<tt> .", "= β .") == (1, 1)
    assert editor.codes("base") == editor.codes("main") == []


def test_a_new_erasure_checks_its_users_and_no_others():
    editor = Editor()
    # not, lemma, corollary; then the import, and again.
    assert editor.edit("base", "c ff tt", "c tt ff") == (1, 5)
    assert editor.codes("base") == ["conversion"]


def test_a_name_that_failed_to_resolve_is_a_dependency():
    editor = Editor(MAIN + "later = missing .\n")
    assert editor.codes("main") == ["scope"]
    assert editor.edit("main", "later", "missing = tt .\nlater") == (1, 2)
    assert editor.codes("main") == []


def test_moving_a_definition_below_its_user_is_noticed():
    editor = Editor(MAIN + "first = tt .\nsecond = first .\n")
    editor.edit("main", "first = tt .\nsecond = first .", "second = first .\nfirst = tt .")
    assert editor.codes("main") == ["scope"]


def test_the_work_does_not_grow_with_the_module():
    proofs = "".join(f"proof{n} ◂ {{not tt ≃ ff}} = β .\n" for n in range(500))
    assert Editor(MAIN + proofs).edit(
        "main", "proof250 ◂ {not tt ≃ ff} = β", "proof250 ◂ {not tt ≃ ff} = ε β"
    ) == (1, 1)


def test_a_quick_pass_leaves_a_loop_unfinished_and_checks_what_follows():
    editor = Editor(limits=Limits(steps=300_000))
    editor.edit("main", "again", LOOP + "wrong = nothing .\nagain", quick=True)
    assert editor.main in editor.project.unfinished
    assert editor.codes("main") == ["scope"]
    before = editor.work()
    editor.project.check([path_of("main")])
    assert editor.work() == (before[0], before[1] + 1)
    assert editor.main not in editor.project.unfinished
    assert editor.codes("main") == ["limit", "scope"]


def test_cancelling_stops_a_conversion_and_loses_nothing():
    editor = Editor(limits=Limits(steps=10**12))
    polls = []

    def poll():
        polls.append(None)
        if len(polls) > 20:
            raise Cancelled

    with pytest.raises(Cancelled):
        editor.edit("main", "again", LOOP + "again", poll=poll)
    assert editor.edit("main", "(λ x. x x) (λ x. x x)", "λ y. y") == (1, 1)
    assert editor.codes("main") == []


def test_an_edit_does_not_walk_a_shared_type_as_a_tree():
    twice = "twice ◂ ∀ A: ★. A ➔ ∀ X: ★. (A ➔ A ➔ X) ➔ X = Λ A. λ a. Λ X. λ k. k a a .\n"
    editor = Editor(f"{MAIN}{twice}huge = {'twice (' * 60}tt{')' * 60} .\n")
    assert editor.edit("main", "huge =", "huge  =") == (1, 1)
    assert editor.codes("main") == []


@pytest.mark.parametrize("body", ["(" * 50_000, "tt " + "(tt) " * 10_000], ids=["recovery", "parse"])
def test_cancelling_stops_the_reading_of_one_huge_declaration(body):
    editor = Editor(limits=Limits(nesting=100))
    polls = iter(range(10))

    def poll():
        if next(polls, None) is None:
            raise Cancelled

    with pytest.raises(Cancelled):
        editor.edit("main", "again", f"huge = {body} .\nagain", poll=poll)
    assert editor.main.text == MAIN

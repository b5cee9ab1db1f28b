"""Trying a candidate as an expression, a declaration, a module and a project."""

import pytest

from cedille.core.budget import Budget
from cedille.editing.trying import ModuleCopy, Sandbox, try_declaration, try_expression
from cedille.editing.vocabulary import Vocabulary
from cedille.project.settings import Limits
from cedille.syntax import surface
from tests.support.actions import BOOL, NAT, Buffer

TEXT = f"module main.\n{NAT}{BOOL}f ◂ Nat ➔ Nat = λ n. ●.\nlater = zero."


@pytest.fixture
def module(tmp_path):
    return Buffer(tmp_path / "main.ced").set(TEXT).module


def declared(module, text, assumed=(), steps=100_000, **options):
    return try_declaration(module, module.units[3], text, Budget(steps), dict(assumed), **options)


def test_an_expression_is_tried_against_a_goal_in_its_context(module):
    unit = module.units[3]
    [hole] = [entry for node, entry in unit.checked.trace.entries.items() if isinstance(node, surface.Hole)]
    here = Vocabulary(module, unit, hole.context, Budget())
    texts = ["true", "suc n", "suc (", "later", "suc ●"]
    assert [text for text in texts if try_expression(here, text, hole.goal)] == ["suc n", "suc ●"]


def test_a_declaration_sees_what_is_above_it_and_what_is_assumed(module):
    assert [each.code for each in declared(module, "g = suc later.").faults] == ["scope"]
    one = declared(module, "one = suc zero.").checked.defines
    assert declared(module, "g = suc one.", one).faults == []
    assert "one" not in module.names(len(module.units))


@pytest.mark.parametrize("text", ["", "g = zero. h = zero.", "g = zero", "import other."])
def test_only_one_whole_declaration_is_tried(module, text):
    assert declared(module, text) is None


def test_a_declaration_may_be_half_typed_where_that_is_expected(module):
    assert [each.code for each in declared(module, "g ◂ Nat = true", broken_at=14).faults] == ["type"]


def test_a_check_that_does_not_finish_is_no_trial(module):
    assert declared(module, "_ ◂ {(λ x. x x) (λ x. x x) ≃ zero} = β.", steps=1_000) is None


def test_a_copy_leaves_its_module_alone(module):
    copy = ModuleCopy(module, Limits())
    copy.try_text(TEXT.replace("●", "n"), lambda: None)
    assert not copy.faulty
    assert module.text == TEXT and module.faulty


def test_a_project_fails_at_the_first_error_that_its_paths_rest_on():
    texts = {"a.ced": f"module a. {NAT}", "b.ced": "module b. import sub/c.", "sub/c.ced": "module c. x = y."}
    assert Sandbox(texts, Limits()).first_error(["a.ced"], lambda: None) is None
    path, error = Sandbox(texts, Limits()).first_error(texts, lambda: None)
    assert (path, error.code) == ("sub/c.ced", "scope")

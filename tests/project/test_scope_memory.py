"""What is worked out from the names above a place is kept only while they stay."""

import pytest

from cedille.analysis.lexical import comment_at
from cedille.project.project import Project

ABOVE = "module m.\nT ◂ ★ = ∀ X: ★. X ➔ X.\na ◂ T = Λ X. λ x. x.\n"
BELOW = "b = a.\nc = b.\n"


@pytest.fixture
def check(tmp_path):
    project, path = Project(), str(tmp_path / "m.ced")

    def checked(text):
        project.set_buffer(path, text)
        return project.check([path])[-1]

    return checked


@pytest.mark.parametrize("below", ["b = a a.\nc = b.\n", "b = a.\nnew = a.\nc = b.\n", "b = (\nc = a.\n"])
def test_an_edit_below_keeps_the_names(check, below):
    names = check(ABOVE + BELOW).names(3)
    assert check(ABOVE + below).names(3) is names


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("a ◂", "d ◂", ["T", "d"]),
        ("\nT ◂", "\nU ◂ ★ = ★.\nT ◂", ["T", "U"]),
        ("a ◂ T = Λ X. λ x. x.\n", "", ["T", "b"]),
    ],
)
def test_an_edit_above_changes_them(check, old, new, expected):
    check(ABOVE + BELOW).names(3)
    assert sorted(check(ABOVE.replace(old, new) + BELOW).names(3)) == expected


@pytest.mark.parametrize(
    ("text", "span"), [("{- a\n‸b\nc -} ", (0, 11)), ("-- a‸ b\n", (0, 6)), ("‸\n-- a\n", None)]
)
def test_a_comment_is_found_without_reading_past_its_line(check, text, span):
    assert comment_at(check(text.replace("‸", "") + ABOVE), text.index("‸")) == span

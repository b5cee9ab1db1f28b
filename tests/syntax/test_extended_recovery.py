"""Extended declarations while they are typed: their repair, their names, and parsing only what changed."""

from random import Random

import pytest

from cedille.judging.declarations import declared_names
from cedille.project.depth import make_room
from cedille.syntax import extended_tokens, lookahead, recovery
from cedille.syntax.mark import MARK
from cedille.writing.formatting.layout import parsed
from tests.syntax.test_lookahead import shape

DECLARATIONS = [
    "variable m n: Row A k.",
    "infixr 5 ++ = append.",
    "data Point (A: ★): ★ = point (across: F (A)) (same: Π a: A. {a ≃ a}).",
    "data Tree (A: ★): ★ =\n  | node: Forest ➔ Tree\n& Forest: ★ =\n  | none: Forest\n  | one: Forest.",
    "opaque ev : T\n  | x ∷ xs ➔ od xs + 1\n& od : U\n  | _, 0 ➔ ev nil.",
    "sum : T\n  = [go : U | a ∷ s ➔ a * go s | _ ➔ 0] - [two a b = p] - μ r. s { x ∷ _ ➔ go a }.",
    "law : Holds {a ≃ b}\n  | e ➔ { a + 0 ≃⟨ ρ e - β ⟩ b ≃⟨ f ({b ≃⟨ ● ⟩ c}) ⟩ c }.",
    "variable : T = infixl 1.",
]
SLIPS = ("&", "\n& ", ".", ". ", "{", "}", "≃", "≃⟨", "⟩", "[", "=", "+", " ≡ ", "{-", "-}", "--", "\n", "λ")


def opening(text):
    return text[:12]


@pytest.mark.parametrize("text", DECLARATIONS, ids=opening)
def test_the_names_of_a_broken_declaration_are_those_of_the_whole_one(text):
    [piece] = parsed(text, extended=True).pieces
    assert sorted(recovery.names_defined(text[:-1])) == sorted(name for name, _ in declared_names(piece.tree))


@pytest.mark.parametrize("text", [DECLARATIONS[0], *DECLARATIONS[2:]], ids=opening)
def test_each_half_of_a_declaration_is_one_piece_and_is_repaired(text):
    ends = [token.end() for token in recovery.scan(text, 0)][1:-1]
    for typed in (text[:end] for end in ends if not text[:end].endswith("≃")):
        piece, following = parsed(f"{typed}\ninfix 1 % = z.", extended=True).pieces
        assert (piece.text, following.failure) == (typed, None)
        assert piece.tree, typed
        assert "nothing more" not in piece.failure.message


def pieces(document):
    return [
        (start, each.text, shape(each.tree), each.reach, repr(each.failure))
        for start, each in zip(document.starts, document.pieces, strict=True)
    ]


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_give_the_pieces_of_a_fresh_parse(seed):
    random = Random(seed)
    for _ in range(20):
        document = parsed("\n".join([MARK, *random.sample(DECLARATIONS, 6)]))
        for _ in range(6):
            text = document.text
            at = random.choice([random.randrange(len(text)), *(each for each in document.starts[1:2])])
            end = at + random.choice((0, 0, 1, 1, 8))
            document.update(text[:at] + random.choice(("", random.choice(SLIPS))) + text[end:])
            assert pieces(document) == pieces(parsed(document.text)), (text, document.text)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("x + ", ""),
        ("x ≡ ", " +"),
        ("f {a ≃ ", "}"),
        ("f {", " ≃ a}"),
        ("f {", ""),
        ("{a ≃⟨ ", " ⟩ b}"),
        ("σ x { c ➔ ", "}"),
        ("{y = ", "} - y"),
        ("[c y = ", "] - y"),
        ("[", ", y]"),
    ],
)
def test_parsing_takes_linear_work(before, after, monkeypatch):
    steps, scan = [], extended_tokens._in_braces

    class Counted(lookahead.Attempt):
        def __setattr__(self, name, value):
            steps.append(name)
            super().__setattr__(name, value)

    def work(depth):
        steps.clear()
        parsed(f"a = {before * depth}x{after * depth}.", extended=True)
        return len(steps)

    make_room(1_000)
    monkeypatch.setattr(lookahead, "Attempt", Counted)
    monkeypatch.setattr(extended_tokens, "_in_braces", lambda *given: steps.append(given) or scan(*given))
    assert work(80) < 2.3 * work(40)

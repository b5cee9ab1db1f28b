"""Random declarations with random white space and comments, and the work that big ones take."""

import re
import sys
from random import Random

import pytest

from cedille.project.depth import make_room
from cedille.syntax.mark import MARK
from cedille.syntax.recovery import scan
from cedille.writing.formatting import format_declarations
from cedille.writing.formatting.layout import edited, failures, format_edits, parsed, same_tree

# A capital stands for one of its forms. The first form of each ends the recursion.
FORMS = {
    "D": "n = E .|n ◂ E = E .|opaque n : E = E .|module a/b P P .|import public ../a as n A A .|𝒌k P = E ."
    "|data n P : E = n : E ! n ◂ E .|data n ◂ E = ! n : E .|data n : E = ! .",
    "P": "( n : E )|{ _ ◂ E }",
    "E": "n|O A|O A A A|O ➔ E|O ➾ E|λ n . E|Λ _ . E|Π n : E . E|∀ n : E . E|ι n : E . E|{ E ≃ E }|O λ n . E"
    "|[ n = E ] - E|{ n ◂ E = E } - E|ρ n - E|ρ + < 1 02 > ( E ) @ n . { E ≃ E } - E|χ - E|χ ( E ) - E"
    "|δ - E|δ n - E|φ n - ( E ) {! E !}|φ n - n { E }|θ < n n > n A|θ + n|open n - E|n ( n ( n ( E ) ) )",
    "A": "n|O|- O|· n|· ( E )",
    "O": "n|●|★|( E )|( E ) .1 .2|ς O|εl- O|ε O|β < E > { E }|β|[ E , E ]|[ E , E @ n . n ]"
    "|μ n . n @ ( E ) { ! C ! C }|σ < E > n { C }|μ' n { C ! C ! C }|σ n { }|σ n { ! }",
    "C": "n ➔ E|n n - n · n _ ➔ E",
}
EXTENDED_FORMS = {
    **FORMS,
    "D": FORMS["D"]
    + "|n : E ! K .|opaque n ◂ E ! K ! K ! K ." * 4
    + "|variable n _ n : E .|infixr 5 ∷ = n .|opaque n : E ! K & n ◂ E ! K ! K & n = E ."
    + "|data n P : E = n ( n : E ) ( _ ◂ E ) .|data n P : E = n : E & n ◂ E = ! & n : E = ! n : E ! n : E .",
    "E": FORMS["E"]
    + "|λ n _ n . E|Π n n : E . E|ρ n @ n . ∀ n n : n . n - E"
    + "|O + O A ≤ O|O ∘ λ n . E|O × O ➔ E|[ n : E ! K ! K ] - E|{ n ◂ E ! K } - E|[ n n ( Q ) = E ] - E"
    + "|{ E ≃⟨ E ⟩ E }|{ E ≃⟨ E ⟩ E ≃⟨ E ⟩ E }|ρ n @ n . n * n - E",
    "A": FORMS["A"] + "|- _|- 12|{ E ≃ E }",
    "O": FORMS["O"] + "|007|σ n : O , O { K ! K }|σ n { ! K }|σ n , n { }|μ n . n { n ∷ _ ➔ E ! C }",
    "K": "Q ➔ E|Q , Q , Q ➔ E",
    "Q": "n|_|3|( Q )|n - n · _ ( Q ) 0|n ( n ( n ( Q ) ) )|n ∷ ( Q ) ++ _",
}
NAMES = ("x", "f'", "a-", "aRatherLongName")
SPACES = (" ", "  ", "\n", "\n\t", "\n      ")
KEPT = (" -- c%\n", "\n-- c%\n", " {- c% -} ", "\n{- c% -}\n", "\n{- c% -} ", " {- c%\n  {- -} -} ", "\n\n\n")


def tokens(random, forms, form, depth):
    for word in form.split():
        if word in forms:
            choices = forms[word].split("|")
            yield from tokens(
                random, forms, random.choice(choices) if depth else choices[0], max(depth - 1, 0)
            )
        elif word == "n":
            yield random.choice(NAMES)
        else:
            yield word.replace("!", "|")


def spellings(seed, extended=False):
    """Two texts with the same tokens, comments and blank lines."""
    random = Random(seed)
    forms, mark = (EXTENDED_FORMS, MARK + "\n") if extended else (FORMS, "")
    words, rate = list(tokens(random, forms, "D D D", 6)), random.choice((0, 0.03, 0.3))
    kept = [random.choice(KEPT).replace("%", str(i)) * (random.random() < rate) for i in range(len(words))]
    for _ in range(2):
        gaps = (each + " " * random.randrange(3) if each else random.choice(SPACES) for each in kept)
        yield mark + "".join(word + gap for word, gap in zip(words, gaps, strict=True))


def comments(text):
    """Each with whether it starts its line."""
    return [(bool(each[1]), each[2]) for each in re.finditer(r"(\n\s*)?((?:--|\{-) c\d+)", text)]


@pytest.mark.parametrize("seed", range(0, 450, 50))
def test_only_white_space_changes_and_it_depends_on_nothing_else(seed):
    for each in range(seed, seed + 50):
        text, other = spellings(each, extended=each >= 300)
        result = format_declarations(text)
        pairs = zip(parsed(text).pieces, parsed(result).pieces, strict=True)
        assert all(same_tree(before.tree, after.tree) for before, after in pairs)
        assert "".join(result.split()) == "".join(text.split())
        assert comments(result) == comments(text)
        assert result.count("\n\n") == len(re.findall(r"\n\s*\n", text.strip()))
        assert not re.search(r"[ \t]\n", result)
        assert format_declarations(other) == format_declarations(result) == result


def test_a_text_with_a_token_missing_keeps_what_does_not_parse():
    broken = 0
    for seed in range(60):
        text = format_declarations(next(spellings(seed))).replace(" = ", "  =  ")
        token = Random(seed).choice(list(scan(text, 0)))
        document = parsed(text[: token.start()] + text[token.end() :])
        result = edited(document.text, format_edits(document))
        assert all(piece.text in result for piece in document.pieces if piece.failure)
        assert not format_edits(parsed(result))
        broken += any(failures(document))
    assert broken > 30


@pytest.mark.parametrize(
    ("left", "right"), [("a = f -x.", "a = f x."), ("a = f x.", "a = f x y."), ("a = x.", "a = (x).")]
)
def test_trees_that_differ(left, right):
    assert not same_tree(parsed(left).pieces[0].tree, parsed(right).pieces[0].tree)


def work(text):
    """The lines of Python that run, and the length of the result."""
    lines = 0

    def count(frame, event, argument):
        nonlocal lines
        lines += 1
        return count

    usual = sys.gettrace()
    sys.settrace(count)
    try:
        result = format_declarations(text)
    finally:
        sys.settrace(usual)
    return lines, len(result)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("(", ")"),
        ("suc (", ")"),
        ("f (g (λ x. ", ")) y"),
        ("λ x. Π y: A. B ➔ ", ""),
        ("Π x: ", ". A"),
        ("ρ e - -- why\n[x = y] - ", ""),
        ("σ n { a ➔ b | c ➔ ", " }"),
        ("[a, ", "]"),
        ("", ".1"),
        ("", " x {- c -}"),
        ("", ". a = x"),
    ],
)
def test_work_and_output_are_linear(before, after):
    make_room(10_000)
    texts = [f"a = {before * size}x{after * size}." for size in (100, 200, 400)]
    format_declarations(texts[0])  # the grammar is loaded once
    for small, middle, large in zip(*map(work, texts), strict=True):
        assert large - middle <= 2.1 * (middle - small)

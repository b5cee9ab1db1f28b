"""Definition, references, highlights and rename in extended files."""

import pytest
from lsprotocol import types as lsp

from tests.server.test_definition import destination
from tests.server.test_references import references
from tests.server.test_rename import expected, refusal, renamed
from tests.support.snippets import EXTENDED, NAT, bracketed, plain, uncursored

TREE = "data T: ★ = ⟦leaf⟧: T | fork: T ➔ T ➔ T.\n"
PLUS = "plus : Nat ➔ Nat ➔ Nat | 0, b ➔ b | suc a, b ➔ suc (plus a b).\n"
SEQ = "data Seq: ★ = end: Seq | more: Nat ➔ Seq ➔ Seq.\n"
DUO = "data Duo: ★ = duo (left: Nat) (right: Nat).\n"
# In each, the first mention is the one that declares.
MENTIONS = [
    "f : Nat ➔ Nat ➔ Nat | suc (suc ⟦k⟧), _ ➔ suc ⟦‸k⟧ | k, _ ➔ k.",
    "f : Nat ➔ Nat | ⟦one⟧ ➔ σ ⟦‸one⟧ { 0 ➔ ⟦one⟧ | suc one ➔ one }.",
    "f : Nat ➔ Nat | n ➔ σ n { zero ➔ n | ⟦‸other⟧ ➔ ⟦other⟧ }.",
    "f : Nat ➔ Nat = λ n. σ n { zero ➔ n | ⟦‸other⟧ ➔ ⟦other⟧ }.",
    "f : ∀ n: Nat. Vec ·Nat n ➔ Nat | cons -⟦m⟧ _ xs ➔ f -⟦‸m⟧ xs | nil ➔ 0.",
    "⟦f⟧ : Nat ➔ Nat | 0 ➔ 0 | 1 ➔ [f = 1] - f | suc k ➔ ⟦‸f⟧ k. g = ⟦f⟧ 2.",
    "f : ∀ A ⟦B⟧: ★. A ➔ ⟦B⟧ ➔ ⟦B⟧ | _, b ➔ id ·⟦‸B⟧ b.",
    "f : Nat ➔ (∀ ⟦A⟧: ★. ⟦A⟧ ➔ ⟦A⟧) | _ ➔ id ·⟦‸A⟧.",
    "⟦A⟧ : ★ = Nat. f : Nat ➔ Nat ➔ ∀ A: ★. A ➔ A | _ ➔ λ n: ⟦‸A⟧. id.",
    "⟦n⟧ = 2. f : Π n: Nat. Nat | _ ➔ ⟦‸n⟧.",
    "f : Nat ➔ Nat = λ e. σ ⟦e⟧: (isZero e) { tt ➔ ρ ⟦‸e⟧ - 0 | _ ➔ ρ ⟦e⟧ - 1 }.",
    "f : Nat ➔ Nat ➔ Nat = λ a ⟦b⟧. suc ⟦‸b⟧.",
    "⟦N⟧ : ★ = Nat. F : ★ = Π a b c: ⟦‸N⟧. ⟦N⟧.",
    TREE + "f : T ➔ T | fork (fork ⟦‸leaf⟧ _) ⟦leaf⟧ ➔ ⟦leaf⟧ | t ➔ t.",
    TREE + "f : T ➔ T | t ➔ σ t { fork ⟦leaf⟧ r ➔ ⟦‸leaf⟧ | _ ➔ t }.",
    TREE + "f : T ➔ T | t ➔ σ t { fork ⟦leaf⟧ r ➔ ⟦‸leaf⟧ | ⟦leaf⟧ ➔ t | fork l r ➔ l }.",
    plain(TREE) + "f : T ➔ T = λ t. σ t { fork ⟦leaf⟧ r ➔ ⟦‸leaf⟧ | leaf ➔ leaf }.",
    plain(TREE) + "f : T ➔ T | t ➔ μ r. t { fork ⟦leaf⟧ _ ➔ r ⟦‸leaf⟧ | leaf ➔ leaf }.",
    "⟦next⟧ : Nat ➔ Nat ➔ Nat | a, _ ➔ a. infixl 6 + = ⟦‸next⟧. two = ⟦next⟧ 1 1 + 1.",
    SEQ + "infixr 5 ∷ = more. f : Seq ➔ Nat | ⟦x⟧ ∷ _ ∷ _ ➔ ⟦‸x⟧ | _ ➔ 0.",
    SEQ + "infixr 5 ∷ = more. f : Seq ➔ Nat = λ s. μ r. s { end ➔ 0 | x ∷ ⟦t⟧ ➔ r ⟦‸t⟧ }.",
    "data R: ★ = r (⟦size⟧: Nat) (items: Vec Nat ⟦‸size⟧). f : R ➔ Nat | x ➔ ⟦size⟧ x.",
    "data R: ★ = r (⟦size⟧: Nat) (items: Vec Nat ⟦size⟧). f : R ➔ Nat | r size _ ➔ size. g = ⟦‸size⟧.",
    DUO + "f : Duo ➔ Nat | duo ⟦left⟧ _ ➔ ⟦‸left⟧.",
    "data A (⟦X⟧: ★): ★ = a: B ➔ A & B: ★ = b: ⟦‸X⟧ ➔ B.",
    "data A: ★ = a: A & ⟦B⟧: ★ = b: A ➔ ⟦B⟧. F : ★ = ⟦‸B⟧.",
    "data A: ★ = a: B ➔ A & B: ★ = ⟦b⟧: B. f : A ➔ Nat | a ⟦‸b⟧ ➔ 0.",
    "⟦f⟧ : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g k & g : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ ⟦‸f⟧ k. h = ⟦f⟧.",
    "variable m ⟦n⟧: Nat. variable v: Vec Nat ⟦n⟧. f : {v ≃ v} ➔ Nat | _ ➔ (Λ k: Nat. 0) -⟦‸n⟧.",
    "variable ⟦n⟧: Nat. f : Vec Nat ⟦‸n⟧ ➔ Vec Nat ⟦n⟧ = id ·(Vec Nat ⟦n⟧). g : Nat ➔ Nat | n ➔ n.",
    "variable ⟦‸n⟧: Nat. data D: Nat ➔ ★ = d: D ⟦n⟧. n = 1. e : D n = d.",
    "f : Nat = [⟦go⟧ : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ ⟦‸go⟧ k] - ⟦go⟧ 2.",
    "f : Nat = [go : ∀ ⟦X⟧: ★. ⟦X⟧ ➔ ⟦X⟧ | x ➔ id ·⟦‸X⟧ x] - go 2.",
    DUO + "f : Nat ➔ Nat | a ➔ [duo ⟦a⟧ b = duo a a] - ⟦‸a⟧.",
    "f : Π n: Nat. {n ≃ 0} ➔ {0 ≃ n} | n, ⟦e⟧ ➔ {0 ≃⟨ ς ⟦‸e⟧ ⟩ n ≃⟨ β ⟩ n}.",
    "f : Nat ➔ Nat\n  | suc ⟦k⟧ ➔ suc (⟦‸k⟧",
    "variable m ⟦n⟧: Nat ).\ne : {⟦‸n⟧ ≃ m} = β.",
    "data R: ★ = r (⟦size⟧: Nat) (items: Vec Nat ⟦size⟧)).\nf = ⟦‸size⟧.",
    "f : Nat ➔ Nat | 0 ➔ ) | suc k ➔ g k & g : Nat ➔ Nat | 0 ➔ 0 | suc ⟦k⟧ ➔ f ⟦‸k⟧.",
    "data A: ★ = a: (A ➔ A & ⟦B⟧: ★ = b: A ➔ ⟦‸B⟧.",
    "⟦f⟧ : Nat ➔ Nat\n  | 0 ➔ ⟦‸f⟧ )\n  | suc k ➔ ⟦f⟧ k.",
]


@pytest.mark.parametrize("line", MENTIONS)
async def test_the_mentions_of_a_name(editor, line):
    text = EXTENDED + line
    editor.open(plain(text), nat=NAT)
    assert await references(editor) == {"main": uncursored(text)}
    highlights = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at)
    assert bracketed(editor, [each.range for each in highlights]) == uncursored(text)
    first, closer, rest = uncursored(text).partition("⟧")
    assert await destination(editor) == ("main", first + closer + plain(rest))
    assert await renamed(editor) == {"main": expected(text)}


@pytest.mark.parametrize(
    ("line", "new", "reason"),
    [
        ("f : Nat ➔ Nat | suc ‸k ➔ k | n ➔ n.", "tt", "would become the constructor `tt`"),
        ("f : Nat ➔ Nat = λ n. σ n { zero ➔ n | suc ‸k ➔ k }.", "tt", "would become the constructor"),
        ("data T: ★ = ‸c: T. f : Nat ➔ Nat | n ➔ 0.", "n", "the variable `n` at"),
        ("f : Nat ➔ Nat ➔ Nat | ‸a, b ➔ a.", "b", "would bind `b` twice"),
        ("f : ∀ n: Nat. Vec ·Nat n ➔ Nat | cons -‸m x _ ➔ 0 | _ ➔ 0.", "x", "would bind `x` twice"),
        ("f : Bool ➔ Nat = λ ‸b. σ b { tt ➔ 0 | _ ➔ 1 }.", "tt", "would capture the `tt`"),
        ("f : ∀ ‸n: Nat. Nat ➔ Nat | _ ➔ one.", "one", "would capture the `one`"),
        ("f : Nat ➔ Nat | 0 ➔ 0 | suc ‸k ➔ f k.", "f", "would capture the `f`"),
        ("F : ★ = Π ‸a b: {one ≃ one}. Nat.", "one", "for the names after `a`"),
        ("f : Nat ➔ Nat = λ ‸n. 2.", "suc", "would change the numeral"),
        ("f = λ ‸zero: Nat. 2.", "base", "would change the numeral"),
        ("two = ‸suc one.\nf : Nat ➔ Bool | 3 ➔ tt | _ ➔ ff.", "next", "would change the numeral"),
        ("two = suc ‸zero.\nf = ) 3.", "none", "would change the numeral"),
        (PLUS + "infixl 6 ‸+ = plus.", "and", "is not an operator"),
        (PLUS + "infixl 6 ‸+ = plus.", "→", "is not an operator"),
        ("‸two = 2.", "+", "is not a name"),
        (PLUS + "infixl 6 ‸+ = plus. infixl 7 * = plus.", "*", "would clash"),
        (DUO.replace("left", "‸left"), "right", "would clash"),
        ("data R (n: Nat): ★ = r (‸size: Nat) (items: Vec Nat n).", "n", "would capture the `n`"),
        (DUO + "f : Duo ➔ Nat | d ➔ [duo ‸a b = d] - 0.", "b", "would bind `b` twice"),
        ("data ‸A: ★ = a: A & B: ★ = b: B. C~tag = 1.", "C", "with the `C~tag`"),
        ("variable ‸m n: Nat.", "n", "with the `n`"),
        ("variable ‸n: Nat. f : Vec Nat n ➔ Nat | _ ➔ 0.", "one", "would be captured"),
        ("variable n: Nat. ‸two = 2. f : Vec Nat n ➔ Nat | _ ➔ 0.", "n", "would capture the `n`"),
        ("variable n: Nat. f : Π ‸k: Nat. Vec Nat n ➔ Nat | _, _ ➔ 0.", "n", "would capture the `n`"),
        ("variable ‸n: Nat. f : {n ≃ n} ➔ Nat ➔ Nat | e, suc k ➔ f e k | _, _ ➔ 0.", "f", "is the variable"),
        ("variable X: ★. variable x: X. data D (‸X: ★): ★ = d: {x ≃ x} ➔ D.", "Y", "is the variable `X`"),
        ("variable ‸X: ★. variable x: X. data D (Y: ★): ★ = d: {x ≃ x} ➔ D.", "Y", "is the variable `X`"),
        ("f : Nat ➔ Nat | suc k ➔ g k | 0 ➔ ) & ‸g : Nat ➔ Nat | k ➔ ).", "h", "a syntax error hides"),
        (
            "f : Nat ➔ Nat | 0 ➔ ) | suc k ➔ g k & g : Nat ➔ Nat | k ➔ k.\nx = ‸g.",
            "h",
            "a syntax error hides",
        ),
        ("f : Nat ➔ Nat | 0 ➔ ) | suc k ➔ g k & ‸g : Nat ➔ Nat | k ➔ k.", "h", "a syntax error hides"),
        ("‸n = one.\nf : Nat ➔ Nat ➔ Nat | ) | n, _ ➔ n.", "m", "a syntax error hides"),
    ],
)
async def test_a_rename_that_would_change_a_meaning_is_refused(editor, line, new, reason):
    editor.open(EXTENDED + line, nat=NAT)
    assert reason in await refusal(editor, new)


async def test_a_constructor_is_not_renamed_to_a_variable_of_an_importer(editor):
    user = "{-# extended #-} module user. import main. f : T ➔ T | t ➔ t."
    editor.open("module main. data T: ★ = ‸c: T.", user=user)
    assert "would become the constructor `t`" in await refusal(editor, "t")


async def test_zero_can_be_renamed_while_no_numeral_means_it(editor):
    text = EXTENDED + "f = λ ⟦‸zero⟧: Nat. ⟦zero⟧. two = 2."
    editor.open(plain(text), nat=NAT)
    assert await renamed(editor) == {"main": expected(text)}


async def assert_mentions(editor, new, **marked):
    """References, highlights and rename agree with the marks."""
    others = {name: plain(text) for name, text in marked.items() if name != "main"}
    editor.open(plain(marked["main"]), nat=NAT, **others)
    mentioning = {name: uncursored(text) for name, text in marked.items() if "⟦" in text}
    assert await references(editor) == mentioning
    highlights = await editor.request(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, **editor.at)
    assert bracketed(editor, [each.range for each in highlights]) == mentioning["main"]
    assert await renamed(editor, new) == {name: expected(text, new) for name, text in mentioning.items()}


SUMS = "{-# extended #-} module sums. import nat.\n" + PLUS + "infixl 6 ⟦+⟧ = plus."


@pytest.mark.parametrize(
    "line",
    [
        "import sums. two = 1 ⟦‸+⟧ 1. -- 1 + 1",
        "import sums as S. two = 1 ⟦‸+⟧ S.plus 1 0. e : {1 ⟦+⟧ 0 ≃ 1} = β.",
        "import sums. two = 1 ⟦‸+⟧ 1. infixr 2 + = plus. three = 1 + 2.",
        "import sums. two = 1 ⟦‸+⟧ 1.\nbroken = ) 1 ⟦+⟧ 2 ++ 3.",
    ],
)
async def test_an_imported_operator(editor, line):
    await assert_mentions(editor, "⊕⊕", main=EXTENDED + line, sums=SUMS)
    assert await destination(editor) == ("sums", SUMS)


async def test_an_operator_in_patterns(editor):
    line = "infixr 5 ⟦∷⟧ = more. f : Seq ➔ Nat | x ⟦‸∷⟧ s ➔ μ r. s { end ➔ x | y ⟦∷⟧ _ ➔ y } | _ ➔ 0."
    await assert_mentions(editor, "⊲", main=EXTENDED + SEQ + line)


async def test_variables_and_operators_for_parameters_stay_in_their_file(editor):
    closed = (
        "{-# extended #-} import nat. module closed (f: Nat ➔ Nat ➔ Nat). variable n: Nat. infix 1 + = f."
    )
    main = EXTENDED + "import closed. import sums. two = 1 ⟦‸+⟧ 1."
    await assert_mentions(editor, "⊕", main=main, sums=SUMS, closed=closed)
    main = EXTENDED + "import closed. variable ⟦n⟧: Nat. e : {⟦‸n⟧ ≃ ⟦n⟧} = β."
    await assert_mentions(editor, "k", main=main, closed=closed)


@pytest.mark.parametrize(
    ("line", "joined"),
    [
        (
            "T ◂ ★ = J.⟦A⟧~Fam‸ily J.⟦A⟧~tag. U = J.is/⟦A⟧~Family. V ◂ J.⟦A⟧~Tag = J.B~tag.",
            "data ⟦A⟧: ★ = a: B ➔ ⟦A⟧ & B: ★ = b: B.",
        ),
        ("T ◂ ★ = J.A~Family J.⟦‸B⟧~tag.", "data A: ★ = a: ⟦B⟧ ➔ A & ⟦B⟧: ★ = b: ⟦B⟧."),
        (
            "h = J.⟦‸f⟧. j = J.⟦f⟧~joint. t = J.g~tag.",
            "⟦f⟧ : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ g k & g : Nat ➔ Nat | 0 ➔ 1 | suc k ➔ ⟦f⟧ k.",
        ),
    ],
)
async def test_generated_names_follow_their_member(editor, line, joined):
    main, joined = f"module main. import joined as J. {line}", EXTENDED.replace("main", "joined") + joined
    await assert_mentions(editor, "new", main=main, joined=joined)
    editor.open(expected(main), joined=expected(joined))
    assert await editor.errors() == []

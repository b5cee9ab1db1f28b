r"""twice :: Nat -> Nat := \n -> add n n.     becomes     twice : Nat ➔ Nat = λ n. add n n.

This only proposes texts; `fixes/translate_notation.py` has them checked.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from cedille.analysis.lexical import comments
from cedille.syntax import foreign, tokens
from cedille.syntax.extended_tokens import SYMBOL

_NATIVE = {typo: symbol for symbol, typos in foreign.SYMBOLS.items() for typo in typos}
_WORD = rf"[{tokens.LETTER}𝒌](?>(?:(?!->){tokens.NAME_CHARACTER})*)"
_token = re.compile(
    rf"(?:Type|Set|Sort)(?:[₀-₉*]| [0-9]\b)|\?(?:{_WORD}|_|[0-9]+)|\{{![^!]*!\}}"
    rf"|{'|'.join(map(re.escape, sorted(_NATIVE, key=len, reverse=True)))}"
    rf"|{_WORD}(?:[./]{_WORD})*|\.[0-9]+|\{{\||\|\}}|\S"
)
_operator = re.compile(f"{SYMBOL}+").match
_in_a_pattern = re.compile(rf"[-·_,()0-9]|{SYMBOL}+|{tokens.REFERENCE}").fullmatch
_is_binder = re.compile(rf"{tokens.NAME}|_").fullmatch
_BINDERS = ("λ", "Λ", "Π", "∀", "ι", "μ")
_OPENING, _CLOSING = ("(", "[", "{", "{|"), (")", "]", "}", "|}")
_ARROWS = ("➔", "➾")


@dataclass(slots=True)
class _Token:
    """`gap` is the space and the comments before it."""

    gap: str
    text: str
    is_foreign: bool = False


def translations(text: str, is_defined: Callable[[str], bool]) -> Iterator[str]:
    """The likeliest first. `=>` may be either arrow, and `forall` either quantifier."""
    for arrow, quantifier in product("➾➔", "∀Π"):
        words = _lexed(text, is_defined, arrow)
        _declaration(words)
        index = 0
        while index < len(words):
            index = _binders(words, index, quantifier) or index + 1
        _cases_and_holes(words)
        _equations(words)
        _rewriting_proofs(words)
        yield "".join(each.gap + each.text for each in words).lstrip()


def _lexed(text: str, is_defined: Callable[[str], bool], arrow: str) -> list[_Token]:
    code = text
    for start, end in comments(text):
        code = code[:start] + " " * (end - start) + code[end:]
    words: list[_Token] = []
    position = 0
    while found := _token.search(code, position):
        gap, word, position = text[position : found.start()], found[0], found.end()
        previous = words[-1].text if words else ""
        if foreign.glued_binder(word) and not is_defined(word) and previous not in _BINDERS:
            word, position = word[0], found.start() + 1
        elif "." in word[1:] and not is_defined(word) and not is_defined(word.partition(".")[0] + "."):
            word = word.partition(".")[0]
            position = found.start() + len(word)
        native = _NATIVE.get(word, word)
        if (operator := _operator(code, found.start())) and is_defined(operator[0]):
            word, native, position = operator[0], operator[0], operator.end()
        elif word[0] == "?" or word.startswith("{!"):
            native = "●"
        elif (stem := word.rstrip("₀₁₂₃₄₅₆₇₈₉* 0123456789")) in foreign.WORDS and not is_defined(word):
            native = foreign.WORDS[stem]
        elif native == "➾" != word:
            native = arrow
        joins = (previous in (*_BINDERS, *_ARROWS, ".") and word != "." and previous != "∀") or (
            native in _ARROWS and native != word
        )
        words.append(_Token(gap or " " * joins, native, native != word))
    return words


def _declaration(words: list[_Token]) -> None:
    """`def` before it, Lean's `=` for an equation before `:=`, and the dot after it."""
    if len(words) > 1 and words[0].text in foreign.OPENERS and _is_binder(words[1].text):
        del words[0]
    signs = [words[index] for index in _level(words, 0) if words[index].text == "="]
    if len(signs) > 1 and signs[-1].is_foreign:
        for sign in signs[:-1]:
            sign.text = "≃"
    for index, word in enumerate(words):
        if word.text == "where" and words[0].text in ("module", "data"):
            words[index] = _Token("", ".") if words[0].text == "module" else _Token(word.gap, "=")
    if words and words[-1].text != ".":
        words.append(_Token("", "."))


def _level(words: list[_Token], start: int, step: int = 1) -> Iterator[int]:
    """The tokens from `start` on that are in no further brackets, up to the bracket around them."""
    depth = 0
    for index in range(start, len(words) if step > 0 else -1, step):
        change = step * ((words[index].text in _OPENING) - (words[index].text in _CLOSING))
        if depth == 0 and change <= 0:
            yield index
        depth += change
        if depth < 0:
            return


def _until(words: list[_Token], start: int, stops: tuple[str, ...], step: int = 1) -> int:
    stops += _CLOSING if step > 0 else _OPENING
    found = (index for index in _level(words, start, step) if words[index].text in stops)
    return next(found, len(words) if step > 0 else -1)


def _text(words: list[_Token], index: int) -> str:
    return words[index].text if 0 <= index < len(words) else ""


def _group(words: list[_Token], start: int) -> tuple[list[_Token], list[_Token], int] | None:
    """`(x y : A)` or `{x y : A}`: the names, the classifier, and what follows."""
    colon = start + 1
    while _is_binder(_text(words, colon)):
        colon += 1
    if _text(words, start) not in ("(", "{") or colon == start + 1 or _text(words, colon) != ":":
        return None
    end = _until(words, colon, ())
    return words[start + 1 : colon], words[colon + 1 : end], end + 1


def _binders(words: list[_Token], start: int, quantifier: str) -> int | None:
    """Gives each variable its own binder and its dot. Also reads Agda's `(x : A) → B`."""
    first, index = words[start], start + 1
    symbol = first.text
    if symbol not in _BINDERS[:-1]:
        if _text(words, start - 1) not in (":", "◂", ".", "(", *_ARROWS) or not _group(words, start):
            return None
        symbol, index = "Π", start
    bound: list[tuple[_Token, list[_Token], bool]] = []
    while True:
        if group := _group(words, index):
            bound += [(name, group[1], words[index].text == "{") for name in group[0]]
            index = group[2]
        elif _is_binder(_text(words, index)):
            bound.append((words[index], [], False))
            index += 1
        else:
            break
    if _text(words, index) == ":":
        end = _until(words, index, (".", ",", "="))
        arrows = [each for each in _level(words, index) if words[each].text in _ARROWS]
        arrows = [each for each in arrows if words[each].is_foreign and each < end]
        if arrows and (end >= len(words) - 1 or words[end].text not in (".", ",")):
            end = arrows[0]
        if len(bound) == 1 and _text(words, end) == "." and not (first.is_foreign and symbol == "∀"):
            return None
        bound, index = [(name, kind or words[index + 1 : end], hidden) for name, kind, hidden in bound], end
    if not bound or _text(words, index) not in (".", ",", *_ARROWS):
        return None
    written: list[_Token] = []
    for name, classifier, hidden in bound:
        if not classifier and symbol == "∀":
            classifier = [_Token(" ", "★")]
        own = symbol
        if hidden or (classifier and classifier[-1].text == "★" and symbol != "λ"):
            own = {"λ": "Λ", "Π": "∀"}.get(symbol, symbol)
        elif symbol == "∀":
            own = quantifier
        written += [_Token(" " if written else first.gap, own), _Token(" ", name.text)]
        if classifier:
            written += [_Token("", ":"), _Token(" ", classifier[0].text)]
            written += [_Token(each.gap, each.text) for each in classifier[1:]]
        written.append(_Token("", "."))
    words[start : index + 1] = written
    return start + 2


def _cases_and_holes(words: list[_Token]) -> None:
    """A case's arrow is `➔`, and a `_` that binds nothing is a hole."""
    patterns: set[int] = set()
    for index, word in enumerate(words):
        if word.text in ("{", "|") and words[0].text != "data":
            end = index + 1
            while _in_a_pattern(_text(words, end)):
                end += 1
            if _text(words, end) in _ARROWS:
                words[end].text = "➔"
                patterns.update(range(index, end))
        binds = _text(words, index - 1) in (*_BINDERS, "@") or _text(words, index + 1) in (":", "◂")
        defines = _text(words, index - 1) in ("", "[", "{", "opaque") and _text(words, index + 1) == "="
        if word.text == "_" and not (binds or defines or index in patterns):
            word.text = "●"


def _equations(words: list[_Token]) -> None:
    """An equation has braces, and `≃` between them."""
    for word in [each for each in words if each.text in ("≃", "=")]:
        index = next(at for at, each in enumerate(words) if each is word)
        opening, closing = _until(words, index, (), -1), _until(words, index, ())
        if _text(words, opening) == "{" and _text(words, closing + 1) != "-":
            is_match = any(words[each].text == "➔" for each in _level(words, opening + 1))
            word.text = word.text if is_match else "≃"
        elif word.text == "≃" and _text(words, opening) != "{":
            start = _until(words, index, (".", ":", "◂", "=", *_ARROWS), -1) + 1
            _enclose(words, start, _until(words, index, (".", "=", "|", *_ARROWS)), "{}")


def _rewriting_proofs(words: list[_Token]) -> None:
    """`ρ ς f x - t` is meant as `ρ ς (f x) - t`."""
    for index in reversed(range(len(words))):
        if words[index].text == "ρ":
            start = index + 1
            while _text(words, start) in ("+", "ς"):
                start += 1
            ends = (
                each
                for each in _level(words, start)
                if words[each].text == "@"
                or (words[each].text == "-" and each + 1 < len(words) and words[each + 1].gap)
            )
            end = next(ends, start)
            if end > start + 1 and _is_binder(words[start].text) and words[start + 1].gap:
                _enclose(words, start, end, "()")


def _enclose(words: list[_Token], start: int, end: int, brackets: str) -> None:
    if start < end:
        words.insert(end, _Token("", brackets[1]))
        words.insert(start, _Token(words[start].gap, brackets[0]))
        words[start + 1].gap = ""

"""What to say about a slip in an operator, a chain, a record, or a `variable`, `infix` or `&`."""

from __future__ import annotations

import re

from cedille.syntax import tokens
from cedille.syntax.extended_tokens import SYMBOL

_INFIX = "as in `infixl 6 + = add.`"
_CHAIN = "as in `{a ≃⟨ p ⟩ b ≃⟨ q ⟩ c}`"
_SYMBOLS = "an operator is made of `+ * ^ %` and of mathematical symbols such as `≤`, but not `∀`, `≃` or `→`"

_operator = re.compile(f"{SYMBOL}+").match
_digits = re.compile("[0-9]+").match
_in_infix = re.compile(r"infix[lr]?(?:\s+[^\s:◂=|].*|\s*)", re.S).fullmatch
_before_the_type = re.compile(r"variable(?:\s[^:◂=]*)?").fullmatch
_in_fields = re.compile(rf"[=|]\s*{tokens.WORD}\s*(?:\([^|]*\)\s*)?(?:\(\s*(?:{tokens.WORD}\s*)?)?$").search
_after_a_member = re.compile(rf"&\s*{tokens.WORD}\s*$").search
_chain = re.compile(r"\{[^{}]*≃⟨").match
_in_a_chain = re.compile(r"⟩[^{}]*$").search
_in_a_pattern_let = re.compile(rf"\[\s*{tokens.WORD}\s[^\[\],=]*\S\s*$").search


def diagnosis(text: str, position: int, expected: list[str]) -> tuple[int, int, str] | None:
    """A span and a whole message, for a slip about which what was expected would say little."""
    if "a level from 0 to 9" in expected and (level := _digits(text, position)):
        return *level.span(), f"an operator's level is from 0 to 9, {_INFIX}"
    if "an operator between spaces" in expected or "an arrow" in expected or "`➔`" in expected:
        operator = _operator(text, position)
        after = text[operator.end() : operator.end() + 1] if operator else ""
        if operator and not (text[position - 1].isspace() and after.isspace()):
            symbol = operator[0][:40]
            if "an operator between spaces" in expected:
                return *operator.span(), f"an operator needs a space on each side, {_INFIX}"
            if after in ")]}⟩,.":
                return *operator.span(), f"`{symbol}` needs an operand on each side, as in `a {symbol} b`"
            return *operator.span(), f"an operator needs a space on each side, as in `a {symbol} b`"
    if _chain(text, position):
        return position, position + 1, "here, a chain goes in parentheses, as in `f ({a ≃⟨ p ⟩ b})`"
    return None


def hint(text: str, start: int, position: int, token: str, wanted: str) -> str:
    """What to add to the list of what was expected, in the declaration at `start`."""
    before = text[max(start, position - 200) : position]
    if "an operator" in wanted:
        return f"; {_SYMBOLS}" if token else ""
    if _in_infix(text, start, position) and not re.search(r"[:◂|]", before):
        if wanted == "`.`" and not token:
            return ""
        return f"; an operator is declared with a level, and stands for one name, {_INFIX}"
    if _before_the_type(text, start, position):
        return "; variables are declared with their type, as in `variable m n: Nat.`"
    return (
        _about_members(text.startswith("data", start), before, token, wanted)
        or _about_chains(text, position, before, token, wanted)
        or _about_operators(text, position, before, token, wanted)
    )


def _about_members(is_data: bool, before: str, token: str, wanted: str) -> str:
    if token == "&" and wanted == "a declaration":
        return "; `&` joins a datatype or a definition by clauses to the one above it"
    if token in ("data", "opaque") and before.rstrip().endswith("&"):
        return f"; `{token}` is written once, before the first of those that `&` joins"
    if is_data and token in ("(", "{") and _after_a_member(before):
        return "; the datatypes that `&` joins have the parameters of the first"
    if is_data and _in_fields(before) and ("`(`" in wanted or wanted in ("a name", "`:`")):
        if token in ("{", "-"):
            return "; a field cannot be erased, so give the constructor a type, as in `c: ∀ x: A. D`"
        return "; a constructor has a type, as in `c: A ➔ D`, or fields, as in `c (x: A) (y: B)`"
    if token == "=" and wanted == "`,`" and _in_a_pattern_let(before):
        return "; here, a let goes in parentheses, as in `f ([c x = t] - u)`"
    return ""


def _about_chains(text: str, position: int, before: str, token: str, wanted: str) -> str:
    is_step, behind = text.startswith("≃⟨", position), before.rstrip()
    if wanted == "`⟩`" or (token in ("⟨", "<") and behind.endswith("≃")):
        return f"; the proof of a step goes between `≃⟨` and `⟩`, {_CHAIN}"
    if (token == "⟩" and behind.endswith("⟨")) or (
        token == "≃" and wanted == "`}`" and (is_step or _in_a_chain(before))
    ):
        return f"; each step of a chain has a proof, {_CHAIN}"
    return f"; a chain goes in braces, {_CHAIN}" if is_step else ""


def _about_operators(text: str, position: int, before: str, token: str, wanted: str) -> str:
    if operator := _operator(text, position):
        if wanted in ("an expression", "a pattern"):
            return f"; an operator goes between two operands, as in `a {operator[0][:40]} b`"
        if "`➔`" in wanted:
            return "; the patterns of `μ` do not nest, so bind a variable here and match it with another `σ`"
    return f"; {_SYMBOLS}" if token in ("<", ">", "/") and before.endswith(" ") and "`.`" in wanted else ""

"""Saying what a failed parse expected, in the words of the language."""

from __future__ import annotations

import re

from cedille.syntax import foreign, tokens

# What may start an operand, or go on after one. Saying so would bury what is missing.
_OPERAND = {"`(`", "`[`", "`{`", "`●`", "`★`", "`β`", "`μ`", "`·`", "`{|`", "`<`", "`+`", "`_`", "a name"}
_OPEN_FORMS = {"`ρ`", "`φ`", "`θ`"}
_NEEDS_PARENTHESES = {"ρ", "φ", "χ", "δ", "θ", "∀", "Π", "ι", "λ", "Λ", "open", "close"}
_OWN_SYMBOLS = {*foreign.SYMBOLS, *"∀⟨⟩"}
_equals_in_braces = re.compile(r"\{[^{}]*=[^{}]*\}\s*$")
_one_binder = re.compile(rf"[λΛ]\s+{tokens.WORD}\s+$")
_open_function = re.compile(rf"(λ|\bfun\b|\blambda\b)(?:\s*+(?:{tokens.WORD}|_|\([^()]*\)))+\s*$")
_open_binder = re.compile(r"([∀ΠλΛ])\s[^.=]*$")
_open_case = re.compile(rf"[{{|](?:\s*+[-·]?(?:{tokens.REFERENCE}|_))+\s*$")
_open_clause = re.compile(r"[{|][^{|}➔≃:=]*$")
_open_let = re.compile(rf"[\[{{]\s*(?:{tokens.WORD}|_)\s*$")
_erased_let = re.compile(rf"\{{\s*(?:{tokens.WORD}|_)\s*[=◂][^}}]*\}}\s*-")
_catch_all = re.compile(r"_\s*(?:➔|->|=>|→)")
_foreign_quantifier = re.compile(r"\b(forall|Pi)\s[^.=,]*$")
_foreign_opener = re.compile(rf"(?:\A|[\r\n])({'|'.join(foreign.OPENERS)})\s+$")
_next_token = re.compile(rf"{tokens.WORD}(?:[./]{tokens.WORD})*|\.[0-9]+|.", re.S)
_glued_dot = re.compile(rf"({tokens.WORD})\.({tokens.WORD})")
_glued_binder = re.compile(rf"(?<!{tokens.NAME_CHARACTER})([λΛΠιμ])({tokens.WORD})\s*$")
_ends_in_a_name = re.compile(rf"{tokens.WORD}\Z").search
_glued_classifier = re.compile(rf":[^.=]*?({tokens.WORD})\.({tokens.WORD})")


def explain(
    text: str, origin: int, position: int, expected: list[str], *, is_declaration: bool, extended: bool
) -> tuple[int, int, str]:
    """The span and the message for a parse that got from `origin` no further than `position`."""
    if extended:
        from cedille.syntax import extended_hints, extended_tokens  # a plain file loads none of it
    for wanted, typos in foreign.SYMBOLS.items():
        for typo in typos:
            if extended and typo in extended_tokens.SYMBOLS:
                continue  # it may be the user's operator: see misreading.py
            for start in range(max(0, position - len(typo) + 1), position + 1):
                if text.startswith(typo, start):
                    before = text[max(0, start - 200) : start]
                    return start, start + len(typo), instead(before, wanted, typo, extended)
    if extended and (diagnosis := extended_hints.diagnosis(text, position, expected)):
        return diagnosis
    token = _next_token.match(text, position)
    wanted = "a declaration" if is_declaration and position == origin else _summarise(set(expected) - {""})
    # All else could have stopped here, but for the braces of a `φ` or the end of the text.
    wanted = wanted or ("`{`" if is_declaration or token is None else "the end of the expression")
    found = token[0] if token else ""
    hint = _about_a_name(text[max(0, position - 200) : position], found)
    hint = hint or (extended_hints.hint(text, origin, position, found, wanted) if extended else "")
    hint = hint or _hint(text, position, found, wanted, extended)
    if token is None:
        return position, position, f"expected {wanted}, but the text ends{hint}"
    return position, token.end(), f"expected {wanted}, but found {_describe(token[0])}{hint}"


def instead(before: str, wanted: str, typo: str, extended: bool) -> str:
    if wanted in "➔➾" and (function := _open_function.search(before)):
        return f"Cedille writes `λ x. t`, not `{function[1]} x {typo} t`"
    if wanted == "➾" and (_open_clause if extended else _open_case).search(before):
        wanted = "➔"
    return f"Cedille writes `{wanted}`, not `{typo}`" + ", as in `{a ≃ b}`" * (wanted == "≃")


def _summarise(expected: set[str]) -> str:
    if "an arrow" in expected:
        opens_braces = expected & {"`{`"} if "`<`" not in expected else set()
        expected = (expected - _OPERAND - {"an arrow"}) | opens_braces
    elif "a pattern" in expected and "`●`" not in expected:
        is_whole = "`➔`" in expected or "`)`" in expected
        expected -= {"a name", "`(`", "`·`", *["a pattern"] * is_whole}
    elif "`●`" in expected:
        expected = (expected - _OPERAND - _OPEN_FORMS) | {"an expression"}
    *others, last = sorted(expected) or [""]
    return f"{', '.join(others)} or {last}" if others else last


def _describe(token: str) -> str:
    if token in tokens.KEYWORDS:
        return f"the keyword `{token}`"
    return f"`{token[:40]}`" if token.isprintable() else f"the character U+{ord(token):04X}"


def _about_a_name(before: str, token: str) -> str:
    """Agda has names such as `z≤n` and `x₁`."""
    if _ends_in_a_name(before) and token.isprintable() and not (token.isascii() or token in _OWN_SYMBOLS):
        return "; a name has only Latin and Greek letters, digits and `- ~ # _ ' !`"
    return ""


def _hint(text: str, position: int, token: str, wanted: str, extended: bool) -> str:
    before = text[max(0, position - 200) : position]
    if word := _foreign_quantifier.search(before):
        return f"; Cedille writes `{foreign.WORDS[word[1]]} x: A. B`, not `{word[1]}`"
    if word := _foreign_opener.search(before):
        return f"; a definition starts with its name, without `{word[1]}`"
    if hint := _about_cases(text, position, before, wanted, extended):
        return hint
    is_in_a_let = token in ("=", "◂", ":") and wanted == "`,`" and _open_let.search(before)
    if is_in_a_let or _erased_let.match(text, position):
        return "; here, a let goes in parentheses, as in `f ([x = t] - u)`"
    if token == "_":
        return "; Cedille writes `●` for what is left out, not `_`"
    glued = _glued_dot.match(token) if wanted == "a name" else None
    if glued is None and wanted == "`.`":
        glued = _glued_classifier.search(before.rpartition("\n")[2])
    if glued:
        return f"; `{glued[1]}.{glued[2]}` is one qualified name, so put a space after the dot"
    if token in (".", ":") and (binder := _glued_binder.search(before)):
        return f"; `{binder[1]}{binder[2]}` is one name, so put a space after `{binder[1]}`"
    if token in _NEEDS_PARENTHESES and wanted != "a declaration" and "name" not in wanted:
        return f"; here, what starts with `{token}` goes in parentheses"
    if token in (",", "(", "{") and "`)`" not in wanted and (binder := _open_binder.search(before)):
        return f"; a binder is written `{binder[1]} x: A. …`"
    if token == "≃":
        return "; an equation goes in braces, as in `{a ≃ b}`"
    if wanted == "`-`" and _equals_in_braces.search(before):
        return "; an equation is written with `≃`"
    if not extended and "`.`" in wanted and _one_binder.search(before):
        return "; each variable takes its own binder, as in `λ x. λ y. t`"
    if "`-`" in wanted and token not in (".", ""):
        return "; an application before the `-` goes in parentheses"
    return ""


def _about_cases(text: str, position: int, before: str, wanted: str, extended: bool) -> str:
    ahead, behind = text[position : position + 1], before.rstrip()[-1:]
    if _catch_all.match(text, position) and behind in ("{", "|"):
        limit = "`μ` has no catch-all case" if extended else "there is no catch-all case"
        return f"; {limit}, so write one for each constructor"
    if ahead == "(" and "`➔`" in wanted and _open_case.search(before):
        patterns = "the patterns of `μ`" if extended else "patterns"
        return f"; {patterns} do not nest, so bind a variable here and match it with another `σ`"
    if extended and ahead == "|" and (behind == "=" or wanted.endswith("`:` or `=`")):
        return "; clauses follow a type, with no `=`, as in `f : T | p ➔ t.`"
    if extended and (behind, ahead, wanted) == (".", "|", "a declaration"):
        return "; the `.` before it ends the declaration, so only the last clause has one"
    return ""

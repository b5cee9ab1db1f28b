"""Putting pieces of Cedille text together, on one line. A core term becomes such a piece by the printer."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import accumulate

from cedille.core.terms import Sort, Variable
from cedille.syntax.surface import is_operator

_lambdas = re.compile(r"([λΛ]) [^.:]+\.(?: \1 [^.:]+\.)+").sub


def _is_enclosed(text: str) -> bool:
    depths = accumulate((each in "([") - (each in ")]") for each in text[:-1])
    return text.startswith(("(", "[")) and all(depths)


def atom(text: str) -> str:
    """Fit to be an argument: in parentheses, unless it is one word or has brackets around it."""
    return text if " " not in text or _is_enclosed(text) else f"({text})"


def bare(text: str) -> str:
    """Without parentheses around the whole."""
    return text[1:-1] if text.startswith("(") and _is_enclosed(text) else text


def call(head: str, arguments: Iterable[str], mark: str = "") -> str:
    """`f a (g b)`, or with a mark, `F ·A ·(G ·B)`."""
    return " ".join([head, *(mark + atom(each) for each in arguments)])


def operand(pattern: str, beside: str = "") -> str:
    """In parentheses if it has an operator outside any, other than `beside`, which groups to this side."""
    words = pattern.split()
    depths = accumulate(each.count("(") - each.count(")") for each in words)
    outer = {word for word, depth in zip(words, depths, strict=True) if not depth and is_operator(word)}
    return f"({pattern})" if any(each != beside and each[0] != "(" for each in outer) else pattern


def mark(variable: Variable) -> str:
    """What goes before it as an argument or in a pattern."""
    return "·" if variable.sort is Sort.TYPE else "-" if variable.erased else ""


def lambdas(names: Iterable[str], *, erased: bool = False) -> str:
    """`λ x. λ y. `, for a body to follow."""
    return "".join(f"{'Λ' if erased else 'λ'} {name}. " for name in names)


def abstractions(variables: Iterable[Variable]) -> str:
    """`Λ X. λ x. `, for a body to follow."""
    return "".join(lambdas([each.name], erased=bool(mark(each))) for each in variables)


def merged_binders(binders: Iterable[str]) -> list[str]:
    """`Π x: T.` and then `Π y: T.` as `Π x y: T.`, which only an extended file may have."""
    merged: list[str] = []
    for each in binders:
        (bound, _, type_), (names, _, last) = each.partition(": "), "".join(merged[-1:]).partition(": ")
        if each[0] in "Π∀" and (each[0], type_) == (names[:1], last):
            merged[-1] = f"{names}{bound[1:]}: {type_}"
        else:
            merged.append(each)
    return merged


def merged_lambdas(text: str) -> str:
    """Each `λ x. λ y.` as `λ x y.`, which only an extended file may have."""
    return _lambdas(lambda run: run[0].replace(f". {run[1]} ", " "), text)


def arrows(domains: Iterable[str]) -> str:
    """`A ➔ (B ➔ C) ➔ `, for a result to follow."""
    return "".join(f"{atom(each)} ➔ " for each in domains)

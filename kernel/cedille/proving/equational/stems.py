"""Names for variables and lemmas, made from the names of their types and functions."""

from __future__ import annotations

from cedille.proving.equational.claims import Claim
from cedille.proving.equational.first_order import ARROW, Expr, HeadKind, Type
from cedille.proving.equational.simple_types import constructors_of

_FOLLOWERS = {"n": "mkji", "t": "uv", "b": "cd", "p": "qr"}


def stems_for(type_: Type) -> list[str]:
    """A container gets a plural."""
    if type_ is None or type_[0].constructors is None:
        return list("fgh" if type_ and type_[0] is ARROW else "xyzw")
    recursions = [fields.count(type_) for _, fields in constructors_of(type_) or ()]
    if len(type_) > 1 and max(recursions, default=0) == 1:
        return ["xs", "ys", "zs", "ws"]
    initial = type_[0].name.rpartition(".")[2][:1].lower()
    return [initial, *_FOLLOWERS.get(initial, ""), f"{initial}'"]


def lemma_stem(claim: Claim) -> str:
    """`addComm`, `appendAssoc`, or the functions and constructors of its left side, as in `addSuc`."""
    left, right = claim.left, claim.right
    words = _words(left)
    if left.head is right.head and len(left.arguments) > 1:
        if left.arguments[-2:] == right.arguments[-2:][::-1] and len(words) == 1:
            words.append("comm")
        elif len(words) == 2 and _words(right) == words == words[::-1]:
            is_swap = [*left.variables()] != [*right.variables()]
            words[1] = "swap" if is_swap else "assoc"
    assumed = list(
        dict.fromkeys(word for each in claim.premises for side in each.sides() for word in _words(side))
    )
    if len(words) == 1:
        is_diagonal = len(left.arguments) > 1 and left.arguments[-1] is left.arguments[-2]
        words += (
            ["self"] if is_diagonal else [each for each in (*assumed, *_words(right)) if each != words[0]][:1]
        )
    first, *rest = words[:4] or [*assumed[:3], "inversion" if assumed else "lemma"]
    return first + "".join(each[0].upper() + each[1:] for each in rest)


def _words(node: Expr) -> list[str]:
    heads = [each.head for each in node.occurrences() if each.head.role is not HeadKind.VARIABLE]
    names = [each.name.rpartition(".")[2].replace("/", "") for each in heads if each.is_nameable]
    # A mutual function is a joint with a tag.
    return [each.removesuffix("~tag") for each in names if not each.endswith("~joint")]

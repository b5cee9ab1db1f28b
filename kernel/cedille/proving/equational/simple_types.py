"""Simple types for first-order expressions: enough to make up values, and to write an instance of a lemma."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

from cedille.proving.equational.first_order import (
    ARROW,
    Assignment,
    Expr,
    Formal,
    Former,
    Head,
    HeadKind,
    Scheme,
    Type,
)


def arrows(type_: Type) -> tuple[list[Type], Type]:
    domains = []
    while type_ and type_[0] is ARROW:
        domains.append(type_[1])
        type_ = type_[2]
    return domains, type_


def formers(type_: Type) -> Iterator[Former]:
    if type_:
        yield type_[0]
        for each in type_[1:]:
            yield from formers(each)


def is_known(type_: Type) -> bool:
    return type_ is not None and all(map(is_known, type_[1:]))


def substituted(type_: Type, variables: Collection[Former], assignment: Assignment) -> Type:
    if type_ is None:
        return None
    if type_[0] in variables:
        return assignment.get(type_[0])
    return type_[0], *[substituted(each, variables, assignment) for each in type_[1:]]


def merged(a: Type, b: Type) -> Type:
    """What is known of one type, from two partial views."""
    if a is None or b is None or a[0] is not b[0] or len(a) != len(b):
        return a or b
    return a[0], *map(merged, a[1:], b[1:])


def fits(pattern: Type, type_: Type, variables: Collection[Former], assignment: Assignment) -> bool:
    """Extend `assignment` so that `pattern` may be `type_`."""
    if pattern is None or type_ is None:
        return True
    if pattern[0] in variables:
        earlier = assignment.get(pattern[0])
        assignment[pattern[0]] = merged(earlier, type_)
        return fits(earlier, type_, (), {})
    if pattern[0] is not type_[0] or len(pattern) != len(type_):
        return False
    return all([fits(a, b, variables, assignment) for a, b in zip(pattern[1:], type_[1:], strict=True)])


def scheme_of(head: Head) -> Scheme | None:
    if head.scheme is None and head.role is HeadKind.VARIABLE:
        domains, result = arrows(head.type)
        head.scheme = Scheme([Formal(None, each) for each in domains], result)
    return head.scheme


def instance(node: Expr, expected: Type, of: Callable[[Expr], Type]) -> tuple[Scheme, Assignment] | None:
    """The type arguments of a call, as far as `of` its arguments and what is expected show them."""
    scheme, arguments = scheme_of(node.head), node.arguments[len(node.head.prefix) :]
    if scheme is None or len(arguments) > len(scheme.domains):
        return None
    assignment: Assignment = {}
    if scheme.variables:
        for domain, argument in zip(scheme.domains, arguments, strict=False):
            fits(domain, of(argument), scheme.variables, assignment)
        fits(scheme.after(len(arguments)), expected, scheme.variables, assignment)
    return scheme, assignment


def type_of(node: Expr) -> Type:
    if node.known_type is None:
        if found := instance(node, None, type_of):
            scheme, assignment = found
            left = scheme.after(len(node.arguments) - len(node.head.prefix))
            node.known_type = substituted(left, scheme.variables, assignment)
        elif node.head.role is HeadKind.CASES and len(node.arguments) == node.head.arity:
            for branch in node.head.branches.values():
                node.known_type = merged(node.known_type, type_of(branch.body))
    return node.known_type


def constructors_of(type_: Type) -> list[tuple[Head, list[Type]]] | None:
    """With the types of their arguments. None unless it is a datatype that can be taken apart."""
    if type_ is None or type_[0].constructors is None:
        return None
    found = []
    for each in type_[0].constructors:
        variables = each.scheme.variables
        assignment = dict(zip(variables, type_[1:], strict=False))
        found.append((each, [substituted(domain, variables, assignment) for domain in each.scheme.domains]))
    return found


def is_recursive(type_: Type) -> bool:
    return any(type_ in fields for _, fields in constructors_of(type_) or ())

"""A reducer that is too simple to be wrong: de Bruijn indices, substitution, normal order.

A term is an index, `("λ", body)`, `("@", function, argument)`, a constructor's name, or
`("σ" | "μ", scrutinee, zero case, suc case)`. μ binds one variable in both cases, and `suc` one more.
"""


class TooLong(Exception):
    pass


def _binders(term):
    """How many variables are bound around each part."""
    return {"λ": (1,), "@": (0, 0), "σ": (0, 0, 1), "μ": (0, 1, 2)}[term[0]]


def _map_free(term, change, depth=0):
    if isinstance(term, str):
        return term
    if isinstance(term, int):
        return term if term < depth else change(term - depth, depth)
    parts = zip(term[1:], _binders(term), strict=True)
    return term[0], *[_map_free(part, change, depth + count) for part, count in parts]


def shift(term, by, above=0):
    return _map_free(term, lambda index, depth: index + depth + by, above)


def substitute(body, value):
    return _map_free(body, lambda index, depth: index - 1 + depth if index else shift(value, depth))


def _size(term):
    return 1 + sum(map(_size, term[1:])) if isinstance(term, tuple) else 1


def _is(term, tag):
    return isinstance(term, tuple) and term[0] == tag


def _contract(term):
    if term[0] == "@" and _is(term[1], "λ"):
        return substitute(term[1][1], term[2])
    if term[0] in "σμ":
        tag, scrutinee, on_zero, on_suc = term
        if scrutinee == "zero":
            chosen = on_zero
        elif _is(scrutinee, "@") and scrutinee[1] == "suc":
            chosen = substitute(on_suc, shift(scrutinee[2], int(tag == "μ")))
        else:
            return None
        return chosen if tag == "σ" else substitute(chosen, ("λ", ("μ", 0, *shift(term, 1)[2:])))
    return None


def step(term):
    """The leftmost outermost redex contracted, or None."""
    if not isinstance(term, tuple):
        return None
    if (result := _contract(term)) is not None:
        return result
    for index, part in enumerate(term[1:], 1):
        if (result := step(part)) is not None:
            return *term[:index], result, *term[index + 1 :]
    return None


def _eta(term):
    if not isinstance(term, tuple):
        return term
    term = (term[0], *map(_eta, term[1:]))
    if term[0] == "λ" and _is(term[1], "@") and term[1][2] == 0:
        lowered = substitute(term[1][1], "zero")
        if shift(lowered, 1) == term[1][1]:
            return lowered
    return term


def normal_form(term):
    """The βη-normal form. Raises `TooLong` if there may be none."""
    for _ in range(100):
        if _size(term) > 300:
            break
        # η can uncover a constructor for a match.
        if (reduced := step(term)) is None and (reduced := _eta(term)) == term:
            return term
        term = reduced
    raise TooLong


def random_term(random, size, scope, matches=False):
    def smaller(parts, bound=0):
        return random_term(random, (size - 1) // parts, scope + bound, matches)

    if size <= 1:
        return random.choice([*range(scope), *range(min(scope, 2)), *(["zero", "suc"] if matches else [])])
    form = random.choice(["λ", "λ", "@", "redex", *(["σ", "μ"] if matches else [])])
    if form == "λ":
        return "λ", smaller(1, 1)
    if form == "@":
        return "@", smaller(2), smaller(2)
    if form == "redex":
        return "@", ("λ", smaller(2, 1)), smaller(2)
    scrutinee = random.choice(["zero", ("@", "suc", smaller(3)), random.randrange(scope)])
    return form, scrutinee, smaller(3, int(form == "μ")), smaller(3, 1 + int(form == "μ"))


def write(random, term, names):
    """As Cedille, with `names` for the free indices. Binders shadow whenever that keeps the meaning."""
    if not isinstance(term, tuple):
        return term if isinstance(term, str) else names[term]
    used = set()
    _map_free(term, lambda index, depth: used.add(names[index]))
    spare = [name for name in "abcdefghijklmnopqrstuvwxyz" if name not in used]
    x, y = random.sample(spare[:3], 2)
    if term[0] == "λ":
        return f"(λ {x}. {write(random, term[1], [x, *names])})"
    first = write(random, term[1], names)
    if term[0] == "@":
        return f"({first} {write(random, term[2], names)})"
    keyword, names = ("σ", names) if term[0] == "σ" else (f"μ {x}.", [x, *names])
    cases = [f"zero ➔ {write(random, term[2], names)}", f"suc {y} ➔ {write(random, term[3], [y, *names])}"]
    return f"({keyword} {first} {{ {' | '.join(random.sample(cases, 2))} }})"

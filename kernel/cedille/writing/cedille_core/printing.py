"""Explicit terms in Core's syntax, with the development version's braces."""

from __future__ import annotations

from string import Formatter

from cedille.core.erasure import free_variables, sort_of
from cedille.core.terms import (
    Annotated,
    Apply,
    Binding,
    Constant,
    Definition,
    Equation,
    Form,
    Lambda,
    Level,
    Sort,
    Term,
    Variable,
)
from cedille.writing.cedille_core.names import Names, lexable

# How each form is written. `{x}` is its variable, which reaches the parts marked `bound`. A part is an
# `atom`, the `head` of an application, or anything.
_TEMPLATES = {
    Form.TYPED_LAMBDA: ("λ {x}: {0:head}. {1:bound}", Level.OPEN),
    Form.TYPED_ERASED_LAMBDA: ("Λ {x}: {0:head}. {1:bound}", Level.OPEN),
    Form.ERASED_APPLY: ("{0:head} -{1:atom}", Level.APPLICATION),
    Form.TYPE_APPLY: ("{0:head} ·{1:atom}", Level.APPLICATION),
    Form.LET: ("[{x} = {1}] - {2:bound}", Level.OPEN),
    Form.ERASED_LET: ("{{{x} = {1}}} - {2:bound}", Level.OPEN),
    Form.FIRST: ("{0:atom}.1", Level.ATOM),
    Form.SECOND: ("{0:atom}.2", Level.ATOM),
    Form.RHO: ("ρ {0:atom} @{x}. {1:bound head} - {2}", Level.OPEN),
    Form.SYMMETRY: ("ς {0:atom}", Level.OPEN),
    Form.PHI: ("φ {0:atom} - {1:atom} {{|{2}|}}", Level.OPEN),
    Form.DELTA: ("δ {0:atom} - {1}", Level.OPEN),
}
_LEVELS = {"": Level.OPEN, "head": Level.APPLICATION, "atom": Level.ATOM}

_Layout = tuple[str, Level, tuple[Term, ...], Variable | None]


def show(term: Term, names: Names) -> str:
    """The definitions in `term` have their final names, which `names` holds."""
    pieces: list[str] = []
    spellings: dict[Variable, str] = {}

    def write(term: Term, least: Level) -> None:
        if isinstance(term, Variable):
            return pieces.append(spellings[term])
        if isinstance(term, Definition | Constant):
            return pieces.append(term.name if isinstance(term, Definition) else term.symbol)
        template, level, parts, x = _layout(term)
        is_named = x is not None and (x.name != "_" or any(x in free_variables(p, False) for p in parts))
        wanted = lexable(x.name) if x else ""
        spelling = names.take(wanted) if is_named else "_"
        pieces.append("(" * (level < least))
        for text, field, marks, _ in Formatter().parse(template):
            pieces.append(text + spelling * (field == "x"))
            if field and field != "x":
                if x and "bound" in (marks or ""):
                    spellings[x] = spelling
                write(parts[int(field)], _LEVELS[(marks or "").removeprefix("bound").strip()])
        if is_named:
            names.release(wanted, spelling)
        return pieces.append(")" * (level < least))

    write(term, Level.OPEN)
    return "".join(pieces)


def _layout(term: Term) -> _Layout:
    match term:
        case Apply(function=function, argument=argument):
            dot = "" if sort_of(argument) is Sort.TERM else "·"
            return "{0:head} " + dot + "{1:atom}", Level.APPLICATION, (function, argument), None
        case Lambda():
            return "λ {x}. {0:bound}", Level.OPEN, (term.body,), term.variable
        case Binding():
            template = term.quantifier.value + " {x}: {0:head}. {1:bound}"
            return template, Level.OPEN, (term.domain, term.body), term.variable
        case Equation():
            return "{{{0} ≃ {1}}}", Level.ATOM, (term.left, term.right), None
        case Annotated(form=Form.CHI, parts=(Equation() as proved, Annotated() as beta)):
            return "β<{0}>{{|{1}|}}", Level.OPEN, (proved.left, *beta.parts), None
        case Annotated(form=Form.CHI, parts=(Binding() as iota, Annotated() as pair)):
            return "[{0}, {1} @{x}. {2:bound}]", Level.ATOM, (*pair.parts, iota.body), iota.variable
        case Annotated(form=Form.ERASED_LET, variable=Variable(sort=Sort.TYPE)):
            return "[{x}: {0} = {1}] - {2:bound}", Level.OPEN, term.parts, term.variable
    assert isinstance(term, Annotated)
    return *_TEMPLATES[term.form], term.parts, term.variable

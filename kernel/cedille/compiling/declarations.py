"""A declaration's own text, changed only where it must be.

A match becomes a call of a stage. A `ρ` gets the guide that it found, since it might find other matches among
λ-terms. A variable gets a new name if it hides one that these need.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from cedille.check.aliases import Alias
from cedille.check.context import Context, Entry
from cedille.compiling.kinding import kinded
from cedille.compiling.naming import Names, Uncompilable, renamed
from cedille.compiling.terms import Purifier
from cedille.core.budget import Budget
from cedille.core.erasure import erase, free_variables
from cedille.core.terms import Annotated, Binding, Definition, Form, Match, Quantifier, Term, Variable
from cedille.editing.phrases import atom, lambdas
from cedille.expanding.comments import comments
from cedille.printing.text import show
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.surface import Mode


@dataclass(eq=False)
class UncompilableAt(Exception):
    node: surface.Node
    reason: str


def rewritten(unit: Unit, names: Names, budget: Budget) -> str:
    """Up to its full stop. The unit is plain, traced, and no datatype. Raises `UncompilableAt`."""
    assert unit.declaration is not None
    rewriter = _Rewriter(unit, names, budget)
    text = rewriter.text(unit.declaration)
    return rewriter.text(unit.declaration) if rewriter.new_names else text  # now with all of those


class _Rewriter:
    def __init__(self, unit: Unit, names: Names, budget: Budget) -> None:
        assert unit.checked.trace is not None
        self._source, self._trace, self._names, self._budget = (
            unit.piece.text,
            unit.checked.trace,
            names,
            budget,
        )
        self.new_names: dict[surface.Name, str] = {}  # by the binder

    def text(self, node: surface.Node) -> str:
        entry = self._trace.entries.get(node)
        if isinstance(node, surface.Name):
            return self._name(node)
        if isinstance(node, surface.Match) and entry and isinstance(entry.term, Match):
            try:
                return self._match(node, entry, entry.term)
            except Uncompilable as refusal:
                raise UncompilableAt(node, str(refusal)) from None
        match node, entry:
            case surface.Rho(guide=None) as rho, Entry(
                term=Annotated(form=Form.RHO) as rewrite, context=place
            ):
                return self._guided(rho, place, rewrite)
        pieces, end = [], node.start
        for child in surface.children(node):
            pieces += [self._source[end : child.start], self.text(child)]
            end = child.end
        return "".join([*pieces, self._source[end : node.end]])

    def _name(self, node: surface.Name) -> str:
        meaning = self._trace.references.get(node)
        if isinstance(meaning, Alias) and isinstance(meaning.target, Definition):
            return renamed(node.text, meaning.target, self._names.needs)
        return (
            self._written(meaning) if isinstance(meaning, Variable) else self.new_names.get(node, node.text)
        )

    def _written(self, variable: Variable) -> str:
        """`Type/ih` is `Type~ih`."""
        binder = self._trace.binders.get(variable)
        prefix, slash, name = variable.name.rpartition("/")
        return prefix + "~" * bool(slash) + (self.new_names.get(binder, name) if binder else name)

    def _guided(self, node: surface.Rho, place: Context, rewrite: Annotated) -> str:
        assert rewrite.variable is not None
        x = Variable(self._names.local("x", {each.name for each in place.locals()}))
        guide = show(self._purifier(place).pure(erase(rewrite.parts[1]), {rewrite.variable: x}), width=None)
        between = self._source[node.proof.end : node.body.start]
        before = self._comments(node.start, node.proof.start, " ")
        return f"ρ{before}{self.text(node.proof)} @{x.name}. {_closed(guide)}{between}{self.text(node.body)}"

    def _match(self, node: surface.Match, entry: Entry, match: Match) -> str:
        place, purifier = entry.context, self._purifier(entry.context)
        line = self._source[self._source.rfind("\n", 0, node.start) + 1 :]
        below = "\n  " + line[: len(line) - len(line.lstrip(" \t"))]
        if match.datatype is None or match.motive is None:
            term = show(purifier.pure(match), width=None)
            return f"({self._comments(node.start, node.end, '', below)}{term})"
        is_constant = not (node.motive or node.recursion) and _is_constant(match.motive)
        stage = purifier.stage_for(
            match, kinded(match.datatype, place, self._budget), is_constant=is_constant
        )
        head = f"{show(stage, width=None)} {_closed(self.text(node.scrutinee))}"
        if node.motive:
            head += f" ·{_closed(self.text(node.motive))}"
        elif not is_constant:
            head += f" ·{_closed(show(purifier.pure(kinded(match.motive, place, self._budget)), width=None))}"
        kept = [node.scrutinee, *filter(None, [node.motive]), *(each.body for each in node.cases)]
        ends = [node.start, *(each.end for each in kept)]
        gaps = [(start, end) for start, end in zip(ends, [*(it.start for it in kept), node.end], strict=True)]
        *above, last = [self._comments(*each, below, below) for each in gaps]
        skipped = len(kept) - len(node.cases)
        cases = {
            core.constructor.shape: f"{before}({self._binders(node, case)}{self.text(case.body)})"
            for before, case, core in zip(above[skipped:], node.cases, match.cases, strict=True)
        }
        remarks = "".join(each for each in (*above[:skipped], last) if each != below)
        return f"({head}{''.join(cases[each] for each in sorted(cases))}{remarks})"

    def _binders(self, match: surface.Match, case: surface.Case) -> str:
        text = ""
        if match.recursion:
            ih = self._name(match.recursion)
            text = lambdas([f"Type~{ih}", f"isType~{ih}"], erased=True) + lambdas([ih])
        patterns = [
            lambdas([self._name(it.binder)], erased=it.mode is not Mode.PLAIN) for it in case.patterns
        ]
        return text + "".join(patterns)

    def _comments(self, start: int, end: int, before: str, after: str = "\n  ") -> str:
        return before + "".join(each + after for each in comments(self._source, start, end))

    def _purifier(self, place: Context) -> Purifier:
        return Purifier(self._names, partial(self._variable, place), partial(self._global, place))

    def _variable(self, place: Context, variable: Variable) -> Term:
        if variable.name == "_":
            self._rename(variable)
        else:
            self._unhide(place, variable.name, variable)
        return Variable(self._written(variable), variable.sort)

    def _global(self, place: Context, name: str) -> str:
        self._unhide(place, name, None)
        return name

    def _unhide(self, place: Context, name: str, meaning: Variable | None) -> None:
        for each in place.locals():
            if each is meaning:
                return
            if each.name == name:
                self._rename(each)

    def _rename(self, variable: Variable) -> None:
        binder = self._trace.binders.get(variable)
        if binder and binder not in self.new_names:
            taken = {*self.new_names.values(), *(each.text for each in self._trace.binders.values())}
            self.new_names[binder] = self._names.local("y" if binder.text == "_" else binder.text, taken)


def _is_constant(motive: Term) -> bool:
    bound = []
    while isinstance(motive, Binding) and motive.quantifier is Quantifier.LAMBDA:
        bound.append(motive.variable)
        motive = motive.body
    return free_variables(motive, erased=False).isdisjoint(bound)


def _closed(text: str) -> str:
    """Fit to be an argument, even if it has only line ends for spaces."""
    return f"({text})" if "\n" in text or "\t" in text or text.startswith("[") else atom(text)

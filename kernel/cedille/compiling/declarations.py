"""A declaration's own text, changed only where it must be.

A match becomes a call of a stage. A `ρ` gets the guide that it found, since it might find other matches among
λ-terms. A variable gets a new name if it hides one that these need.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from cedille.check.aliases import Alias
from cedille.check.context import Context, Entry
from cedille.compiling.kinding import Untypable, extended_copy, kinded
from cedille.compiling.naming import Names, Uncompilable
from cedille.compiling.terms import Purifier, is_over_subterms
from cedille.compiling.widening import widening
from cedille.core.budget import Budget
from cedille.core.erasure import erase, free_variables
from cedille.core.terms import Annotated, Binding, Definition, Form, Match, Quantifier, Sort, Term, Variable
from cedille.editing.phrases import atom, lambdas
from cedille.expanding.comments import comments
from cedille.extended.building import substituted, type_of
from cedille.printing.naming import spine_of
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
            return self._names.renamed(node.text, meaning.target)
        return (
            self._written(meaning) if isinstance(meaning, Variable) else self.new_names.get(node, node.text)
        )

    def _written(self, variable: Variable) -> str:
        """`Type/ih` is `Type~ih`."""
        binder = self._trace.binders.get(variable)
        *prefix, name = variable.name.split("/")
        return self._names.joined(*prefix, self.new_names.get(binder, name) if binder else name)

    def _guided(self, node: surface.Rho, place: Context, rewrite: Annotated) -> str:
        assert rewrite.variable is not None
        x = self._fresh(place)
        guide = show(self._purifier(place).pure(erase(rewrite.parts[1]), {rewrite.variable: x}), width=None)
        between = self._source[node.proof.end : node.body.start]
        before = self._comments(node.start, node.proof.start, " ")
        return f"ρ{before}{self.text(node.proof)} @{x.name}. {_closed(guide)}{between}{self.text(node.body)}"

    def _match(self, node: surface.Match, entry: Entry, match: Match) -> str:
        place = entry.context
        line = self._source[self._source.rfind("\n", 0, node.start) + 1 :]
        below = "\n  " + line[: len(line) - len(line.lstrip(" \t"))]
        if match.datatype is None or match.motive is None:
            return f"({self._comments(node.start, node.end, '', below)}{self._shown(place, match)})"
        head = self._head(node, place, match)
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

    def _head(self, node: surface.Match, place: Context, match: Match) -> str:
        """The call of a stage, up to the cases."""
        assert match.datatype is not None and match.motive is not None
        is_constant = not (node.motive or node.recursion) and _is_constant(match.motive)
        type_ = kinded(match.datatype, place, self._budget)
        stage = self._purifier(place).stage_for(match, type_, is_constant=is_constant)
        called = show(stage, width=None)
        call = f"{f'({called})' if called.startswith('φ ') else called} {_closed(self.text(node.scrutinee))}"
        if node.motive and is_over_subterms(match):
            proof = widening(extended_copy(place, self._budget), match, self._names)
            motive = self._over_subterms(place, match) + self.text(node.motive)
            return f"{call} ·({motive}) -({self._shown(place, proof)})"
        if node.motive or is_constant:
            return f"{call} ·{_closed(self.text(node.motive))}" if node.motive else call
        try:
            return f"{call} ·{_closed(self._shown(place, kinded(match.motive, place, self._budget)))}"
        except Untypable:
            return f"{self._by_theta(place, match, type_)} ({call})"

    def _over_subterms(self, place: Context, match: Match) -> str:
        """`λ Type~ih: K. λ isType~ih: D~Is ·Type~ih.`"""
        ctx, text = extended_copy(place, self._budget), ""
        for x in match.recursion[1:]:
            classifier, ctx = kinded(type_of(ctx, x), ctx, self._budget), ctx.extend(x)
            text += f"λ {self._written(x)}: {self._shown(place, classifier)}. "
        return text

    def _by_theta(self, place: Context, match: Match, type_: Term) -> str:
        """`θ` makes a motive that cannot be written. A let and a `ρ` put a variable wherever that has one."""
        head, arguments = spine_of(type_)
        assert isinstance(head, Definition) and match.motive is not None
        given = [*(it for _, it in arguments[len(head.parameters) :]), match.scrutinee]
        bound, goal = _opened(match.motive)
        values = dict(zip(bound, map(erase, given), strict=True))
        if any(x.sort is Sort.TYPE and not isinstance(values[x], Variable) for x in bound):
            raise Uncompilable("its goal has a term for which no typing is found; give it a motive with `@`")
        text, copies, purifier = "", dict[Variable, Variable](), self._purifier(place)
        for x in (each for each in bound if each.sort is Sort.TERM):
            value = self._shown(place, values.pop(x))
            y = copies[x] = self._fresh(place, [each.name for each in copies.values()])
            guide = show(purifier.pure(erase(substituted(goal, values)), copies), width=None)
            text += f"{{{y.name} = β<{value}>{{ {value} }}}} - ρ β<{y.name}> @{y.name}. {_closed(guide)} - "
        names = [copies[x].name if x in copies else self._shown(place, values[x]) for x in bound]
        return f"{text}θ<{' '.join(names)}>"

    def _fresh(self, place: Context, taken: Iterable[str] = ()) -> Variable:
        hidden = {*taken, *self.new_names.values(), *(each.name for each in place.locals())}
        return Variable(self._names.local("x", hidden))

    def _shown(self, place: Context, term: Term) -> str:
        return show(self._purifier(place).pure(term), width=None)

    def _binders(self, match: surface.Match, case: surface.Case) -> str:
        text = ""
        if match.recursion:
            ih = self._name(match.recursion)
            text = lambdas([self._names.joined(each, ih) for each in ("Type", "isType")], erased=True)
            text += lambdas([ih])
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


def _opened(motive: Term) -> tuple[list[Variable], Term]:
    bound = []
    while isinstance(motive, Binding) and motive.quantifier is Quantifier.LAMBDA:
        bound.append(motive.variable)
        motive = motive.body
    return bound, motive


def _is_constant(motive: Term) -> bool:
    bound, body = _opened(motive)
    return free_variables(body, erased=False).isdisjoint(bound)


def _closed(text: str) -> str:
    """Fit to be an argument, even if it has only line ends for spaces."""
    return f"({text})" if "\n" in text or "\t" in text or text.startswith("[") else atom(text)

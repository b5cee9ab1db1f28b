"""The plain declarations that one extended declaration becomes, before any is checked.

Each is the user's text around its parts. What the user did not write, such as a projection, is all printed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import NamedTuple, TypeAlias

from cedille.check.aliases import Alias, Explicit, below_parameters, quantify, variables
from cedille.check.context import Context, Entry
from cedille.core.terms import HIDDEN, Datatype, Definition, Parameter, Quantifier, Sort, Term, Variable
from cedille.editing.fresh_names import is_name
from cedille.editing.trying import Trial
from cedille.editing.vocabulary import Vocabulary
from cedille.expanding.comments import comments, only_comments
from cedille.expanding.imports import Qualifiers
from cedille.expanding.notation import Notation
from cedille.expanding.terms import plain_text
from cedille.extended.building import substituted, type_of
from cedille.syntax import generated, surface


class Part(NamedTuple):
    """A type, a kind or a body. It is `written` if spelling out its notation may be enough."""

    entry: Entry
    written: str | None = None
    comments: Sequence[str] = ()
    is_argument: bool = False


_Pieces: TypeAlias = list[str | Part]


class Draft(NamedTuple):
    """`defines` is what the drafts after it may use. The comments `above` are none of its `pieces`."""

    pieces: _Pieces
    defines: Sequence[Definition] = ()
    above: Sequence[str] = ()

    @property
    def parts(self) -> list[Part]:
        return [each for each in self.pieces if isinstance(each, Part)]


def parts_of(node: surface.Declaration) -> list[surface.Node]:
    """The expressions of a plain declaration, in the order of its draft's parts."""
    if isinstance(node, surface.Import):
        return [each.value for each in node.arguments]
    if isinstance(node, surface.Definition):
        return [node.classifier, node.body] if node.classifier else [node.body]
    assert isinstance(node, surface.Header | surface.Data | surface.KindDefinition)
    classifiers = [each.classifier for each in node.parameters]
    if isinstance(node, surface.Data):
        return [*classifiers, node.kind, *(each.type for each in node.constructors)]
    return [*classifiers, node.body] if isinstance(node, surface.KindDefinition) else classifiers


class Drafts:
    """Of a declaration that has no error, and is no `variable` or operator."""

    def __init__(self, reading: Trial, here: Vocabulary, qualifiers: Qualifiers) -> None:
        self.text, self.tree, self.trace = reading.text, reading.tree, reading.trace
        self.uses, self.here, self.qualifiers = reading.checked.uses, here, qualifiers
        self.top = Context(next(iter(self.trace.entries.values())).context.session)
        self.outer = len(self.top.session.scope.parameters)
        self.members = surface.members(self.tree)
        self.datatypes = [each for each in self.members if isinstance(each, surface.Data)]
        self.notation = Notation(reading, self.function, dict(self._mentions_of_members()))

    def function(self, operator: str) -> str:
        alias = self.uses[operator]
        assert isinstance(alias, Alias)
        return plain_text(Entry(self.top, alias.term, None), self.here, self.qualifiers)

    def all(self) -> list[Draft]:
        if isinstance(self.tree, surface.Import | surface.Header | surface.KindDefinition):
            return [Draft([*self._around(parts_of(self.tree), 0, len(self.text))])]
        written = [each for each in self.members if isinstance(each, surface.Definition)]
        first_written = len(self.trace.explicit) - len(written)
        family = self.trace.explicit[bool(self.datatypes[1:])] if self.datatypes else None
        drafts = []
        for at, each in enumerate(self.trace.explicit):
            datatype = each.definitions[0].datatype
            if at >= first_written:
                draft = self._definition(written, at - first_written, each)
            elif datatype is None:
                draft = Draft(self._made_definition(each))
            else:
                draft = Draft(self._datatype(datatype) if each is family else self._made_datatype(datatype))
            drafts.append(draft._replace(defines=each.definitions))
        return drafts

    # What the user wrote

    def _part(self, node: surface.Node, entry: Entry, before: str | None = "", after: str = "") -> Part:
        text = None if before is None else self.notation.spelt_out(node, self.tree)
        written = None if before is None or text is None else before + text + after
        remarks = comments(self.text, node.start, node.end)
        return Part(entry, written, remarks, isinstance(self.tree, surface.Import))

    def _around(self, nodes: Sequence[surface.Node], start: int, end: int) -> Iterator[str | Part]:
        for node in nodes:
            yield self.text[start : node.start]
            yield self._part(node, self.trace.entries[node])
            start = node.end
        yield self.text[start:end]

    def _binders(self, node: surface.Node | None, binder: Callable[[Variable], str]) -> str | None:
        """For the variables that go in front of a type. None if one has to get a name."""
        bound = self.trace.generalised.get(node, ()) if node else ()
        return None if any(HIDDEN in each.name for each in bound) else "".join(map(binder, bound))

    def _quantifiers(self, node: surface.Node) -> str | None:
        def binder(variable: Variable) -> str:
            entry = Entry(self.trace.entries[node].context, type_of(self.here.ctx, variable), None)
            return f"∀ {variable.name}: {plain_text(entry, self.here, self.qualifiers)}. "

        return self._binders(node, binder)

    def _definition(self, nodes: Sequence[surface.Definition], at: int, explicit: Explicit) -> Draft:
        node, [definition] = nodes[at], explicit.definitions
        assert explicit.body is not None
        pieces: _Pieces = ["opaque "] if at and definition.opaque else []
        start = node.start
        if node.classifier:
            type_ = Entry(self.top, below_parameters(definition, definition.classifier), None)
            pieces += [self.text[start : node.classifier.start]]
            pieces += [self._part(node.classifier, type_, self._quantifiers(node.classifier))]
            start = node.classifier.end
        pieces += [self.text[start : node.body.start] + "= " * isinstance(node.body, surface.Clauses)]
        lambdas = self._binders(node.classifier, lambda each: f"Λ {each.name}. ")
        pieces += [self._part(node.body, Entry(self.top, explicit.body, None), lambdas)]
        pieces += [self.text[node.body.end :] if node is nodes[-1] else "."]
        return Draft(pieces, above=comments(self.text, nodes[at - 1].end, node.start) if at else ())

    def _datatype(self, datatype: Datatype) -> _Pieces:
        first, inner = self.datatypes[0], self._inside(variables(datatype.type.parameters[self.outer :]))
        pieces: _Pieces = [self.text[: first.name.start], datatype.type.name]
        pieces += self._around([it.classifier for it in first.parameters], first.name.end, first.kind.start)
        kind = Entry(inner, below_parameters(datatype.type, datatype.type.classifier), None)
        is_family = bool(self.datatypes[1:])
        pieces += [self._part(first.kind, kind, f"{generated.tags(first.name.text)} ➔ " * is_family)]
        pieces += [" =" * is_family]
        nodes = [(data, each) for data in self.datatypes for each in data.constructors]
        ends = [first.kind.end, *(each.type.end for _, each in nodes)]
        for (data, node), start, signature in zip(nodes, ends, datatype.signatures, strict=False):
            lead = self.text[start : node.start]
            pieces += [f"{only_comments(self.text, start, node.start)}\n  | " if is_family else lead]
            pieces += self._constructor(data, node, Entry(inner.extend(datatype.self), signature.type, None))
        last = only_comments(self.text, ends[-1], len(self.text))
        return [*pieces, last + "\n  " * bool(last) + "." if is_family else self.text[ends[-1] :]]

    def _constructor(self, data: surface.Data, node: surface.Constructor, entry: Entry) -> _Pieces:
        gap = self.text[node.name.end : node.type.start]
        if isinstance(node.type, surface.Fields):
            result = self._as_family(data.name) if self.datatypes[1:] else data.name.text
            space = gap if gap.isspace() else " "
            return [f"{node.name.text}:{gap or space}", self._part(node.type, entry, "", space + result)]
        return [node.name.text + gap, self._part(node.type, entry, self._quantifiers(node.type))]

    def _as_family(self, member: surface.Name) -> str:
        return f"{generated.family(self.datatypes[0].name.text)} {generated.tag(member.text)}"

    def _mentions_of_members(self) -> Iterator[tuple[surface.Node, str]]:
        """Inside their family, datatypes that `&` joins have no names yet."""
        names = [each.name for each in self.datatypes]
        for mention, found in self.trace.references.items() if names[1:] else ():
            if isinstance(found, Variable) and self.trace.binders.get(found) in names:
                yield mention, self._as_family(mention)

    # What the elaborator made

    def _inside(self, bound: Sequence[Variable]) -> Context:
        return reduce(Context.extend, bound, self.top)

    def _made_definition(self, explicit: Explicit) -> _Pieces:
        [definition], body = explicit.definitions, explicit.body
        assert body is not None
        own = definition.parameters[self.outer :]
        classifier = quantify(own, below_parameters(definition, definition.classifier), Quantifier.PI)
        body = quantify(own, body, Quantifier.LAMBDA)
        type_part, body_part = [Part(Entry(self.top, each, None)) for each in (classifier, body)]
        return [f"{definition.name} : ", type_part, " = ", body_part, "."]

    def _made_datatype(self, datatype: Datatype) -> _Pieces:
        named: dict[Variable, Variable] = {}

        def part(term: Term, *more: Variable) -> Part:
            return Part(Entry(self._inside([*named.values(), *more]), substituted(term, named), None))

        pieces: _Pieces = [f"data {datatype.type.name}"]
        for each in datatype.type.parameters[self.outer :]:
            variable = self._named(each, {it.name for it in named.values()})
            opening, closing = "{}" if variable.erased and variable.sort is Sort.TERM else "()"
            pieces += [f" {opening}{variable.name}: ", part(each.classifier), closing]
            named[each.variable] = variable
        pieces += [": ", part(below_parameters(datatype.type, datatype.type.classifier)), " ="]
        for signature in datatype.signatures:
            pieces += [f" | {signature.constructor.definition.name}: ", part(signature.type, datatype.self)]
        return [*pieces, "."]

    def _named(self, parameter: Parameter, taken: set[str]) -> Variable:
        variable = parameter.variable
        stem = variable.name.rstrip(HIDDEN)
        stem = stem if is_name(stem) else "X" if variable.sort is Sort.TYPE else "x"
        return Variable(self.here.fresh(stem, taken), variable.sort, variable.erased)

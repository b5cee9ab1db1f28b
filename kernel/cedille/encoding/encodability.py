"""What keeps a datatype from being encoded, and where that is in the source."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cedille.check.aliases import below_parameters
from cedille.check.context import Trace
from cedille.check.datatypes import argument_sites
from cedille.check.problems import Code
from cedille.core.terms import Datatype, Definition, Match, Sort, Term
from cedille.core.traversal import subterms
from cedille.encoding.occurrences import Analysis, Itself, Nested, Occurrence, result
from cedille.judging.declarations import declared_names
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface

UNENCODABLE = "encode"
_MOST_CONSTRUCTORS = 200


@dataclass(frozen=True, eq=False)
class Obstacle:
    module: Module
    diagnostic: Diagnostic


class Unencodable(Exception):
    def __init__(self, obstacles: list[Obstacle]) -> None:
        self.obstacles = obstacles


class Encodability:
    """Reads the declarations of the source. `modules` are traced, and go by their paths."""

    def __init__(self, modules: Mapping[str, Module]) -> None:
        self._modules = modules
        self._trails: dict[Definition, tuple[str, ...]] = {}

    def _declaration(self, definition: Definition) -> tuple[Module, Unit]:
        module = self._modules[definition.module]
        unit = module.definer(definition.name)
        assert unit is not None
        return module, unit

    def _data(self, definition: Definition) -> surface.Data:
        node = self._declaration(definition)[1].declaration
        assert isinstance(node, surface.Data)
        return node

    def _trace(self, definition: Definition) -> Trace:
        trace = self._declaration(definition)[1].checked.trace
        assert trace is not None
        return trace

    def _sites(self, datatype: Datatype, constructor: surface.Constructor, count: int) -> list[surface.Node]:
        """Of its arguments and its result. The variables that were put in front are at its name."""
        unwritten = len(self._trace(datatype.type).generalised.get(constructor.type, ()))
        return [*[constructor.name] * unwritten, *argument_sites(constructor, count - unwritten)]

    def obstacle(
        self, definition: Definition, at: surface.Node | None, message: str, code: str = UNENCODABLE
    ) -> Obstacle:
        """`at` is in the declaration of `definition`, and by default its name."""
        module, unit = self._declaration(definition)
        node = unit.declaration
        assert node is not None
        start, at = module.start_of(unit), at or dict(declared_names(node))[definition.name]
        return Obstacle(module, Diagnostic(start + at.start, start + at.end, code, message))

    def body(self, definition: Definition) -> Term:
        """With its annotations, which for a term only the trace has."""
        if definition.sort is not Sort.TERM:
            assert definition.body is not None
            return below_parameters(definition, definition.body)
        declared = self._trace(definition).explicit
        return next(it.body for it in declared if it.body and it.definitions[0].name == definition.name)

    def require_alone(self, datatype: Datatype) -> None:
        """Raises `Unencodable` for the family that stands for several datatypes."""
        node = self._declaration(datatype.type)[1].declaration
        if isinstance(node, surface.Mutual):
            message = (
                f"`{node.name.text}` cannot be encoded, since `&` joins it to another; "
                "`expand` writes them as one indexed datatype, which can be"
            )
            raise Unencodable([self.obstacle(datatype.type, node.name, message)])

    def obstacles_to_any(self, analysis: Analysis) -> Iterator[Obstacle]:
        datatype = analysis.datatype
        type_, node = datatype.type, self._data(datatype.type)
        if reason := too_many_constructors(datatype):
            yield self.obstacle(type_, node.name, f"`{type_.name}` cannot be encoded: {reason}", Code.LIMIT)
        own = type_.parameters[len(type_.parameters) - len(node.parameters) :]
        parts: list[tuple[surface.Node, Term]] = [
            (site.classifier, each.classifier) for site, each in zip(node.parameters, own, strict=True)
        ]
        parts.append((node.kind, below_parameters(type_, type_.classifier)))
        for each in type_.parameters[: len(type_.parameters) - len(own)]:
            if reason := self._impurity(each.classifier):
                yield self._impure(
                    type_, node.name, f"the module's parameter `{each.variable.name}` {reason}"
                )
        needed = {f"case{type_.name}", *[f"ind{type_.name}"] * analysis.has_induction}
        for constructor, signature in zip(node.constructors, datatype.signatures, strict=True):
            if constructor.name.text in needed:
                message = f"the encoding defines `{constructor.name.text}` itself; rename this constructor"
                yield self.obstacle(type_, constructor.name, message)
            *sites, end = self._sites(datatype, constructor, len(signature.fields))
            inner = [*zip(sites, [field.classifier for field in signature.fields], strict=True)]
            inner += [(end, index) for index in signature.indices]
            is_hidden = not any(self._impurity(term) for _, term in inner)
            parts += [(constructor.type, signature.type)] if is_hidden else inner
        for site, term in parts:
            if reason := self._impurity(term):
                yield self._impure(type_, site, f"this {reason}")

    def _impure(self, type_: Definition, site: surface.Node, reason: str) -> Obstacle:
        message = f"`{type_.name}` cannot be encoded: {reason}, and only a built-in datatype has that"
        return self.obstacle(type_, site, message)

    def obstacles_to_parigot(self, analysis: Analysis) -> Iterator[Obstacle]:
        type_ = analysis.datatype.type
        node = self._data(type_)

        def obstacle(site: surface.Node, reason: str) -> Obstacle:
            message = (
                f"`{type_.name}` has no Parigot encoding: {reason}; the Scott encoding covers it (--as scott)"
            )
            return self.obstacle(type_, site, message)

        if analysis.datatype.indices:
            yield obstacle(node.kind, "it has indices, and that construction is for types, not families")
            return
        for constructor, alternative in zip(node.constructors, analysis.alternatives, strict=True):
            sites = self._sites(analysis.datatype, constructor, len(alternative.fields))
            for site, occurrence in zip(sites, alternative.subdata, strict=False):
                if reason := _unfit_for_parigot(occurrence):
                    yield obstacle(site, f"this argument {reason}")

    def failure(
        self, origin: Definition, analysis: Analysis | None, path: str, code: str, message: str
    ) -> Unencodable:
        """For an error in the module at `path`, which was written for `origin`."""
        message = f"`{origin.name}` cannot be encoded, since {path} would not check: {message}"
        code = Code.LIMIT.value if code == Code.LIMIT else UNENCODABLE
        site = None if code == Code.LIMIT or not analysis else self._suspect(analysis)
        return Unencodable([self.obstacle(origin, site, message, code)])

    def _suspect(self, analysis: Analysis) -> surface.Node | None:
        """An argument that has the datatype only in a kind. Such a type need not be monotone in it."""
        constructors = self._data(analysis.datatype.type).constructors
        for constructor, each in zip(constructors, analysis.alternatives, strict=True):
            sites = self._sites(analysis.datatype, constructor, len(each.fields))
            for site, occurrence, subdata in zip(sites, each.occurrences, each.subdata, strict=False):
                if occurrence and not subdata:
                    return site
        return None

    def _impurity(self, term: Term) -> str | None:
        """How `term` rests on what only a built-in datatype has, to follow the word “this”."""
        if not (trail := self._trail(term)):
            return None
        *needed, used = trail
        ends = dict.fromkeys(needed[:1] + needed[-1:])
        return "".join(f"needs `{name}`, which " for name in ends) + f"uses `{used}`"

    def _trail(self, term: Term) -> tuple[str, ...]:
        """The definitions that lead to such a thing, and then the thing. Empty if `term` is pure."""
        for each in subterms(term):
            if isinstance(each, Match):
                return ("μ" if each.recursion else "σ",)
            if isinstance(each, Definition):
                if each not in self._trails:
                    self._trails[each] = self._trail_from(each)
                if self._trails[each]:
                    return self._trails[each]
        return ()

    def _trail_from(self, definition: Definition) -> tuple[str, ...]:
        if datatype := definition.datatype:
            is_built_in = definition in (datatype.predicate, datatype.evidence, datatype.cast)
            return (definition.name,) if is_built_in else ()
        inner = self._trail(definition.classifier) or self._trail(self.body(definition))
        return inner and (definition.name, *inner)


def too_many_constructors(datatype: Datatype) -> str | None:
    """Each stage of each constructor names them all, so the work is quadratic."""
    if (count := len(datatype.signatures)) <= _MOST_CONSTRUCTORS:
        return None
    return f"it has {count:,} constructors, and an encoding takes at most {_MOST_CONSTRUCTORS}"


def _unfit_for_parigot(occurrence: Occurrence) -> str | None:
    """What an argument does with the datatype, if that is more than to be it."""
    if occurrence is None or isinstance(occurrence, Itself):
        return None
    if isinstance(occurrence, Nested):
        return f"has it inside `{occurrence.datatype.type.name}`, whose functor laws are not derived"
    if isinstance(result(occurrence)[1], Itself | Nested):
        return "is a function, for which the functor laws would need extensionality"
    return "has it under a binder, where no map obeys the functor laws"

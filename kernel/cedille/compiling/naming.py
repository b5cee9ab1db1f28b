"""What a compiled module calls things. A datatype `D` brings its stages along, as `D~sigma` and so on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from cedille.check.aliases import Alias, abstracted, variables
from cedille.core.budget import Budget
from cedille.core.erasure import sort_of
from cedille.core.readback import quote
from cedille.core.terms import Annotated, Datatype, Definition, Form, Sort, Term, Thunk, Variable
from cedille.editing.fresh_names import fresh
from cedille.expanding.imports import Qualifiers
from cedille.printing.naming import Spellings, Spine, implied_by, spine_of
from cedille.project.module import Module
from cedille.syntax import surface

IS, EVIDENCE, TO, CASE, SIGMA, MU, MU_OVER = "Is", "is", "to", "case", "sigma", "mu", "muOver"
Shape = tuple[int, ...]  # how many unerased arguments each constructor has


class Uncompilable(Exception):
    """The argument says why."""


@dataclass
class Needs:
    """Of the whole development, so that only what is used is generated. `joint` joins a new name's parts."""

    joint: str
    stages: set[tuple[Datatype, str]] = field(default_factory=set)
    shapes: set[Shape] = field(default_factory=set)


def joint_for(modules: Iterable[Module]) -> str:
    """`~`, or as many more as keep each new name apart from those of these traced modules."""
    prefixes, names = {"Type", "isType"}, set[str]()
    for unit in (unit for module in modules for unit in module.units):
        binders = unit.checked.trace.binders.values() if unit.checked.trace else ()
        names.update(each for each in (*unit.defines, *(it.text for it in binders)) if "~" in each)
        if isinstance(unit.declaration, surface.Data):
            prefixes.add(unit.declaration.name.text)
    rests = [name[at:] for name in names for at in range(len(name)) if name[:at] in prefixes]
    return "~" * (1 + max((len(each) - len(each.lstrip("~")) for each in rests), default=0))


def stage_of(definition: Definition) -> str | None:
    """What `Is/D`, `is/D` and `to/D` become."""
    it = definition.datatype
    return {it.predicate: IS, it.evidence: EVIDENCE, it.cast: TO}.get(definition) if it else None


def shape_of(datatype: Datatype) -> Shape:
    return tuple([each.constructor.shape[2] for each in datatype.signatures])


def recursor_name(shape: Shape) -> str:
    return "".join(["run", *(f"-{each}" for each in shape)])


def stage_parameters(datatype: Datatype) -> list[Variable]:
    """As a stage that is a term takes them: the module's as they are, and the datatype's own erased."""
    return [
        it if it.module else Variable(it.name, it.sort, True) for it in variables(datatype.type.parameters)
    ]


class Names:
    """`used` has those given out so far, and `support` qualifies the module of casts and recursors."""

    def __init__(self, module: Module, needs: Needs) -> None:
        self.needs, self.qualifiers, self.used = needs, Qualifiers(module), set[str]()
        self.support, self.uses_support = self.qualifiers.reserve("Pure"), False
        self._module, self._index = module, 0
        self._aliases: dict[str, Alias] = {}
        self._spellings = Spellings()

    def move_to(self, index: int) -> None:
        """With the names of that declaration in scope. Only a step back costs more than its own names."""
        if index < self._index:
            self._aliases, self._spellings, self._index = {}, Spellings(), 0
        for unit in self._module.units[self._index : index + 1]:
            for name, alias in unit.defines.items():
                self._aliases[name] = alias
                self._spellings.assign(name, alias.term)
        self._index = index + 1

    def supported(self, name: str) -> str:
        self.uses_support = True
        return f"{self.support}.{name}"

    def recursor(self, shape: Shape) -> str:
        self.needs.shapes.add(shape)
        return self.supported(recursor_name(shape))

    def spell(self, definition: Definition, arguments: Spine) -> tuple[str, int]:
        """A name, and how many of the arguments it stands for."""
        found = self._in_scope(definition, arguments)
        if found is None and definition.module == self._module.path:
            raise Uncompilable(
                f"it needs `{definition.name}` at other arguments than its module's parameters"
            )
        name, count = found or (self.qualifiers.name_for(definition), 0)
        self.used.add(name)
        return self.renamed(name, definition), count

    def renamed(self, name: str, definition: Definition) -> str:
        """`N.to/Nat` is `N.Nat~to`. Other names stay."""
        if not (definition.datatype and (stage := stage_of(definition))):
            return name
        self.needs.stages.add((definition.datatype, stage))
        return self.joined(name.removesuffix(definition.name) + definition.datatype.type.name, stage)

    def joined(self, *parts: str) -> str:
        return self.needs.joint.join(parts)

    def _in_scope(self, definition: Definition, arguments: Spine) -> tuple[str, int] | None:
        name, count = self._spellings.spell(definition, arguments)
        alias = self._aliases.get(name)
        fits = alias and alias.target is definition and count in implied_by(alias.term, arguments)
        return (name, count) if fits else None

    def inlined(self, definition: Definition, arguments: Spine) -> Term | None:
        """The body of one of the module's own, if a match on a parameter has given it other arguments."""
        unit = self._module.definer(definition.name) if definition.module == self._module.path else None
        if not (unit and unit.checked.trace) or definition.datatype or self._in_scope(definition, arguments):
            return None
        [(_, body)] = unit.checked.trace.explicit
        if definition.sort is not Sort.TERM or body is None:
            return definition.body and _renewed(definition.body)
        closed = Annotated(
            Form.CHI, (definition.classifier, abstracted(variables(definition.parameters), body))
        )
        return _renewed(closed)

    def stage(self, datatype: Datatype, stage: str, parameters: Sequence[Term]) -> tuple[str, int]:
        """Like `spell`."""
        self.needs.stages.add((datatype, stage))
        arguments = [("" if sort_of(each) is Sort.TERM else "·", each) for each in parameters]
        name, count = self.spell(datatype.type, arguments)
        return self.joined(name, stage), count

    def own_arguments(self, definition: Definition) -> Spine:
        """Those that its nearest name stands for."""
        alias = self._aliases.get(self._spellings.spell_constructor(definition))
        return spine_of(alias.term)[1] if alias and alias.target is definition else []

    def local(self, stem: str, taken: set[str]) -> str:
        return fresh([f"{stem}~"], taken, self._aliases)


def _renewed(closed: Term) -> Term:
    """With new bound variables, which no name takes for the module's parameters."""
    return quote(Thunk(closed, (Variable("_"), Thunk(closed), None)), Budget())

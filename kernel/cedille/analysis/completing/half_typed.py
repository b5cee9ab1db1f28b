"""The declaration that is being typed, checked with a hole where the next word goes."""

from __future__ import annotations

import re
from dataclasses import dataclass

from cedille.analysis.cursor import descend
from cedille.analysis.entities import CheckedModules
from cedille.analysis.lexical import index_before
from cedille.analysis.probe import probe
from cedille.check.context import Trace
from cedille.check.imports import Interface
from cedille.project.module import Module, Poll
from cedille.project.project import Project
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens
from cedille.syntax.parser import ParseFailure, parse_declaration

_LONGEST_NAME = 200
# The repair closes brackets by itself, but not a binder in a classifier or a datatype's parameter.
_ENDINGS = ("", ". ●", "): ★ =")
_name_so_far = re.compile(rf"(?>(?:{tokens.WORD}[./])*)(?:{tokens.WORD}|{tokens.KIND_WORD})?\Z")
_rest_of_name = re.compile(rf"(?:{tokens.NAME_CHARACTER}|𝒌|[./](?=[{tokens.LETTER}𝒌]))*")


@dataclass(frozen=True, slots=True)
class Draft:
    """`path` has the nodes around the place, from the declaration inwards. It is empty if the text does
    not parse that far, and `refused` says that the trouble is the hole itself."""

    path: list[surface.Node]
    trace: Trace
    refused: bool = False


def name_start(text: str, offset: int) -> int:
    """Where the name that ends at `offset` starts. It may be unfinished: `N.` or `Is/`."""
    found = _name_so_far.search(text, max(0, offset - _LONGEST_NAME), offset)
    assert found is not None
    return found.start()


def name_end(text: str, start: int, offset: int) -> int:
    """Where the name ends that has been typed from `start` to `offset`, if one is there at all."""
    if start == offset and not text[offset : offset + 1].isalpha():
        return offset
    found = _rest_of_name.match(text, offset)
    assert found is not None
    return found.end()


@dataclass(frozen=True, slots=True)
class Unfinished:
    """The declaration that is being typed. If it is an import, `interface` is that of its module."""

    module: Module
    unit: Unit
    interface: Interface | None
    poll: Poll

    def draft(self, start: int, end: int, filler: str = "●") -> Draft:
        """Check it with `filler` in place of `start` to `end`: with the text after it if that helps."""
        module, unit = self.module, self.unit
        origin = module.start_of(unit)
        before, after = module.text[origin:start], unit.piece.text[end - origin :]
        at, best = len(before), Draft([], Trace())
        if _fails_at(before + filler, at, module.document.extended):
            return Draft([], Trace(), refused=True)
        for ending in dict.fromkeys([f" {after}".rstrip(), *([" ."] if self.interface else _ENDINGS)]):
            probed = probe(
                module, unit.index, before + filler + ending, poll=self.poll, interface=self.interface
            )
            if probed is None:
                continue
            piece, checked = probed
            trace = checked.trace or Trace()
            path = _path_to(piece.tree, at, trace) if piece.tree else []
            if path and (piece.follows(at) or piece.reach == at):
                best = Draft(path, trace)
                if path[-1] in best.trace.entries:
                    break
        return best


def being_typed(
    project: Project, module: Module, offset: int, checked: CheckedModules, poll: Poll
) -> Unfinished | None:
    """The declaration that a word at `offset` would be part of. One that does not parse may go on."""
    index = index_before(module, offset)
    unit = module.units[index] if index >= 0 else None
    if unit is None or not (unit.piece.failure or offset < module.document.end_of(index)):
        return None
    tree, interface = unit.piece.tree, unit.interface
    # The project follows only the imports that parse.
    if unit.piece.failure and isinstance(tree, surface.Import):
        found = project.resolver.resolve(module.folders, module.header_path, tree.path.text)
        interface = next((each.interface for each in checked([found.real] if found else [])), None)
    return Unfinished(module, unit, interface, poll)


def _fails_at(text: str, offset: int, extended: bool) -> bool:
    try:
        parse_declaration(text, extended=extended)
    except ParseFailure as failure:
        return failure.start == offset
    return False


def _path_to(tree: surface.Node, offset: int, trace: Trace) -> list[surface.Node]:
    path = descend(tree, lambda node: node.start <= offset < node.end, trace=trace)
    return path if path[-1].start == offset and len(path) > 1 else []

"""In a copy, the standard library is modules like any others. So none of its names may be hidden there, and
none may arrive twice."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterable, Mapping

from cedille import library
from cedille.editing.fresh_names import fresh
from cedille.project.module import Module
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens

_qualified_imports = re.compile(rf"\bimport\s+(\S+)\s+as\s+({tokens.WORD})").findall
_comment_or_name = re.compile(
    rf"--.*|(?s:\{{-.*?-\}})|(?P<prefix>(?:{tokens.WORD}[./])*)(?P<word>{tokens.WORD})"
)


def without_clashes(
    texts: Mapping[str, str], modules: Mapping[str, Module], is_library: Callable[[str, str], bool]
) -> dict[str, str]:
    """Both are by the paths of the copies. `is_library` is asked of such a path and an import in it."""
    users = {path: each for path, each in modules.items() if not library.holds(each.path)}
    own = {path: _names(each.units, from_the_library=False) for path, each in users.items()}
    hidden = {it for path, each in users.items() for it in own[path] & _names(each.units)}
    taken = {found["word"] for each in texts.values() for found in _comment_or_name.finditer(each)}
    renamed = {name: fresh([f"{name}~std"], taken) for name in hidden}
    found = {}
    for path, text in texts.items():
        qualifiers = {f"{name}." for it, name in _qualified_imports(text) if is_library(path, it)}
        text = _renaming(text, renamed, own.get(path, ()), qualifiers) if renamed else text
        found[path] = (
            _imported_once(users[path], text) if path in users else re.sub(r"(\r?\n){3,}", r"\1\1", text)
        )
    return found


def _names(units: Iterable[Unit], *, from_the_library: bool = True) -> set[str]:
    return {
        name
        for unit in units
        for name, alias in unit.defines.items()
        if alias.is_from_the_library == from_the_library and re.fullmatch(tokens.WORD, name)
    }


def _renaming(text: str, renamed: Mapping[str, str], own: Container[str], qualifiers: Container[str]) -> str:
    def replaced(found: re.Match[str]) -> str:
        if (word := found["word"]) not in renamed or _is_a_path(text, found.start()):
            return found[0]
        qualifier = re.sub(r"(?:Is|is|to)/$", "", found["prefix"])
        means_it = qualifier in qualifiers if qualifier else word not in own
        return found["prefix"] + renamed[word] if means_it else found[0]

    return _comment_or_name.sub(replaced, text)


def _is_a_path(text: str, start: int) -> bool:
    return text[max(start - 40, 0) : start].split()[-1:] in (["module"], ["import"], ["public"])


def _imported_once(module: Module, text: str) -> str:
    """Without each import of the library whose names the other imports bring."""
    imports = {each: tree for each in module.imports if isinstance(tree := each.declaration, surface.Import)}
    for unit, tree in reversed(list(imports.items())):
        others = [it for it, other in imports.items() if it is not unit and other.public >= tree.public]
        is_library = tree.path.text.startswith(library.NAME) and not _names([unit], from_the_library=False)
        if is_library and _names([unit]) and _names([unit]) <= _names(others):
            del imports[unit]
            before, _, after = text.rpartition(unit.piece.text)
            text = before + after
    return text

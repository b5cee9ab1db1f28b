"""Compiling source text in memory."""

import re
import textwrap

import pytest

from cedille.compiling.development import compiled
from cedille.editing.copying import Uncopyable
from cedille.expanding.comments import comments
from cedille.expanding.modules import plain_folder
from cedille.project.diagnostics import diagnostics
from cedille.syntax import surface
from tests.support.checking import load

_BUILT_IN = re.compile(r"[μσ]|\bdata\b|\b(?:Is|is|to|Type|isType)/")


def compile_texts(main, limits=None, **others):
    """By their paths without `.ced`. Both kernels have accepted them."""
    project, module = load(textwrap.dedent(main), limits, **others)
    assert module not in project.failed, (diagnostics(project, module), main)
    plain = plain_folder(project, [("main.ced", module)], to_compile=True)
    result = compiled(plain, project.settings.limits)
    for path, source in plain.texts.items():
        text = result.texts[path]
        assert not _BUILT_IN.search(re.sub(r"--.*|\{-.*?-\}", "", text))
        assert all(each in text for each in comments(source, 0, len(source)))
        _assert_same_declarations(plain.sandbox.module(path), result.sandbox.module(path))
    return {path.removesuffix(".ced"): text for path, text in result.texts.items()}


def _assert_same_declarations(source, result):
    """In order, with each `_`. A statement may change only if it has something that must go."""
    after = iter(_statements(result))
    for name, statement in _statements(source):
        found = next(text for each, text in after if each == name)
        assert found == statement or _BUILT_IN.search(statement), (statement, found)
    for unit in source.units:
        if isinstance(unit.declaration, surface.Data):
            assert all(result.definer(name) for name in unit.defines if "/" not in name)


def _statements(module):
    for unit in module.units:
        if isinstance(tree := unit.declaration, surface.Definition):
            yield tree.name.text, unit.piece.text[: tree.body.start]


def refusals(main, limits=None, **others):
    """The code, the marked source text and the message of each."""
    with pytest.raises(Uncopyable) as raised:
        compile_texts(main, limits, **others)
    found = [(module.text, each) for module, errors in raised.value.errors.items() for each in errors]
    return [(each.code, text[each.start : each.end], each.message) for text, each in found]

"""The navigation questions, asked of real modules."""

import os
import random

import pytest

from cedille.analysis.completing.completion import complete
from cedille.analysis.completing.signatures import call_at
from cedille.analysis.cursor import trace_of
from cedille.analysis.entities import site_of
from cedille.analysis.highlighting.colouring import tokens_of
from cedille.analysis.highlighting.hints import hints
from cedille.analysis.navigation.mentions import Role, mentions
from cedille.analysis.navigation.namespaces import Namespaces
from cedille.analysis.navigation.outline import flattened, outline
from cedille.analysis.navigation.references import usages_at
from cedille.analysis.navigation.regions import folds_in
from cedille.analysis.navigation.rename import CannotRename, rename
from cedille.analysis.navigation.selection import enclosing_spans
from cedille.analysis.navigation.unused import unused_imports
from cedille.project.project import Project
from cedille.project.settings import Settings
from tests.support.checking import CORPUS


@pytest.fixture
def corpus():
    project = Project(Settings(workspace_folders=(os.path.realpath(CORPUS),)))
    return project, project.check(project.workspace_files())


def replace(project, module, spans, new):
    text = module.text
    for start, end in sorted(spans, reverse=True):
        text = text[:start] + new + text[end:]
    project.set_buffer(module.path, text)


def test_names_read_from_the_syntax_mean_what_the_checker_found(corpus):
    project, modules = corpus
    names, compared = Namespaces(project), 0
    for module in modules:
        for unit in module.units:
            uses = {each.name: each for each in names.mentions(unit) if each.role is Role.USE}
            assert uses.keys() == trace_of(unit).references.keys()
            for name, mention in uses.items():
                assert names.meanings(module, unit, mention) == {site_of(project, module, unit, name)}
            compared += len(uses)
    assert compared > 1000


def test_random_renames_leave_the_corpus_checking(corpus):
    """The new name is one from nearby, so that many renames must be refused."""
    project, modules = corpus
    chance, made, refused = random.Random(5), 0, 0
    for _ in range(80):
        module = chance.choice(modules)
        unit = chance.choice(module.units)
        old, new = chance.choices([each.name for each in mentions(unit.piece)], k=2)
        usages = usages_at(project, module, module.start_of(unit) + old.end)
        spelling = new.text + chance.choice(["", "", "'"])
        try:
            edits = rename(usages, spelling, modules) if usages else {}
        except CannotRename:
            refused += 1
            continue
        for changed, spans in edits.items():
            replace(project, changed, spans, spelling)
        project.check(project.workspace_files())
        assert not project.failed, (module.path, old.text, spelling)
        made += bool(edits)
    assert made > 10 and refused > 10


def test_every_question_is_answered_while_a_declaration_is_typed(corpus):
    project, modules = corpus
    chance = random.Random(3)
    for module in chance.sample(modules, 12):
        text, unit = module.text, chance.choice(module.units)
        start, end = module.start_of(unit), module.document.end_of(unit.index)
        for cut in chance.choices(range(start, end), k=20):
            project.set_buffer(module.path, text[:cut] + chance.choice(["", text[end:], text[cut + 3 :]]))
            project.check([module.path])
            ask_of_the_file(project, module)
            ask_at(project, module, cut)
            ask_at(project, module, chance.randint(start, cut))
        project.set_buffer(module.path, None)


def ask_of_the_file(project, module):
    whole = 0, len(module.text)
    ends = [
        module.start_of(unit) + end for unit in module.units for each in tokens_of(unit) for end in each[:2]
    ]
    assert ends == sorted(ends) and all(end <= whole[1] for end in ends)
    for declared, _ in flattened(outline(module)):
        assert module.text[slice(*declared.name_span)] == declared.name
        assert declared.span[0] <= declared.name_span[0] < declared.name_span[1] <= declared.span[1]
    every_hint = hints(
        module, whole, type_arguments=True, erased_arguments=True, casts=True, binder_types=True
    )
    assert all(each.offset <= whole[1] for each in every_hint)
    for piece in module.document.pieces:
        assert all("\n" in piece.text[slice(*each.span)] for each in folds_in(piece, piece.text))
    assert all(module.text.startswith("import", each.start) for each in unused_imports(project, module))


def ask_at(project, module, offset):
    def loaded(paths):
        return [project.module(path) for path in paths]

    if usages := usages_at(project, module, offset):
        assert usages.origin.span in [each.span for each in usages.within([module])]
    assert all(start <= offset <= end for start, end in enclosing_spans(module, offset))
    if call := call_at(project, module, offset, loaded, lambda: None, distinct=True):
        assert 0 <= call.active < len(call.slots)
    assert complete(project, module, offset, loaded, lambda: None).span[1] == offset

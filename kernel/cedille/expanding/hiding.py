"""An operator, or the type of a variable, may stand for a name that a binder hides. That binder is renamed.

λ add. 1 + add      becomes      λ add'. 1 + add'
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from cedille.check.aliases import Alias
from cedille.check.context import Context
from cedille.core.terms import Definition, Variable
from cedille.core.traversal import subterms
from cedille.editing.edits import Edit, edited
from cedille.editing.trying import Trial
from cedille.editing.vocabulary import Vocabulary
from cedille.syntax import surface, tokens


def unhidden(reading: Trial, function: Callable[[str], str], here: Vocabulary) -> str:
    """`function` has the text that an operator stands for."""
    names = [each for each in surface.walk(reading.tree) if isinstance(each, surface.Name)]
    taken, renamed = {each.text for each in names}, dict[str, str]()
    for name, context in _needed(reading, function):
        if name not in renamed and isinstance(context.find(name), Variable):
            renamed[name] = here.fresh(name, taken)
            taken.add(renamed[name])
    edits = [
        Edit(each.start, each.end, prefix + slash + renamed[name])
        for each in {each.start: each for each in names}.values()
        if not isinstance(reading.trace.references.get(each), Alias)
        for prefix, slash, name in [each.text.rpartition("/")]
        if name in renamed and prefix in ("", "Type", "isType")
    ]
    return edited(reading.text, edits)


def _needed(reading: Trial, function: Callable[[str], str]) -> Iterator[tuple[str, Context]]:
    """The top-level names that will be written, each with a place."""
    entries = reading.trace.entries
    for node in surface.walk(reading.tree):
        if isinstance(node, surface.Name) and surface.is_operator(node.text) and node in entries:
            for name in re.findall(tokens.REFERENCE, function(node.text)):
                yield name, entries[node].context
        for variable in reading.trace.generalised.get(node, ()):
            for each in subterms(variable.classifier.term) if variable.classifier else ():
                if isinstance(each, Definition):
                    yield each.name, entries[node].context

"""Encoding source text in memory, and checking clients of the result."""

import textwrap

import pytest

from cedille.encoding.encodability import Unencodable
from cedille.encoding.encoder import datatypes_of, encode
from cedille.project.diagnostics import diagnostics
from tests.support.checking import load, path_of

NAT = "data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
LIST = "data List (A: ★): ★ = nil: List | cons: A ➔ List ➔ List.\n"


def encoded(source, encoding="scott", **others):
    """The text of each module, by its path without `.ced`."""
    project, module = load(textwrap.dedent(source), **others)
    assert module not in project.failed, diagnostics(project, module)
    texts = encode(project, datatypes_of(module), encoding).texts
    return {path.removesuffix(".ced"): text for path, text in texts.items()}


def client_errors(client, modules):
    """Only the modules that the client reaches are checked."""
    project, module = load(textwrap.dedent(client))
    for name, text in modules.items():
        project.set_buffer(path_of(name), text)
    project.check([module])
    return [(each.code, module.text[each.start : each.end]) for each in diagnostics(project, module)]


def obstacles(source, encoding="scott", **others):
    """The marked source text and the message of each."""
    with pytest.raises(Unencodable) as raised:
        encoded(source, encoding, **others)
    found = [(each.module.text, each.diagnostic) for each in raised.value.obstacles]
    return [(text[each.start : each.end], each.message) for text, each in found]

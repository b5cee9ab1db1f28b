"""Asking for code actions, directly or through the server, and applying them."""

from lsprotocol import types as lsp

from cedille.assists.offering import code_actions
from cedille.editing.edits import edited
from cedille.encoding.monotonicity.explaining import explain_holes
from cedille.project.diagnostics import diagnostics
from cedille.project.project import Project
from cedille.project.settings import Settings
from tests.support.checking import CURSOR

NAT = "data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n"
BOOL = "data Bool: ★ = true: Bool | false: Bool.\n"
VEC = NAT + "data Vec (A: ★): Nat ➔ ★ = vnil: Vec zero | vcons: ∀ n: Nat. A ➔ Vec n ➔ Vec (suc n).\n"


def with_header(text):
    return text if "module " in text else f"module main.\n{text}"


class Buffer:
    """One open file of a project whose other files are on disk."""

    def __init__(self, path, *import_paths):
        self.project = Project(Settings(import_paths=tuple(map(str, import_paths))))
        self.path = str(path)
        self.module = self.project.module(self.path)

    def set(self, text):
        """The cursor is at the mark, or else at the first hole."""
        self.cursor = text.find(CURSOR if CURSOR in text else "●")
        self.project.set_buffer(self.path, text.replace(CURSOR, ""))
        self.project.check([self.path])
        return self

    def actions(self):
        """The text that each action leaves, by its title."""

        def checked(paths):
            self.project.check(paths)
            return [self.project.module(path) for path in paths]

        found = code_actions(self.project, self.module, self.cursor, self.cursor, checked)
        return {action.title: edited(self.module.text, action.edits) for action in found}

    def diagnostics(self):
        return explain_holes(self.project, self.module, diagnostics(self.project, self.module))


def offers_below(prelude, buffer, text):
    found = buffer.set(prelude + text).actions()
    return {title: after.removeprefix(prelude) for title, after in found.items()}


def applied_below(prelude, buffer, title, text):
    """The one action whose title starts so. Only holes may be left."""
    offered = offers_below(prelude, buffer, text)
    [after] = [after for each, after in offered.items() if each.startswith(title)] or [offered[title]]
    assert {each.code for each in buffer.set(prelude + after).diagnostics()} <= {"hole"}
    return after


def words(text):
    return " ".join(text.split())


async def ask(editor, *, searches=False, **context):
    """The actions that carry their edits, or else the prover's."""
    context = lsp.CodeActionContext(**{"diagnostics": [], **context})
    offered = await editor.request(lsp.TEXT_DOCUMENT_CODE_ACTION, **editor.selection, context=context)
    return [each for each in offered if (each.edit is None) == searches]


def edits_of(editor, action):
    edit = action.edit
    return edit.changes[editor.uri()] if edit.changes else edit.document_changes[0].edits


async def actions(editor, text, **on_disk):
    """The text that each action leaves, by its title."""
    editor.open(with_header(text), **{name: with_header(each) for name, each in on_disk.items()})
    return {each.title: editor.edited(edits_of(editor, each)) for each in await ask(editor)}


async def assert_rewrites(editor, title, before, after, **on_disk):
    """`after` is how the text ends once the action is applied. Only holes may be left."""
    offered = await actions(editor, before, **on_disk)
    assert title in offered
    assert offered[title].endswith(after)
    editor.open(offered[title])
    assert {code for code, _ in await editor.errors()} <= {"hole"}
    return offered[title]

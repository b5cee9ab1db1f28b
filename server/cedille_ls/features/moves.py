"""Imports follow the files and folders that the editor is about to move."""

from __future__ import annotations

import os

from lsprotocol import types as lsp

from cedille.analysis.navigation.moves import follow_moves
from cedille.analysis.navigation.references import files_beside
from cedille.project.options import OPTIONS_FILE
from cedille.project.sources import is_source
from cedille_ls.serving.documents import path_of
from cedille_ls.serving.request import Request, feature

_MOST_TROUBLES = 5
_ANYTHING = lsp.FileOperationRegistrationOptions(
    [lsp.FileOperationFilter(lsp.FileOperationPattern("**/*"), scheme="file")]
)


@feature(lsp.WORKSPACE_WILL_RENAME_FILES, _ANYTHING)
def will_move(request: Request, params: lsp.RenameFilesParams) -> lsp.WorkspaceEdit | None:
    """An error would not stop the move, so it mends what it can and warns of the rest."""
    paths = [(path_of(each.old_uri), path_of(each.new_uri)) for each in params.files]
    moves = [(old, new) for old, new in paths if old and new and (_matters(old) or _matters(new))]
    if not moves:
        return None
    project, modules = request.project, request.workspace(finished=False)
    files = [file for old, _ in moves for file in (project.files_in(old) if os.path.isdir(old) else [old])]
    beside = {file for old, _ in moves for file in files_beside(project, project.real(old))}
    modules += request.modules(filter(is_source, [*files, *sorted(beside)]))
    mending = follow_moves(project, moves, map(request.original, modules), request.poll)
    troubles = mending.troubles + [
        f"{twice}, and only the first is edited"
        for twice in filter(None, map(request.open_twice, mending.edits))
    ]
    edit = request.edit(mending.edits) if mending.edits else None
    if troubles:
        rest = [f"and {len(troubles) - _MOST_TROUBLES} more"] * (len(troubles) > _MOST_TROUBLES)
        request.client.warn(
            f"Not everything can follow this move: {'; '.join(troubles[:_MOST_TROUBLES] + rest)}"
        )
    return edit


def _matters(path: str) -> bool:
    return is_source(path) or os.path.isdir(path) or path.endswith(OPTIONS_FILE)

"""What a user can configure."""

from __future__ import annotations

from typing import NamedTuple

from cedille.core.budget import DEFAULT_STEPS
from cedille.syntax import DEFAULT_NESTING


class Limits(NamedTuple):
    steps: int = DEFAULT_STEPS
    nesting: int = DEFAULT_NESTING
    file_size: int = 10_000_000


class Settings(NamedTuple):
    """Folders are absolute paths. Unless the workspace is `trusted`, the only network hosts that are
    touched are those of its folders and of the paths that the user has `chosen`."""

    import_paths: tuple[str, ...] = ()
    workspace_folders: tuple[str, ...] = ()
    limits: Limits = Limits()
    trusted: bool = False
    chosen: tuple[str, ...] = ()

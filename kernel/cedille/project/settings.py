"""What a user can configure."""

from __future__ import annotations

from dataclasses import dataclass

from cedille.core.budget import DEFAULT_STEPS
from cedille.syntax.parser import DEFAULT_NESTING


@dataclass(frozen=True, slots=True)
class Limits:
    steps: int = DEFAULT_STEPS
    nesting: int = DEFAULT_NESTING
    file_size: int = 10_000_000


@dataclass(frozen=True, slots=True)
class Settings:
    """Folders are absolute paths."""

    import_paths: tuple[str, ...] = ()
    workspace_folders: tuple[str, ...] = ()
    limits: Limits = Limits()

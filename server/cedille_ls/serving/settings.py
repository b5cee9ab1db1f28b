"""The `cedille` section of the client's configuration."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from cedille.project.settings import Limits, Settings
from cedille_ls.serving.documents import is_path

SECTION = "cedille"
_NAMES = (
    "importPaths",
    "maxSteps",
    "maxNesting",
    "maxFileSize",
    "inlayHints",
    "checkWorkspace",
    "exclude",
    "abbreviations",
    "proverEffort",
)
_ABBREVIATIONS = "an object from names, with no space or backslash, to text"
T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class EditorSettings:
    import_paths: tuple[str, ...] = ()
    limits: Limits = field(default_factory=Limits)
    type_argument_hints: bool = True
    erased_argument_hints: bool = False
    cast_hints: bool = False
    binder_type_hints: bool = False
    check_workspace: bool = True
    exclude: tuple[str, ...] = ()
    abbreviations: dict[str, str] = field(default_factory=dict)
    prover_effort: int = 3_200_000  # the prover's own default, which is slow to import

    def for_project(self, folders: Sequence[str]) -> Settings:
        """A relative import path is taken from each workspace folder, or else from the working folder."""
        paths = [
            os.path.abspath(os.path.join(folder, os.path.expanduser(path)))
            for path in self.import_paths
            for folder in folders or [""]
        ]
        return Settings(tuple(dict.fromkeys(paths)), tuple(folders), self.limits)


def section_of(settings: Any) -> dict[str, Any] | None:
    """Clients send the section bare or under its name. None if they sent nothing of ours."""
    if isinstance(settings, dict) and SECTION in settings:
        section = settings[SECTION]
        return section if isinstance(section, dict) else {}
    is_bare = isinstance(settings, dict) and any(key.partition(".")[0] in _NAMES for key in settings)
    return settings if is_bare else None


def read_settings(section: dict[str, Any]) -> tuple[EditorSettings, list[str]]:
    """The settings, and a complaint about each bad value, for which the default stands."""
    complaints: list[str] = []

    def read(name: str, default: T, is_valid: Callable[[Any], bool], wanted: str) -> T:
        group, _, key = name.rpartition(".")
        holder = section.get(group) if group else section
        value: T | None = holder.get(key) if isinstance(holder, dict) else section.get(name)
        if value is not None and not is_valid(value):
            complaints.append(f"{SECTION}.{name} must be {wanted}; using {json.dumps(default)}")
            return default
        return default if value is None else value

    def limit(name: str, default: int) -> int:
        return int(read(name, default, _is_positive, "a positive whole number"))

    def switch(name: str, default: bool) -> bool:
        return read(name, default, lambda value: isinstance(value, bool), "true or false")

    usual = EditorSettings()
    read("inlayHints", {}, lambda value: isinstance(value, dict) or value == [], "an object")
    settings = EditorSettings(
        tuple(read("importPaths", usual.import_paths, _is_paths, "a list of folders")),
        Limits(
            limit("maxSteps", usual.limits.steps),
            limit("maxNesting", usual.limits.nesting),
            limit("maxFileSize", usual.limits.file_size),
        ),
        switch("inlayHints.typeArguments", usual.type_argument_hints),
        switch("inlayHints.erasedArguments", usual.erased_argument_hints),
        switch("inlayHints.casts", usual.cast_hints),
        switch("inlayHints.binderTypes", usual.binder_type_hints),
        switch("checkWorkspace", usual.check_workspace),
        tuple(read("exclude", usual.exclude, _is_paths, "a list of folders or patterns")),
        dict(read("abbreviations", usual.abbreviations, _is_abbreviations, _ABBREVIATIONS)),
        limit("proverEffort", usual.prover_effort),
    )
    return settings, complaints


def _is_positive(value: Any) -> bool:
    return (type(value) is int or (type(value) is float and value.is_integer())) and value >= 1


def _is_paths(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(each, str) and is_path(each) for each in value)


def _is_abbreviations(value: Any) -> bool:
    if not isinstance(value, dict):
        return bool(value == [])  # Lua's empty table
    return all(
        re.fullmatch(r"[^\s\\]+", name) and isinstance(text, str) and text for name, text in value.items()
    )

"""When to collect garbage. A replaced declaration is full of cycles, and the kernel's thread runs with
thresholds so high that, left alone, they would pile up for thousands of edits."""

from __future__ import annotations

import gc

from cedille.project.project import Project

_YOUNG_OBJECTS = 2_000
_FEWEST_REPLACED = 200


class Collector:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._replaced = 0
        self.is_due = False  # a search has left its terms behind

    def collect_if_due(self) -> None:
        if self.is_due:
            self.is_due = False
            gc.collect()

    def tidy(self) -> None:
        """A full collection walks all that lives, so it waits for a like amount of waste."""
        modules = self._project.modules.values()
        living = sum(len(module.units) for module in modules)
        replaced = sum(max(0, module.checks - len(module.units)) for module in modules)
        self._replaced = min(self._replaced, replaced)  # modules may have been forgotten
        if replaced - self._replaced > max(_FEWEST_REPLACED, living // 2):
            self._replaced = replaced
            gc.collect()
        elif gc.get_count()[0] > _YOUNG_OBJECTS:
            gc.collect(0)

"""One declaration as plain Cedille.

Each of its parts, such as its type or its body, stays as written if spelling out its notation is enough.
Otherwise the part's core term is printed. That may have untyped terms inside its types, and then the printed
text is read as extended Cedille in its turn, so that inference puts back what erasure took.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from cedille.check.problems import Code
from cedille.core.budget import Budget, OutOfSteps
from cedille.editing.dialects import in_dialect, writes_release
from cedille.editing.edits import Edit, edited
from cedille.editing.trying import Trial, try_declaration
from cedille.editing.vocabulary import Vocabulary
from cedille.expanding.imports import Qualifiers
from cedille.expanding.notation import is_only_notation, spelt_out
from cedille.expanding.pruning import pruned, without_faulty_annotations
from cedille.expanding.terms import plain_text
from cedille.judging.declarations import heading
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module, Poll
from cedille.project.settings import Limits
from cedille.project.unit import Unit
from cedille.syntax import surface, tokens
from cedille.syntax.parser import ParseFailure
from cedille.writing.formatting import format_declarations
from cedille.writing.formatting.layout import parsed

UNEXPANDABLE = "expand"
_READINGS = 4
_TOO_LARGE = "gave up expanding this; raise the limit with --max-steps or --max-nesting"
_comment_or_name = re.compile(rf"--[^\r\n]*|\{{-|{tokens.REFERENCE}")


@dataclass(eq=False)
class Unexpandable(Exception):
    diagnostic: Diagnostic


@dataclass(frozen=True, slots=True)
class Expansion:
    """`text` is for the declaration up to its full stop. `imports` has the qualifiers that it needs."""

    text: str
    imports: dict[str, str]


def expansion(module: Module, unit: Unit, qualifiers: Qualifiers, limits: Limits, poll: Poll) -> Expansion:
    """The declaration has been traced, and has no error. Raises `Unexpandable`."""
    expander = _Expander(module, unit, qualifiers, limits, poll)
    try:
        return expander.run()
    except (OutOfSteps, RecursionError, ParseFailure):
        raise expander.failure(Code.LIMIT.value, _TOO_LARGE) from None
    except Unexpandable:
        raise
    except Exception as bug:
        raise expander.failure(Code.INTERNAL.value, f"a bug in cedille-ls stopped this: {bug!r}") from None


def _parts(node: surface.Declaration) -> list[surface.Node]:
    """Its expressions, in order."""
    if isinstance(node, surface.Import):
        return [each.value for each in node.arguments]
    if isinstance(node, surface.Definition):
        return [node.classifier, node.body] if node.classifier else [node.body]
    if isinstance(node, surface.Mutual | surface.Variables | surface.Infix):
        return []
    classifiers = [each.classifier for each in node.parameters]
    if isinstance(node, surface.Data):
        return [*classifiers, node.kind, *(each.type for each in node.constructors)]
    return [*classifiers, node.body] if isinstance(node, surface.KindDefinition) else classifiers


def _comments(text: str, node: surface.Node) -> list[str]:
    comments, position = [], node.start
    while found := _comment_or_name.search(text, position, node.end):
        position = tokens.comment_end(text, found.start()) if found[0] == "{-" else found.end()
        if found[0].startswith(("--", "{-")):
            comments.append(text[found.start() : position])
    return comments


class _Expander:
    """`printed` has the numbers of the parts that cannot stay as written."""

    def __init__(
        self, module: Module, unit: Unit, qualifiers: Qualifiers, limits: Limits, poll: Poll
    ) -> None:
        self.module, self.unit, self.qualifiers = module, unit, qualifiers
        self.limits, self.poll = limits, poll
        assert unit.declaration is not None
        self.source = Trial(unit.piece.text[: unit.declaration.end], unit.declaration, unit.checked)
        self.printed = {at for at, each in enumerate(_parts(self.source.tree)) if not is_only_notation(each)}

    def run(self) -> Expansion:
        trial = self._plain()
        text = trial.text
        if self.printed:
            trial = pruned(trial, self._printed_parts, self._try)
            parts = self._printed_parts(self.source)
            comments = [each for part in parts for each in _comments(self.source.text, part)]
            text = "\n".join([*comments, self._laid_out(trial)])
        return Expansion(text, self.qualifiers.needed_for(trial.checked.uses))

    def failure(self, code: str, message: str) -> Unexpandable:
        start, at = self.module.start_of(self.unit), heading(self.source.tree)
        return Unexpandable(Diagnostic(start + at.start, start + at.end, code, message))

    def _plain(self) -> Trial:
        trial = self._checked(self._rewritten(self.source))
        while more := self._faulty_parts(trial) - self.printed:
            self.printed |= more
            trial = self._checked(self._rewritten(self.source))
        for _ in range(_READINGS):
            if not trial.faults:
                return trial
            leaner = self._checked(without_faulty_annotations(trial, self._printed_parts(trial)))
            if not leaner.faults:
                return leaner
            readings = (self._try(each.text, extended=True) for each in (trial, leaner))
            reading = next((each for each in readings if each and not each.faults), None)
            trial = self._checked(self._rewritten(reading)) if reading else leaner
        if trial.faults:
            message = f"this cannot be expanded, since its plain form has an error: {trial.faults[0].summary}"
            raise self.failure(UNEXPANDABLE, message)
        return trial

    def _faulty_parts(self, trial: Trial) -> set[int]:
        """A warning is of a name that plain Cedille binds, where extended Cedille matches a constructor."""
        places = [each.start for each in (*trial.faults, *trial.checked.warnings)]
        parts = enumerate(_parts(trial.tree))
        return {at for at, part in parts if any(part.start <= each < part.end for each in places)}

    def _printed_parts(self, trial: Trial) -> list[surface.Node]:
        return [each for at, each in enumerate(_parts(trial.tree)) if at in self.printed]

    def _rewritten(self, reading: Trial) -> str:
        tree, edits = reading.tree, []
        here = Vocabulary(self.module, self.unit, None, Budget(self.limits.steps, self.poll))
        for at, part in enumerate(_parts(tree)):
            if at in self.printed:
                is_body = isinstance(tree, surface.Definition) and part is tree.body
                text = plain_text(
                    reading.trace.entries[heading(tree) if is_body else part], here, self.qualifiers
                )
                text = f"({text})" if isinstance(tree, surface.Import) else text
                text = f"= {text}" if isinstance(part, surface.Clauses) else text
            else:
                text = spelt_out(reading.text, part, tree)
            edits.append(Edit(part.start, part.end, text))
        return edited(reading.text, edits)

    def _try(self, text: str, *, extended: bool = False) -> Trial | None:
        budget = Budget(self.limits.steps, self.poll)
        return try_declaration(
            self.module, self.unit, text, budget, self.qualifiers.names, as_plain=not extended
        )

    def _checked(self, text: str) -> Trial:
        if trial := self._try(text):
            return trial
        raise self.failure(Code.LIMIT.value, _TOO_LARGE)

    def _laid_out(self, trial: Trial) -> str:
        """The parts that stay keep their layout too."""
        release, nesting = writes_release(self.module.text), self.limits.nesting
        edits = [
            Edit(each.start, each.end, in_dialect(trial.text[each.start : each.end], release=release))
            for each in self._printed_parts(trial)
        ]
        text = format_declarations(edited(trial.text, edits), nesting).rstrip("\n")
        tree = parsed(text, nesting).pieces[0].tree
        assert tree is not None
        pairs = enumerate(zip(_parts(trial.tree), _parts(tree), strict=True))
        kept = [(old, new) for at, (old, new) in pairs if at not in self.printed]
        return edited(text, [Edit(new.start, new.end, trial.text[old.start : old.end]) for old, new in kept])

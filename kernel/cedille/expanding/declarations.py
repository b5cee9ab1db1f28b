"""One declaration as plain Cedille, where it may be several declarations or none.

Each part of one, such as its type or its body, stays as written if spelling out its notation is enough.
Otherwise the part's core term is printed. That may have untyped terms inside its types, and then the printed
text is read as extended Cedille in its turn, so that inference puts back what erasure took.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from math import inf

from cedille.check.aliases import Alias, variables
from cedille.check.problems import Code
from cedille.core.budget import Budget, OutOfSteps
from cedille.editing.dialects import in_dialect, writes_release
from cedille.editing.edits import Edit, edited
from cedille.editing.trying import Trial, try_declaration
from cedille.editing.vocabulary import Vocabulary
from cedille.expanding.comments import comments
from cedille.expanding.drafts import Draft, Drafts, Part, parts_of
from cedille.expanding.hiding import unhidden
from cedille.expanding.imports import Qualifiers
from cedille.expanding.pruning import pruned, without_faulty_annotations
from cedille.expanding.stand_ins import with_stand_ins
from cedille.expanding.terms import plain_text
from cedille.judging.declarations import heading
from cedille.project.diagnostics import Diagnostic
from cedille.project.module import Module, Poll
from cedille.project.settings import Limits
from cedille.project.unit import Unit
from cedille.syntax import surface
from cedille.syntax.parser import ParseFailure
from cedille.writing.formatting import format_declarations
from cedille.writing.formatting.layout import parsed

UNEXPANDABLE = "expand"
_READINGS = 4
_TOO_LARGE = "gave up expanding this; raise the limit with --max-steps or --max-nesting"


@dataclass(eq=False)
class Unexpandable(Exception):
    diagnostic: Diagnostic


@dataclass(frozen=True, slots=True)
class Expansion:
    """`text` is for the declaration up to its full stop. `imports` has the qualifiers that it needs."""

    text: str
    imports: dict[str, str]


def expansion(
    module: Module, unit: Unit, qualifiers: Qualifiers, limits: Limits, poll: Poll, *, prunes: bool = True
) -> Expansion:
    """The declaration has been traced, and has no error. Raises `Unexpandable`."""
    expander = Expander(module, unit, qualifiers, limits, poll)
    try:
        return expander.run(prunes=prunes)
    except (OutOfSteps, RecursionError, ParseFailure):
        raise expander.failure(Code.LIMIT.value, _TOO_LARGE) from None
    except Unexpandable:
        raise
    except Exception as bug:
        raise expander.failure(Code.INTERNAL.value, f"a bug in cedille-ls stopped this: {bug!r}") from None


class Expander:
    """Of the draft at hand, `printed` numbers the parts that cannot stay as written.

    `earlier` has the names of the drafts before it. The `source` is the unit's own, unless another is given.
    It checks texts until they add up to so many `characters`.
    """

    def __init__(
        self,
        module: Module,
        unit: Unit,
        qualifiers: Qualifiers,
        limits: Limits,
        poll: Poll,
        source: Trial | None = None,
        earlier: Mapping[str, Alias] = {},
        characters: float = inf,
    ) -> None:
        self.module, self.unit, self.qualifiers = module, unit, qualifiers
        self.limits, self.poll = limits, poll
        assert unit.declaration is not None
        self.source = source or Trial(unit.piece.text[: unit.declaration.end], unit.declaration, unit.checked)
        self.printed = set[int]()
        self.earlier, self.characters = dict(earlier), characters

    def run(self, *, prunes: bool = True) -> Expansion:
        if isinstance(self.source.tree, surface.Variables | surface.Infix):
            return Expansion("\n".join(comments(self.source.text, 0, len(self.source.text))), {})
        texts, imports = [], dict[str, str]()
        reading = self._unhidden()
        for draft in self._drafts(reading or self.source).all():
            self.printed = {at for at, it in enumerate(draft.parts) if it.written is None or not reading}
            trial = self._plain(draft)
            trial = pruned(trial, self._printed_parts, self._try) if self.printed and prunes else trial
            moved = [each for at in sorted(self.printed) for each in draft.parts[at].comments]
            texts.append("\n".join([*draft.above, *moved, self._laid_out(trial)]))
            imports |= self.qualifiers.needed_for(trial.checked.uses)
            self.earlier |= {it.name: Alias(it, variables(self.unit.parameters)) for it in draft.defines}
        return Expansion("\n\n".join(texts), imports)

    def failure(self, code: str, message: str) -> Unexpandable:
        start, at = self.module.start_of(self.unit), heading(self.source.tree)
        return Unexpandable(Diagnostic(start + at.start, start + at.end, code, message))

    def _here(self) -> Vocabulary:
        return Vocabulary(self.module, self.unit, None, Budget(self.limits.steps, self.poll), self.earlier)

    def _drafts(self, reading: Trial) -> Drafts:
        return Drafts(reading, self._here(), self.qualifiers)

    def _unhidden(self) -> Trial | None:
        """None if renaming fails. The printer then has to see to it."""
        drafts = self._drafts(self.source)
        text = unhidden(self.source, drafts.function, drafts.here)
        if text == self.source.text:
            return self.source
        renamed = self._try(text, extended=True)
        return renamed if renamed and not renamed.faults else None

    def _plain(self, draft: Draft) -> Trial:
        trial = self._checked(self._text(draft))
        while more := self._faulty_parts(trial) - self.printed:
            self.printed |= more
            trial = self._checked(self._text(draft))
        for _ in range(_READINGS):
            if not trial.faults:
                return trial
            leaner = self._checked(without_faulty_annotations(trial, self._printed_parts(trial)))
            if not leaner.faults:
                return leaner
            readings = (self._try(each.text, extended=True) for each in (trial, leaner))
            reading = next((each for each in readings if each and not each.faults), None)
            if reading:
                trial = self._checked(self._text(self._drafts(reading).all()[0]))
            else:
                text = with_stand_ins(trial, self._here(), self.qualifiers)
                trial = leaner if text == trial.text else self._checked(text)
        if trial.faults:
            message = f"this cannot be expanded, since its plain form has an error: {trial.faults[0].summary}"
            raise self.failure(UNEXPANDABLE, message)
        return trial

    def _faulty_parts(self, trial: Trial) -> set[int]:
        """A warning is of a name that plain Cedille binds, where extended Cedille matches a constructor."""
        places = [each.start for each in (*trial.faults, *trial.checked.warnings)]
        parts = enumerate(parts_of(trial.tree))
        return {at for at, part in parts if any(part.start <= each < part.end for each in places)}

    def _printed_parts(self, trial: Trial) -> list[surface.Node]:
        return [each for at, each in enumerate(parts_of(trial.tree)) if at in self.printed]

    def _text(self, draft: Draft) -> str:
        here, numbers = self._here(), count()

        def text(part: Part) -> str:
            if next(numbers) not in self.printed and part.written is not None:
                return part.written
            printed = plain_text(part.entry, here, self.qualifiers)
            return f"({printed})" if part.is_argument else printed

        return "".join([each if isinstance(each, str) else text(each) for each in draft.pieces])

    def _try(self, text: str, *, extended: bool = False) -> Trial | None:
        self.characters -= len(text)
        if self.characters < 0:
            return None
        budget, assumed = Budget(self.limits.steps, self.poll), self.qualifiers.names | self.earlier
        return try_declaration(self.module, self.unit, text, budget, assumed, extended=extended)

    def _checked(self, text: str) -> Trial:
        if trial := self._try(text):
            return trial
        raise self.failure(Code.LIMIT.value, _TOO_LARGE)

    def _laid_out(self, trial: Trial) -> str:
        """The parts that stay keep their layout too."""
        if not self.printed:
            return trial.text
        release, nesting = writes_release(self.module.text), self.limits.nesting
        edits = [
            Edit(each.start, each.end, in_dialect(trial.text[each.start : each.end], release=release))
            for each in self._printed_parts(trial)
        ]
        text = format_declarations(edited(trial.text, edits), nesting).rstrip("\n")
        tree = parsed(text, nesting).pieces[0].tree
        assert tree is not None
        pairs = enumerate(zip(parts_of(trial.tree), parts_of(tree), strict=True))
        kept = [(old, new) for at, (old, new) in pairs if at not in self.printed]
        return edited(text, [Edit(new.start, new.end, trial.text[old.start : old.end]) for old, new in kept])

"""What typed and untyped matches share: one case for each constructor, and the names that μ binds."""

from __future__ import annotations

from cedille.check.aliases import Alias
from cedille.check.context import Context
from cedille.check.problems import Code, Problem, name_of
from cedille.core.evaluation import Neutral, constructor_of
from cedille.core.terms import Datatype, Definition, Signature, Sort, Thunk, Variable
from cedille.syntax import surface


def pattern_sort(pattern: surface.Pattern) -> Sort:
    return Sort.TYPE if pattern.mode is surface.Mode.TYPE else Sort.TERM


def heading(node: surface.Match) -> surface.Node:
    """Where a fault of the match as a whole is shown."""
    return surface.Node(node.start, node.scrutinee.end)


def constructors_of(
    ctx: Context, node: surface.Match, datatype: Datatype | None
) -> tuple[list[Signature | None], bool]:
    """The constructor of each case, and whether they are exactly those of one datatype."""
    signatures: list[Signature | None] = []
    strangers: set[Datatype] = set()
    for case in node.cases:
        name, signature = case.constructor, None
        faults = ctx.session.faults
        found = ctx.resolve(name)
        if found is None and not case.patterns and ctx.session.faults > faults:
            ctx.session.problems[-1].summary += "; a case starts with a constructor, and is no catch-all"
        target = found.target if isinstance(found, Alias) else None
        if isinstance(found, Alias):
            ctx.record(name, found.term, found.classifier())
        if isinstance(target, Definition) and target.datatype and (constructor := constructor_of(target)):
            datatype = datatype or target.datatype
            if target.datatype is not datatype:
                if target.datatype not in strangers:
                    ctx.report(name, Code.CASE, f"`{name.text}` is not a constructor of {name_of(datatype)}")
                strangers.add(target.datatype)
            elif datatype.signatures[constructor.shape[0]] in signatures:
                ctx.report(name, Code.CASE, f"`{name.text}` already has a case; remove one")
            else:
                signature = datatype.signatures[constructor.shape[0]]
        elif found is not None:
            ctx.report(name, Code.CASE, f"`{name.text}` is not a constructor; a case starts with one")
        signatures.append(signature)
    if None in signatures:
        return signatures, False
    missing = [each for each in (datatype.signatures if datatype else ()) if each not in signatures]
    # A case that runs on into an arrow lacks a `|`, and is reported when its body is reached.
    if missing and not any(isinstance(case.body, surface.Arrow) for case in node.cases):
        names = ", ".join(f"`{each.constructor.definition.name}`" for each in missing)
        ctx.report(heading(node), Code.CASE, f"there is no case for {names}; each constructor needs one")
    return signatures, not missing


def warn_of_hidden_constructor(ctx: Context, binder: surface.Name, type_: Thunk) -> None:
    """`suc zero ➔ …` is valid, and binds a variable `zero`."""
    value = ctx.machine.whnf(type_)
    head = value.head if isinstance(value, Neutral) else None
    if isinstance(head, Variable) and head in ctx.session.evidence:
        head = ctx.session.evidence[head][0].type
    if not (isinstance(head, Definition) and head.datatype and head.datatype.type is head):
        return
    constructors = (each.constructor for each in head.datatype.signatures)
    if any(each.definition.name == binder.text and not each.shape[2] for each in constructors):
        summary = (
            f"this binds a new variable `{binder.text}`, which matches every value: patterns do not nest. "
            f"To test for the constructor `{binder.text}`, name the variable otherwise and match it with `σ`"
        )
        ctx.session.warnings.append(Problem(binder.start, binder.end, Code.HIDDEN_CONSTRUCTOR, summary))


def recursion_named(name: str) -> tuple[Variable, Variable, Variable]:
    """`ih`, `Type/ih` and `isType/ih`, with no classifiers yet."""
    subterms = Variable(f"Type/{name}", Sort.TYPE, erased=True)
    return Variable(name), subterms, Variable(f"isType/{name}", erased=True)


def recursion_variables(ctx: Context, binder: surface.Name) -> tuple[Variable, Variable, Variable]:
    bound = recursion_named(binder.text)
    ctx.session.trace.binders.update(dict.fromkeys(bound, binder))
    return bound


def bind_recursion(ctx: Context, binder: surface.Name) -> tuple[Context, tuple[Variable, ...]]:
    ih, subterms, evidence = recursion_variables(ctx, binder)
    inner = ctx.extend(subterms).extend(evidence).extend(ih)
    inner.record(binder, ih, None)
    return inner, (ih, subterms, evidence)

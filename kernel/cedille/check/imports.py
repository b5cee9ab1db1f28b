"""Imports: checking their arguments, and what each name of the module then stands for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from cedille.check import judgements as judge
from cedille.check.aliases import AMBIGUOUS, BROKEN, Alias, variables
from cedille.check.cases import field_mode
from cedille.check.context import Context
from cedille.check.problems import Code
from cedille.core.erasure import free_variables
from cedille.core.terms import FAILED_TERM, FAILED_TYPE, Parameter, Term, Thunk, bind, delay
from cedille.syntax import surface
from cedille.syntax.surface import Mode

_WANTED = {
    Mode.TYPE: "a type argument, with `·`",
    Mode.ERASED: "an erased argument, with `-`",
    Mode.PLAIN: "a term",
}


@dataclass(frozen=True, slots=True, eq=False)
class Interface:
    """What an importer sees of a module. An `incomplete` one may lack names, because of an error."""

    parameters: tuple[Parameter, ...]
    names: Mapping[str, Alias]
    incomplete: bool
    header: str = ""


def import_names(
    ctx: Context, node: surface.Import, interface: Interface, arguments: list[Term]
) -> Mapping[str, Alias]:
    if node.public:
        _require_passable(ctx, node, arguments)
    prefix = f"{node.qualifier.text}." if node.qualifier else ""
    if not (interface.parameters or prefix):
        return interface.names
    given = variables(interface.parameters)[: len(arguments)]
    environment = bind(given, [Thunk(argument) for argument in arguments])
    names = {}
    for name, alias in interface.names.items():
        instantiated = []
        for argument in alias.arguments if interface.parameters else ():
            if not free_variables(argument, erased=False) <= set(given):
                break
            instantiated.append(ctx.quote(Thunk(argument, environment)))
        stays = alias in (BROKEN, AMBIGUOUS) or not interface.parameters
        meaning = alias if stays else Alias(alias.target, tuple(instantiated), alias.operator)
        names[name if surface.is_operator(name) else prefix + name] = meaning
    return names


def import_arguments(ctx: Context, node: surface.Import, interface: Interface) -> list[Term]:
    """import m a…   when the a… check against a prefix of the parameters of m."""
    parameters = interface.parameters
    if len(node.arguments) > len(parameters) and not interface.incomplete:
        summary = f"this argument is one too many: `{node.path.text}` takes {len(parameters)}"
        ctx.report(node.arguments[len(parameters)], Code.TYPE, summary)
    arguments: list[Term] = []
    for argument, parameter in zip(node.arguments, parameters, strict=False):
        expected = delay(
            parameter.classifier, bind(variables(parameters), [Thunk(each) for each in arguments])
        )
        mode = field_mode(parameter)
        if argument.mode is not mode:
            summary = f"the parameter `{parameter.variable.name}` takes {_WANTED[mode]}"
            ctx.report(argument, Code.TYPE, summary, ("expected", expected))
            arguments.append(FAILED_TYPE if mode is Mode.TYPE else FAILED_TERM)
        elif mode is Mode.TYPE:
            arguments.append(judge.type_(ctx, argument.value, expected)[0])
        else:
            arguments.append(judge.operand(ctx, argument.value, expected)[2].term)
    return arguments


def _require_passable(ctx: Context, node: surface.Import, arguments: list[Term]) -> None:
    """A public import's names must still mean something to an importer that gives fewer arguments."""
    if node.qualifier:
        ctx.report(node.qualifier, Code.SCOPE, "a public import takes no `as`")
    own: list[Term] = [*variables(ctx.session.scope.parameters)]
    last = -1
    for argument, source in zip(arguments, node.arguments, strict=False):
        if argument in own[last + 1 :]:
            last = own.index(argument)
        elif last >= 0 or not free_variables(argument, erased=False).isdisjoint(own):
            summary = (
                "a public import may use the module's parameters "
                "only as its last arguments, bare and in order"
            )
            ctx.report(source, Code.TYPE, summary)
            return

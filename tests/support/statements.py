"""Reading a printed statement back, to compare it with the first kernel's account of the source."""

from copy import copy

from cedille.analysis.statements import Statements, Status
from cedille.check import judgements as judge
from cedille.check.aliases import Alias
from cedille.check.context import Context, Scope, Session, Typing
from cedille.core import terms as core
from cedille.core.budget import Budget
from cedille.judging.declarations import check_declaration
from cedille.project.settings import Limits
from cedille.syntax import surface
from cedille.syntax.document import Document


def outline(term, scope, depth=0):
    """Nested tuples without bound names, erased, with named kinds written out. Nothing else is reduced.

    `scope` takes each variable to a function that gives its outline at a depth.
    """

    def under(variables, body):
        bound = {x: lambda _, level=level: level for level, x in enumerate(variables, depth)}
        return len(variables), outline(body, scope | bound, depth + len(variables))

    head, arguments = term, []
    while isinstance(head, core.Apply):
        head, arguments = head.function, [head.argument, *arguments]
    if isinstance(head, core.Definition) and head.sort is core.Sort.KIND:
        kind, given = head.body, {}
        for argument in arguments:
            given[kind.variable] = lambda depth, argument=argument: outline(argument, scope, depth)
            kind = kind.body
        return outline(kind, given, depth)
    match term:
        case core.Variable():
            return scope[term](depth)
        case core.Definition():
            return term.module, term.name
        case core.Annotated():
            return outline(term.kept, scope, depth)
        case core.Apply():
            return "apply", outline(term.function, scope, depth), outline(term.argument, scope, depth)
        case core.Equation():
            return "≃", outline(term.left, scope, depth), outline(term.right, scope, depth)
        case core.Lambda():
            return "λ", under([term.variable], term.body)
        case core.Binding():
            return term.quantifier, outline(term.domain, scope, depth), under([term.variable], term.body)
        case core.Match():
            recursion = term.recursion[:1]
            cases = [
                (outline(each.constructor.definition, {}), under([*recursion, *each.kept], each.body))
                for each in term.cases
            ]
            return "μ" if recursion else "σ", outline(term.scrutinee, scope, depth), cases
    assert term is core.STAR
    return "★"


def _data_outline(name, parameters, itself, kind, constructors):
    variables = [*(each.variable for each in parameters), itself]
    scope = {x: lambda _, level=level: level for level, x in enumerate(variables)}
    parts = [*((each.variable.erased, each.classifier) for each in parameters), (name, kind), *constructors]
    return [(tag, outline(term, scope, len(variables))) for tag, term in parts]


def written(definition):
    """What the first kernel made of the source."""
    if (datatype := definition.datatype) is None:
        body = outline(definition.body, {}) if definition.sort is core.Sort.TYPE else None
        return definition.name, definition.opaque, outline(definition.classifier, {}), body
    kind = definition.classifier
    for _ in definition.parameters:
        kind = kind.body
    constructors = [(each.constructor.definition.name, each.type) for each in datatype.signatures]
    return _data_outline(definition.name, definition.parameters, datatype.self, kind, constructors)


def read(text, lookup):
    """The same of a printed statement. Its terms are erased, so only their scope is checked."""
    document = Document(Limits().nesting)
    has_body = text.startswith("data ") or " = " in text
    document.update(f"{text} ." if has_body else f"{text} = β.")
    [piece] = document.pieces
    assert piece.failure is None, text
    node, session = piece.tree, Session(Scope("", (), lookup), Budget(), tracing=False)
    ctx = Context(session).loosened(Typing.NONE)
    if isinstance(node, surface.Data):
        parameters = []
        for each in node.parameters:
            classifier, sort = judge.classifier(ctx, each.classifier)
            ctx, variable = ctx.bind(each.binder, sort, core.Thunk(classifier), each.erased)
            parameters.append(core.Parameter(variable, classifier))
        kind = judge.kind(ctx, node.kind)
        ctx, itself = ctx.bind(node.name, core.Sort.TYPE, core.Thunk(kind))
        constructors = [(each.name.text, judge.proper_type(ctx, each.type)) for each in node.constructors]
        assert not session.problems, text
        return _data_outline(node.name.text, parameters, itself, kind, constructors)
    classifier = judge.classifier(ctx, node.classifier)[0]
    body = judge.type_(ctx, node.body, None)[0] if has_body else None
    assert not session.problems, text
    return node.name.text, node.opaque, outline(classifier, {}), body and outline(body, {})


def _lookup_among(modules):
    """A name means the one definition that fits it, with none of its module's arguments."""
    by_name = {}
    for unit in (unit for module in modules for unit in module.units):
        if not isinstance(unit.piece.tree, surface.Import | surface.Header):
            for name, alias in unit.defines.items():
                by_name.setdefault(name, []).append(alias.target)

    def lookup(text):
        path, _, name = text.rpartition(".")
        ending = f"/{path}.ced" if path else ""
        [found] = [each for each in by_name[name] if each.module.replace("\\", "/").endswith(ending)]
        return Alias(found)

    return lookup


def _declared(module, unit):
    """A `_` leaves no definition, so it is checked again under a name."""
    tree = unit.piece.tree
    if tree.name.text != "_":
        return unit.defines[tree.name.text].target
    named = copy(tree)
    named.name = surface.Name(tree.name.start, tree.name.end, "?")
    definition = (
        check_declaration(named, module.scope(unit.index), Budget(), tracing=False).defines["?"].target
    )
    definition.name = "_"
    return definition


def read_back(modules, among=None):
    """Each statement of `modules` is judged, and reads back as it was written. Gives their number."""
    among = among or modules
    statements, lookup, count = Statements(among, Limits()), _lookup_among(among), 0
    for module in modules:
        for unit in module.units:
            if found := statements.of(module, unit):
                assert found.status is Status.JUDGED, found.text
                assert read(found.text, lookup) == written(_declared(module, unit)), found.text
                count += 1
    return count

"""Importing a kernel with all its mutants compiled in, each behind a switch. No file is written."""

import ast
import sys
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from importlib.machinery import PathFinder, SourceFileLoader
from pathlib import Path

from tests.mutants.weakenings import called


@dataclass(frozen=True)
class Mutant:
    name: str
    line: int


class Probe:
    """What the changed code calls. `active` names the one mutant that is switched on, and `touched` gets
    each that would have made a difference: no other test than one that touches a mutant can kill it."""

    def __init__(self):
        self.active = None
        self.touched = set()
        self._reports = 0
        self._muted = False

    def force(self, name, value, forced):
        if bool(value) == forced:
            return value
        self.touched.add(name)
        return forced if name == self.active else value

    def swap(self, name, value, change):
        self.touched.add(name)
        return change(value) if name == self.active else value

    def premise(self, name, original, weaker):
        """With no `weaker` premise to put in its place, the original runs and its reports are dropped."""
        reports, muted = self._reports, self._muted
        if name == self.active and weaker:
            return weaker()
        self._muted |= name == self.active
        try:
            return original()
        except Exception:
            self.touched.add(name)
            raise
        finally:
            self._muted = muted
            if self._reports > reports:
                self.touched.add(name)

    def fallback(self, name, original, weaker):
        """For a kernel that refuses by raising: what the original refuses gets a second chance."""
        try:
            return original()
        except Exception:
            self.touched.add(name)
            if name == self.active:
                with suppress(Exception):
                    return weaker()
            raise

    def report(self, original):
        self._reports += 1
        return None if self._muted else original()


def _functions(tree, prefix=""):
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            yield from _functions(node, f"{prefix}{node.name}.")
        elif isinstance(node, ast.FunctionDef):
            yield prefix + node.name, node


def _text(node):
    """A message is left out, so that rewording it does not rename the mutant."""
    if called(node).startswith(("require_", "expect_")):
        told = [each for each in node.args if not isinstance(each, ast.Constant | ast.JoinedStr)]
        node = ast.Call(node.func, told, [])
    return ast.unparse(node)


class _Switches(ast.NodeTransformer):
    def __init__(self, switches):
        self.switches = switches

    def visit(self, node):
        switches = self.switches.get(node, [])
        result = self.generic_visit(node)
        if called(node) == "report":
            result = _call("report", _delayed(result))
        for name, each in switches:
            original = _delayed(result) if each.probe in ("premise", "fallback") else result
            result = _call(each.probe, ast.Constant(name), original, ast.parse(each.argument).body[0].value)
        return ast.copy_location(result, node)


def _call(method, *arguments):
    return ast.Call(ast.Attribute(ast.Name("__probe__", ast.Load()), method, ast.Load()), [*arguments], [])


def _delayed(node):
    return ast.Lambda(ast.arguments([], [], None, [], [], None, []), node)


def mutate(label, source, operators):
    """The mutants of a file, and its tree with a switch for each."""
    tree = ast.parse(source)
    mutants, switches, seen = [], {}, Counter()
    for function_name, function in _functions(tree):
        found = dict.fromkeys(each for operator in operators for each in operator(function))
        for each in sorted(found, key=lambda each: (each.node.lineno, each.node.col_offset)):
            name = f"{label}:{function_name}: {_text(each.node)} => {each.change}"
            seen[name] += 1
            name += f" #{seen[name]}" if seen[name] > 1 else ""
            mutants.append(Mutant(name, each.node.lineno))
            switches.setdefault(each.node, []).append((name, each))
    return mutants, ast.fix_missing_locations(_Switches(switches).visit(tree))


def import_from(trees, namespace):
    """From now on, the module at each path of `trees` is made from its tree, and also sees `namespace`."""

    class Loader(SourceFileLoader):
        def exec_module(self, module):
            vars(module).update(namespace)
            exec(compile(trees[Path(self.path).resolve()], self.path, "exec"), vars(module))

    class Finder:
        @staticmethod
        def find_spec(name, path=None, target=None):
            spec = PathFinder.find_spec(name, path)
            if spec is None or spec.origin is None or Path(spec.origin).resolve() not in trees:
                return None
            spec.loader = Loader(name, spec.origin)
            return spec

    sys.meta_path.insert(0, Finder)

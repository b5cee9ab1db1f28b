"""The imports as an SVG drawing, in rows, with each module below those that it imports."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean

from cedille.writing.html.catalogue import Listed, by_title
from cedille.writing.html.markup import escaped

_WIDTH, _HEIGHT, _ROW, _GAP, _LETTER = 960, 26, 68, 14, 7.3
_LONGEST_LABEL = 40


def picture(listed: Sequence[Listed]) -> str:
    """`listed` has imports first."""
    edges = _needed_imports(listed)
    places = _places(edges)
    ordered = sorted(listed, key=by_title)
    numbers = {each: number for number, each in enumerate(ordered)}
    shapes = [
        f'<path data-ends="{numbers[each]} {numbers[target]}" d="{_curve(places[target], places[each])}"/>'
        for each in ordered
        for target in edges[each]
    ]
    for each in ordered:
        (x, y), width = places[each], _width(each)
        shapes.append(
            f'<a href="{each.page}" class="{each.state}" data-node="{numbers[each]}">'
            f"<title>{escaped(each.title)}. {each.verdict}</title>"
            f'<rect x="{x - width // 2}" y="{y}" width="{width}" height="{_HEIGHT}" rx="6"/>'
            f'<text x="{x}" y="{y + 17}">{escaped(_label(each))}</text></a>'
        )
    height = max(y for _, y in places.values()) + _HEIGHT + 2
    drawing = "\n".join(shapes)
    return f'<svg viewBox="0 0 {_WIDTH} {height}" role="group" aria-label="Imports">\n{drawing}\n</svg>'


def _needed_imports(listed: Sequence[Listed]) -> dict[Listed, list[Listed]]:
    """Those that no other import brings along. On a cycle, those that lead forward are left out."""
    bits = {each: 1 << number for number, each in enumerate(listed)}
    reaches: dict[Listed, int] = {}
    needed = {}
    for each in listed:
        direct, indirect = [target for target in each.imports if target in reaches], 0
        for target in direct:
            indirect |= reaches[target]
        needed[each] = [target for target in direct if not indirect & bits[target]]
        reaches[each] = indirect | sum(bits[target] for target in direct)
    return needed


def _places(edges: Mapping[Listed, list[Listed]]) -> dict[Listed, tuple[int, int]]:
    """The middle of the top of each box. A row is ordered by where its modules' imports are."""
    depths: dict[Listed, int] = {}
    for each, targets in edges.items():
        depths[each] = max((depths[target] + 1 for target in targets), default=0)
    layers, below = defaultdict(list), defaultdict[Listed, list[int]](list)
    for each in reversed(list(edges)):
        # One with more lines below than above sinks to its first importer, which shortens them.
        depth = min(below[each]) - 1 if len(below[each]) > len(edges[each]) else depths[each]
        layers[depth].append(each)
        for target in edges[each]:
            below[target].append(depth)
    places: dict[Listed, tuple[int, int]] = {}
    y = 2
    for _, layer in sorted(layers.items()):
        layer.sort(
            key=lambda each: (
                fmean([places[target][0] for target in edges[each]] or [_WIDTH / 2]),
                each.title,
            )
        )
        for row in _rows(layer):
            gap = (_WIDTH - sum(map(_width, row))) // (len(row) + 1)
            x = gap
            for each in row:
                places[each] = x + _width(each) // 2, y
                x += _width(each) + gap
            y += _ROW
    return places


def _rows(layer: list[Listed]) -> Iterator[list[Listed]]:
    row: list[Listed] = []
    for each in layer:
        if sum(_width(box) + _GAP for box in (*row, each)) > _WIDTH:
            yield row
            row = []
        row.append(each)
    yield row


def _curve(upper: tuple[int, int], lower: tuple[int, int]) -> str:
    top, bend = upper[1] + _HEIGHT, (_ROW - _HEIGHT) * 2 // 3
    return f"M{upper[0]} {top}C{upper[0]} {top + bend} {lower[0]} {lower[1] - bend} {lower[0]} {lower[1]}"


def _label(listed: Listed) -> str:
    title = listed.title if len(listed.title) <= _LONGEST_LABEL else f"…{listed.title[-_LONGEST_LABEL:]}"
    return "✗ " * listed.failed + title


def _width(listed: Listed) -> int:
    return round(len(_label(listed)) * _LETTER) + 18

"""Generated Cedille of a chosen size. Each function writes into `folder` and returns the file to check."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

MARK = "{-# extended #-}\n"

NUMERALS = """\
Nat ◂ ★ = ∀ X: ★. (X ➔ X) ➔ X ➔ X .
zero ◂ Nat = Λ X. λ s. λ z. z .
suc ◂ Nat ➔ Nat = λ n. Λ X. λ s. λ z. s (n s z) .
add ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. m suc n .
mul ◂ Nat ➔ Nat ➔ Nat = λ m. λ n. m (add n) zero .
ten = suc (suc (suc (suc (suc (suc (suc (suc (suc (suc zero))))))))) .
"""

DATA = """\
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat .
data Bool: ★ = true: Bool | false: Bool .
data Numbers: ★ = none: Numbers | more: Nat ➔ Numbers ➔ Numbers .
plus ◂ Nat ➔ Nat ➔ Nat = λ a. λ b. μ go. a { zero ➔ b | suc p ➔ suc (go p) } .
times ◂ Nat ➔ Nat ➔ Nat = λ a. λ b. μ go. a { zero ➔ zero | suc p ➔ plus b (go p) } .
atMost ◂ Nat ➔ Nat ➔ Bool
  = λ a. μ go. a { zero ➔ λ b. true | suc p ➔ λ b. σ b { zero ➔ false | suc q ➔ go p q } } .
place ◂ Nat ➔ Numbers ➔ Numbers = λ a. λ sorted. μ go. sorted
  { none ➔ more a none
  | more b rest ➔ σ (atMost a b)
      { true ➔ more a (more b (to/Numbers -isType/go rest)) | false ➔ more b (go rest) } } .
sort ◂ Numbers ➔ Numbers = λ all. μ go. all { none ➔ none | more a rest ➔ place a (go rest) } .
"""


def _write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def _function_and_proof(number: int) -> str:
    earlier = f"step{number - 1}" if number else "suc"
    step, rest = f"step{number}", f"suc ({earlier} zero)"
    return (
        f"{step} ◂ Nat ➔ Nat = λ n. add n ({rest}) .\n"
        f"fact{number} ◂ Π n: Nat. {{n ≃ zero}} ➔ {{{step} n ≃ {rest}}}"
        f" = λ n. λ e. ρ e @x. {{{step} x ≃ {rest}}} - β .\n"
    )


def definitions(folder: Path, count: int) -> Path:
    """Functions that each use the one before, and a proof about each."""
    body = "".join(_function_and_proof(number) for number in range(count // 2))
    return _write(folder / "definitions.ced", f"module definitions .\n{NUMERALS}{body}")


def _with_data(folder: Path, name: str, parts: Iterable[str], *, extended: bool) -> Path:
    """A blank line stands before each part."""
    return _write(folder / f"{name}.ced", "\n".join([f"{MARK * extended}module {name} .\n{DATA}", *parts]))


def _down(at: int, *, extended: bool) -> str:
    if extended:
        return f"down{at} ◂ Nat ➔ Nat | suc (suc q) ➔ down{at} q | _ ➔ 0 .\n"
    return (
        f"down{at} ◂ Nat ➔ Nat = λ n. μ go. n\n"
        "  { zero ➔ zero | suc p ➔ σ p { zero ➔ zero | suc q ➔ go q } } .\n"
    )


def recursions(folder: Path, count: int, *, extended: bool = False) -> Path:
    """Functions by `μ` and `σ`, or by clauses, and a proof by induction about each."""

    def proof(at: int) -> str:
        if extended:
            return f"| 0 ➔ β | suc p ➔ ρ+ (plus{at} p) - β"
        return "= λ n. μ go. n { zero ➔ β | suc p ➔ ρ+ (go p) - β }"

    parts = [
        _down(at, extended=extended)
        + f"plus{at} ◂ Π n: Nat. {{plus n (down{at} zero) ≃ n}}\n  {proof(at)} .\n"
        for at in range(count // 2)
    ]
    return _with_data(folder, "recursions", parts, extended=extended)


def holes(folder: Path, count: int, *, extended: bool = False) -> Path:
    """The same functions, each with a hole that takes an induction of its own."""
    parts = [
        _down(at, extended=extended) + f"none{at} ◂ Π n: Nat. {{down{at} (plus n zero) ≃ down{at} n}} = ● .\n"
        for at in range(count // 2)
    ]
    return _with_data(folder, "holes", parts, extended=extended)


def datatypes(folder: Path, count: int, *, extended: bool = False) -> Path:
    """Each has the one before it as an argument, and a function by `μ` or by clauses."""

    def depth(at: int) -> str:
        if extended:
            return f"| leaf{at} _ ➔ 0 | node{at} e ➔ suc (depth{at} e)"
        return f"= λ d. μ go. d {{ leaf{at} _ ➔ zero | node{at} e ➔ suc (go e) }}"

    parts = [
        f"data D{at}: ★ = leaf{at}: {f'D{at - 1}' if at else 'Nat'} ➔ D{at} | node{at}: D{at} ➔ D{at} .\n"
        f"depth{at} ◂ D{at} ➔ Nat {depth(at)} .\n"
        for at in range(count)
    ]
    return _with_data(folder, "datatypes", parts, extended=extended)


def literate(file: Path) -> Path:
    """Markdown in the file's place, with a section for each part between blank lines."""
    parts = file.read_text(encoding="utf-8").split("\n\n")
    file.unlink()
    sections = [
        f"## Part {number}\n\nSome *prose* about it.\n\n```cedille\n{part.rstrip()}\n```\n"
        for number, part in enumerate(parts)
    ]
    return _write(file.with_name(f"{file.name}.md"), "\n".join(sections))


def laid_out(file: Path, *, extended: bool) -> Path:
    """The same definitions as people write them: each proof has two lines, and a blank line after it."""
    text = (
        file.read_text(encoding="utf-8")
        .replace(" = λ n. λ e.", "\n  = λ n. λ e.")
        .replace("β .\n", "β .\n\n")
    )
    return _write(file, MARK + text.replace("λ n. λ e.", "λ n e.") if extended else text)


def import_chain(folder: Path, count: int) -> Path:
    """Modules that each import the one before, and pass its names on."""
    last = _write(folder / "m0.ced", f"module m0 .\n{NUMERALS}{_function_and_proof(0)}")
    for number in range(1, count):
        text = f"module m{number} .\nimport public m{number - 1} .\n{_function_and_proof(number)}"
        last = _write(folder / f"m{number}.ced", text)
    return last


def numeral(folder: Path, size: int) -> Path:
    """A power of ten, multiplied out in two ways that share no subterm."""
    left = right = "ten"
    for _ in range(len(str(size)) - 2):
        left, right = f"mul ten ({left})", f"mul ({right}) ten"
    return _write(folder / "numeral.ced", f"module numeral .\n{NUMERALS}_ ◂ {{{left} ≃ {right}}} = β .\n")


def _by_computation(folder: Path, largest: int, left: str, right: str) -> Path:
    """An equation over `data` that `β` proves. It may use the numbers up to `largest`, as `n0`, `n1`, …"""
    numbers = "".join(f"n{number + 1} = suc n{number} .\n" for number in range(largest))
    text = f"module computation .\n{DATA}n0 = zero .\n{numbers}_ ◂ {{{left} ≃ {right}}} = β .\n"
    return _write(folder / "computation.ced", text)


def commuted_product(folder: Path, size: int) -> Path:
    """The product of `size` and the next number, in both orders."""
    return _by_computation(folder, size + 1, f"times n{size} n{size + 1}", f"times n{size + 1} n{size}")


def insertion_sort(folder: Path, count: int) -> Path:
    """Its worst case: the numbers come in descending order."""

    def listed(numbers: Iterable[int]) -> str:
        return "".join(f"(more n{number} " for number in numbers) + "none" + ")" * count

    return _by_computation(folder, count, f"sort {listed(range(count, 0, -1))}", listed(range(1, count + 1)))


def two_sums(folder: Path, mark: str) -> tuple[Path, Path]:
    """A file that declares `add` and uses it, and one that has it from the standard library."""
    clauses = "| 0, n ➔ n | suc m, n ➔ suc (add m n)"
    body = clauses if mark else "= λ m. λ n. μ ih. m { zero ➔ n | suc k ➔ suc (ih k) }"
    declared = f"data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\nadd : Nat ➔ Nat ➔ Nat {body}."
    use = "_ ◂ {add (suc zero) (suc zero) ≃ suc (suc zero)} = β."
    own, importing = (
        _write(folder / f"{name}.ced", f"{mark}module {name}.\n{source}\n{use}\n")
        for name, source in (("own", declared), ("importing", "import std."))
    )
    return own, importing

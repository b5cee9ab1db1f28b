"""The typing rules. Importing the package registers every rule with `judgements`."""

from cedille.check import (  # noqa: F401
    application,
    cases,
    equality,
    functions,
    intersections,
    kinding,
    theta,
    untyped,
)

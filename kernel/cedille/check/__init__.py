"""The typing rules, which elaborate a declaration for `verifier` to judge.

Importing the package registers every rule with `judgements`.
"""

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

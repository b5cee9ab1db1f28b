"""Text to surface trees, one declaration at a time."""

import sys

# Parsimonious takes `re` when it cannot import `regex`, which is slow to load and never used here.
if "regex" not in sys.modules:
    sys.modules["regex"] = None  # type: ignore[assignment]
    try:
        import parsimonious  # noqa: F401
    finally:
        del sys.modules["regex"]

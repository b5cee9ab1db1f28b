"""The notation that people bring from Haskell, Agda and Lean, and what Cedille writes for it."""

from __future__ import annotations

import re

from cedille.syntax import tokens

SYMBOLS = {
    "➔": ("->", "→", "⟶", "➝", "➜", "↦"),
    "➾": ("=>", "⇒", "⟹"),
    "Λ": ("/\\",),
    "λ": ("\\", "𝜆"),
    "★": ("*", "⋆", "☆", "∗"),
    "≃": ("===", "==", "≡", "≅", "≈"),
    "●": ("{!!}", "{! !}", "?", "•"),
    "·": ("⋅", "∙"),
    "◂": ("◀", "◃", "⊲"),
    "Π": ("∏",),
    "=": (":=", "≔"),
    ":": ("::", "∷"),
}
# These are names to the parser, and foreign only where they are not in scope.
WORDS = {
    **dict.fromkeys(("Type", "Set", "Prop", "Sort"), "★"),
    **dict.fromkeys(("fun", "lambda"), "λ"),
    **dict.fromkeys(("sorry", "undefined", "admit"), "●"),
    **dict.fromkeys(("refl", "Refl", "rfl"), "β"),
    "forall": "∀",
    "Pi": "Π",
    "sym": "ς",
}
# What other languages put before a definition.
OPENERS = ("def", "theorem", "lemma", "abbrev")

glued_binder = re.compile(rf"[λΛΠιμ](?=[{tokens.LETTER}_])").match

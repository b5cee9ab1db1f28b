"""Extended Cedille, written out as plain Cedille. The checker judges all of it.

modules         a file without its mark
drafts          the plain declarations that one declaration becomes, each with its parts
declarations    which of those parts stay as written, and which are printed
notation        numerals, operators and the like, spelt out in the user's text
hiding          new names for the binders that would capture what is spelt out
comments        those of the text that goes
terms, imports  a core term with all that displays hide, and names for what is not in scope
stand_ins       a type for a term that a rewrite left with none
pruning         leaving out the annotations that the checker can do without
"""

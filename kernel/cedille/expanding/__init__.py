"""Extended Cedille, written out as plain Cedille. The checker judges all of it.

modules         a file without its mark
declarations    one declaration: what stays as written, and what is printed
notation        numerals and joined binders, spelt out in the user's text
terms, imports  a core term with all that displays hide, and names for what is not in scope
pruning         leaving out the annotations that the checker can do without
"""

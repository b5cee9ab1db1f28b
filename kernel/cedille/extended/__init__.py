"""Extended Cedille. Each form becomes a term that `check/` could have made, which the second kernel judges.

rules, state                    how it hooks into the judgements
notation                        numerals, and a Λ that is left out
inference, unknowns, spines     finding the arguments that are left out
assembly, retyping              making typed terms of what was found
casts                           subtyping
branch, equalities, unification what a case knows, and how it comes to know more
splitting                       one dependent σ or μ
patterns, case_tree, matches    nested patterns, coverage, and σ in terms
impossible, pattern_variables   the cases that need no clause, and the names in those that have one
clauses, recursion, termination definitions by clauses
"""

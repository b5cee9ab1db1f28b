"""Extended Cedille. Each form becomes a term that `check/` could have made, which the second kernel judges.

rules, state                    how it hooks into the judgements
notation                        numerals, and a Λ that is left out
inference, unknowns, retyping   arguments that are left out
casts                           subtyping
branch, equalities, unification what a case knows, and how it comes to know more
splitting                       one dependent σ or μ
patterns, case_tree, matches    nested patterns, coverage, and σ in terms
clauses, recursion, termination definitions by clauses
"""

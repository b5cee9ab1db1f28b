"""Extended Cedille. Each form becomes a term that `check/` could have made, which the second kernel judges.

rules, state                    how it hooks into the judgements
notation                        numerals, and a Λ or a classifier that is left out
inference, unknowns, spines     finding the arguments that are left out
assembly, retyping              making typed terms of what was found
casts                           subtyping
branch, equalities, unification what a case knows, and how it comes to know more
solving                         the order of that unification, which the prover shares
splitting                       one dependent σ or μ
patterns, case_tree, matches    nested patterns, coverage, and σ in terms
impossible, pattern_variables   the cases that need no clause, and the names in those that have one
clauses, function, termination  definitions by clauses, and the order in which they go down
recursion, induction            clauses as `μ`, and its motive
recursive_calls                 a call as one of `ih`
local_definitions               clauses and patterns in a let
declarations, variables         top-level declarations, and the variables that their types bind
datatypes, records              mutual datatypes, and fields with their projections
mutual_functions, joint         functions that `&` joins, as one `μ`
mutual_termination              the argument on which each goes down
operators, chains               grouping by levels, and `{a ≃⟨ p ⟩ b}`
"""

"""The rules on a goal's formulas. They write extended Cedille, which `expand` makes plain.

formulas, unification, typing      types as first-order expressions, with unknowns, and the types of terms
chaining, witnesses, finishing     applying facts backwards, with values for what is left
weighing                           what a step of that costs
consequences                       applying them forwards
equations, indices, splitting      what hypotheses that are equations tell, what a match solves, and cases
generalising, testing, models      statements that would do as lemmas, and values at which one fails
safe_rules, case_rules             the steps that are never taken back, and those that go by cases
encoded                            the same for λ-encoded connectives
backward_rules, choosing           the steps from the target, and what the rules have in common
formula_text, stems                a formula as text, and a name for a lemma that states it
refuting, outside                  counterexamples
"""

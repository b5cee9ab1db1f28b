"""The search for proofs about inductive predicates. It writes extended Cedille, which `expand` makes plain.

formulas, unification, typing      types as first-order expressions, with unknowns, and the types of terms
goals, proofs, library             what is known and wanted, what a rule builds, and the lemmas in scope
chaining, witnesses, finishing     applying facts backwards, with values for what is left
consequences                       applying them forwards
equations, indices, splitting      what hypotheses that are equations tell, what a match solves, and cases
generalising, testing, models      statements that would do as lemmas, and values at which one fails
safe_rules, case_rules             the steps that are never taken back, and those that go by cases
encoded                            the same for λ-encoded connectives
backward_rules, choosing           the steps from the target, and what the rules have in common
rules, search                      the list of the steps that may lead nowhere, and which to take
steps                              the same steps one at a time, for the editor's actions
formula_text, script, clauses      a proof as text
tidying, polishing, writing        a text that checks and says no more than it must
topics, reading, method            from a hole to a goal, and to an answer
refuting, outside, stuck           the answers other than a proof
"""

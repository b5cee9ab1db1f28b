"""The search for proofs about inductive predicates. It writes extended Cedille, and `expand` makes that plain.

formulas, unification, typing   types as first-order expressions, with unknowns, and the types of terms
goals, proofs                   what is known and wanted, and what a rule builds
chaining, consequences          applying facts backwards, and forwards
equations, splitting            what hypotheses that are equations tell, and cases
generalising, testing           statements that would do as lemmas, and values at which one fails
rules, search                   each step that may be taken, and which to take
formula_text, script, writing   from a proof to text that checks
reading, method, stuck          from a hole to a goal, and to an answer
"""

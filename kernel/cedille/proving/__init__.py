"""Proof search. It only proposes: both kernels judge what it writes.

goal, judgement, translating     the one goal, its view in the kernel's terms, and the way between them
rule, proofs, library            what a rule is, what it builds, and the lemmas that it may use
predicates/, rules/              the rules on a goal's formulas, and those on its judgement
equational/                      the engine for equations, which is one more rule
rulebook, search                 the list of the rules, and which to take
steps                            the rules on formulas one at a time, for the editor's actions
site, reading, topics            from a hole to a goal
mentioning                       which definitions a statement is about
schedule, methods                how the effort is spent
views, prover                    a hole in a pair, and from an answer to an edit
tidying, text/, placing          a proof that says no more than it must, as text in its place
stuck, pitfalls, programs        the answers other than a proof
"""

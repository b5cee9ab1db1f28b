"""The rules on a goal's judgement. Each has a builder, which is given a way to `prove` what it needs.

An action shows one builder, with `leave_open` as that way. For the search, `on_terms` leaves subgoals, and
`closing` goes on with the builders themselves.

introduce, assume, reflexivity, absurd, pair      by the form of the goal, or of a hypothesis
apply, arguments                                  a fact, with the arguments that it needs
lemma                                             the goal as a statement by itself, and a call of that
rewrite, chain, transport                         with an equation: once, until the sides agree, or by `φ`
subjects, splitting, match, eliminate, split      what to split, the motive, `σ` and `μ`, a principle
possible_cases, dependent_split                   what the dependent match of the extended language finds
"""

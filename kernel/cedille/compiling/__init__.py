"""A development with no `data`, `μ`, `σ` or `Is/D`, on the Scott encoding. It works on the plain expansion.

development                  all the modules, checked, with each error at its place in the source
declarations                 the user's text, with each match replaced and each `ρ` given its guide
terms, naming, kinding       a core term in pure form, the names that it needs, and its types made writable
widening                     the cast that a motive needs if it mentions `Type/ih`
datatypes                    `encode`'s stages in the place of a `data` declaration
matching, recursion          the further stages that `σ` and `μ` become
exporting, pure_term         Cedille Core by way of all this, and one definition's program for the editor
"""

"""From a `data` declaration to the paper's encoding of it, as modules of pure λ-terms.

`encoder.py` is the way in. For each datatype it has `scott.py` and `lepigre_raffalli.py`, or `parigot.py`,
write the stages, and `public.py` the module that clients import. `output.py` puts them on disk.
"""

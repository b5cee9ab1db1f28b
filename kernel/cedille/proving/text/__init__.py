"""What a rule writes: terms, patterns and proofs, saying no more than the checker needs."""

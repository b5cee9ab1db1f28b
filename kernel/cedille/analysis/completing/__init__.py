"""Help with the word that is being typed: completion and signature help."""

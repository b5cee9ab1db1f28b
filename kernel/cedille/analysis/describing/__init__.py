"""What is said of a name or a symbol, as on hover."""

"""Files, imports and incremental checking."""

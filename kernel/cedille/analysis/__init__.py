"""Questions about checked code, answered as plain data."""

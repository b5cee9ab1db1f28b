"""The export to Cedille Core, where nothing is inferred and every term in a type has a type."""

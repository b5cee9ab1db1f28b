"""What the names in scope prove, and which of them bear on a goal."""

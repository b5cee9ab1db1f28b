"""What the checker knew at a place, as a goal panel shows it."""

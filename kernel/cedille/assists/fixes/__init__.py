"""Quick fixes for beginners' mistakes. Each file opens with a before and after."""

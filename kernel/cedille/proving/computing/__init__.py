"""Computing with goals, which may diverge, and comparing their parts."""

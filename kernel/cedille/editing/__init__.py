"""An edit to a file, and trying it on the checker. Nothing here is trusted."""

"""Running erased terms by the textbook strategies, and reading their results. The checker uses none of it."""

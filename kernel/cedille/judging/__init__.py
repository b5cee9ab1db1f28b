"""One declaration through its readings and both kernels."""

"""A search on the kernel's own terms: for plain terms, and for proofs about encoded or indexed data."""

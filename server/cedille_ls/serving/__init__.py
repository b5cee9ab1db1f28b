"""The language server, less its features: the protocol, the worker, documents and diagnostics."""

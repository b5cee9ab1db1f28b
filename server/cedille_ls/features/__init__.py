"""One file a feature. The server imports them all, and each registers its handlers with `@feature`."""

"""Where names lead and where they are used, and the outline of a module."""

"""Names that no file of ours may have on any platform, since a repository travels."""

from __future__ import annotations

import re

_device = re.compile(r"(?:con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[0-9¹²³]) *(?:\.|\Z)", re.IGNORECASE)


def is_reserved(name: str) -> bool:
    """Windows takes it for a device, in any folder and with any extension."""
    return _device.match(name) is not None

# SPDX-License-Identifier: LGPL-2.1-or-later
"""Stand-ins for Waveshare's and Pimoroni's Python modules, which draw through the driver.

"epaperctl run" installs them in each Python that it starts. A program can also do so itself,
before it imports the maker's library:

    import epaper_drm.stand_ins
    epaper_drm.stand_ins.install()
"""

import sys
from typing import Any, cast

from ._finders import Listing, Missing, Replaced

__all__ = ["install"]


def install() -> None:
    if not any(isinstance(finder, Replaced) for finder in sys.meta_path):
        sys.meta_path.insert(0, Replaced())
        sys.meta_path.append(Missing())
        sys.path_hooks.insert(0, cast(Any, Listing))

# SPDX-License-Identifier: GPL-2.0-only
"""Python modules of the rig."""

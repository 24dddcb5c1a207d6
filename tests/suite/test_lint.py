# SPDX-License-Identifier: GPL-2.0-only
"""The linters, as scripts/lint runs them."""

import pytest

from support import TOP, run


@pytest.mark.parametrize("linter", ["checkpatch", "sparse", "shell", "python", "bindings", "docs",
                                    "generated"])
def test_lint(linter):
    result = run(TOP / "scripts/lint", linter, check=False)
    assert result.returncode == 0, result.stdout + result.stderr

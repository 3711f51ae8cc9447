"""The tests that cannot run under release/wine.sh, for reasons that Windows itself does not have."""

import ctypes
import os
import sys

import pytest

IS_WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")

_NO_SHELL = "the Git that wine.sh builds has no shell, which it needs to clone or to run a script"
GAPS = {
    "test_the_recipe_annotates_a_pull_requests_lines": _NO_SHELL,
    "test_no_configuration_runs_a_program": _NO_SHELL,
    "test_a_partial_clone_says_what_to_fetch": _NO_SHELL,
    "test_a_blobless_clone_needs_no_fetch_for_new_moved_or_clean_files": _NO_SHELL,
    "test_a_blobless_clone_of_a_local_repository_is_read_from_there": _NO_SHELL,
    "test_bare_repositories_and_revisions": _NO_SHELL,
    "test_a_partial_clone_fetches_nothing": _NO_SHELL,
    "test_a_shallow_clone_is_pointed_out": _NO_SHELL,
    "test_a_file_that_git_keeps_in_another_encoding": "the Git that wine.sh builds has no iconv",
    r"test_a_network_runs_from_a_folder_of_any_name[\udc90\udcb3]": "wine cannot store this name",
}


def gap_of(name):
    """Return the reason to skip a test. GAPS names a test with its parameters, or without any."""
    return IS_WINE and (GAPS.get(name) or GAPS.get(name.partition("[")[0]))


def skip_link(_target, link, *_, **__):
    if not str(link).endswith("current"):  # pytest makes such a link for each temporary folder
        pytest.skip("wine pretends to make a symbolic link, and makes none")


if IS_WINE:
    os.symlink = skip_link

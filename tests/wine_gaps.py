"""The tests that cannot run under release/wine.sh, for reasons that Windows itself does not have."""

import ctypes
import sys

IS_WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")

_NO_SHELL = "the Git that wine.sh builds has no shell, which it needs to clone or to run a script"
_NO_LINKS = "wine pretends to make a symbolic link, and makes none"
GAPS = {
    "test_nothing_is_written_through_a_link_out_of_the_project": _NO_LINKS,
    "test_the_recipe_annotates_a_pull_requests_lines": _NO_SHELL,
    "test_no_configuration_runs_a_program": _NO_SHELL,
    "test_a_partial_clone_says_what_to_fetch": _NO_SHELL,
    "test_a_blobless_clone_needs_no_fetch_for_new_moved_or_clean_files": _NO_SHELL,
    "test_a_blobless_clone_of_a_local_repository_is_read_from_there": _NO_SHELL,
    "test_a_file_that_git_keeps_in_another_encoding": "the Git that wine.sh builds has no iconv",
}

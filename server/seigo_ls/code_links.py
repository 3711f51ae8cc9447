"""Link the code of a finding to its explanation, which is a page in the user's cache folder."""

from functools import cache

import platformdirs

from seigo import explanations


@cache
def code_link(code: str, language: str) -> dict[str, dict[str, str]]:
    """Write the page, and return the field of a diagnostic that links to it, if that worked."""
    page = (
        platformdirs.user_cache_path("seigo", appauthor=False) / "rules" / language / f"{code}.md"
    )
    try:
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_bytes(explanations(language)[code].markdown.encode())
    except OSError:
        return {}
    return {"codeDescription": {"href": page.as_uri()}}

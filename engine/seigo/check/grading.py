"""Give findings the severity that the settings choose. Nothing else applies that table."""

from dataclasses import replace

from seigo.config.settings import Settings
from seigo.config.severities import OFF
from seigo.findings import Finding

UNKNOWN_DIRECTIVE = "unknown-directive"


def shown_severity(settings: Settings, code: str, own: str) -> str | None:
    """Return the severity with which a finding is shown, or None if it is not shown.

    `hints = false` does not hide a misspelt directive, as that may leave checking off.
    """
    severity = settings.severity_of(code, own)
    is_unwanted = severity == "hint" and not settings.hints and code != UNKNOWN_DIRECTIVE
    return None if severity == OFF or is_unwanted else severity


def graded(finding: Finding | None, settings: Settings) -> Finding | None:
    """Return the finding as it is shown, or None. If its severity changes, it is not sure."""
    if not (finding and (severity := shown_severity(settings, finding.code, finding.severity))):
        return None
    is_same = severity == finding.severity
    return finding if is_same else replace(finding, severity=severity, sure=False)

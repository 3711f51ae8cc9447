"""Check the whole workspace, and say in one message how that went."""

from seigo import Phrase, SeigoError, SettingsFault
from seigo_ls.faults import in_one_message
from seigo_ls.scheduler.closed_files import WorkspaceSummary
from seigo_ls.server import Server

_CHECKED = Phrase(
    "{} 個のファイルをチェックしました。警告は {} 件です。", "Checked {} files: {} warnings."
)
_SWITCHED_OFF = Phrase(
    "チェックしない言語のファイル {} 個はスキップしました。",
    " Skipped {} files of languages that are not checked.",
)
_INSTALLED = Phrase(
    "インストール済み・外部のコード {} 件はスキップしました。",
    " Skipped {} installed or vendored folders and files.",
)
_FAULTS = Phrase(
    "設定に誤りがあるため、結果は不完全です: {}。",
    "The result is incomplete, as settings are wrong: {}. ",
)
_UNREAD = Phrase("読めなかったファイルが {} 個あります: {}。", "{} files could not be read: {}. ")


def _message(summary: WorkspaceSummary, language: str) -> str:
    """What went wrong comes first, as an editor may show only the beginning."""
    faults = [fault.say(language) for fault in summary.faults]
    unread = [each if isinstance(each, str) else each.say(language) for each in summary.unread]
    parts = (
        faults and _FAULTS.say(language, in_one_message(faults, language)),
        unread and _UNREAD.say(language, len(unread), in_one_message(unread, language)),
        _CHECKED.say(language, summary.files, summary.warnings),
        summary.switched_off and _SWITCHED_OFF.say(language, summary.switched_off),
        summary.installed and _INSTALLED.say(language, summary.installed),
    )
    return "".join(part for part in parts if isinstance(part, str))


async def follow_workspace(server: Server) -> None:
    """Check the workspace without a summary, for an editor that has restarted the server."""
    await server.closed_files.check_all(is_told=False)


async def check_workspace(server: Server) -> dict[str, int]:
    try:
        summary = await server.closed_files.check_all(is_told=True)
        language = (await server.scheduler.checker("untitled:"))[0].settings.language
    except SeigoError as error:  # No checker can be made, as when the model is damaged.
        summary = WorkspaceSummary(0, 0, 0, 0, [], [SettingsFault(error.phrase)])
        language = await server.configuration.language("untitled:")
    show = server.warn if summary.faults or summary.unread else server.inform
    show(_message(summary, language))
    counts = {"unread": len(summary.unread), "faults": len(summary.faults)}
    return {"files": summary.files, "warnings": summary.warnings, **counts}

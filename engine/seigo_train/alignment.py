"""Find the smallest set of edits between two texts."""

from rapidfuzz.distance import Levenshtein

from seigo.text.edits import Edit

distance = Levenshtein.distance


def character_edits(source: str, target: str) -> list[Edit]:
    """Return edits of one character each that turn the source into the target."""
    return [
        Edit(
            step.src_pos,
            step.src_pos + (step.tag != "insert"),
            "" if step.tag == "delete" else target[step.dest_pos],
        )
        for step in Levenshtein.editops(source, target)
    ]


def run_edits(source: str, target: str) -> list[Edit]:
    """Return the edits that turn the source into the target, with neighbours joined."""
    runs: list[Edit] = []
    for edit in character_edits(source, target):
        if runs and runs[-1].end == edit.start:
            runs[-1] = Edit(runs[-1].start, edit.end, runs[-1].text + edit.text)
        else:
            runs.append(edit)
    return runs

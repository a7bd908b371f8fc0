"""The parts of a Word or PDF report, in the usual order of an assessment."""

from sardina.language import mark

_OTHER = mark("Other analyses")
PARTS = {
    mark("Biology and history"): ("mortality", "matrix", "catchability", "recruitment", "mlcp"),
    mark("Assessment models"): ("cohorts", "cmsy", "ace", "asap"),
    mark("Advice"): ("advice",),
    mark("Evaluation of the harvest rule"): ("mse",),
    mark("Economics"): ("bioeconomics", "decisions", "risk"),
    _OTHER: (),
}


def part_of(chapter: str) -> str:
    """The key of `PARTS` under which a chapter stands."""
    return next((part for part, chapters in PARTS.items() if chapter in chapters), _OTHER)

"""Survey indices and their ages, which several chapters share, and a simulated stock's truth."""

from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Topic
from sardina.inputs.topics.compositions import AGE, NUMBERS

_SURVEY = Column("survey", "text", aliases=("cruise", "crucero", "campaña", "prospección"))
_INDEX = ("abundance index", "estimate", "índice", "índice de abundancia", "estimación")
_CV = ("coefficient of variation", "coeficiente de variación")

SURVEYS = Layout(
    (
        YEAR,
        _SURVEY,
        Column("index", rule="positive", blanks=True, aliases=_INDEX),
        Column("cv", rule="positive", required=False, blanks=True, aliases=_CV),
    ),
    key=("survey", "year"),
)
SURVEY_AT_AGE = Layout(
    (YEAR, _SURVEY, AGE, Column("number", rule="non_negative", blanks=True, aliases=NUMBERS)),
    key=("survey", "year", "age"),
    spread="age",
)
# A user's table with these columns holds estimates, so it is never taken for the truth.
TRUTH = Layout(
    (
        YEAR,
        Column("biomass", rule="non_negative", aliases=("biomasa",)),
        Column("ssb", rule="non_negative", aliases=("biomasa reproductora",)),
        Column("recruits", rule="non_negative", aliases=("reclutas",)),
        Column("f", rule="non_negative", aliases=("fishing mortality", "mortalidad por pesca")),
    ),
    dates_stock=False,
    recognised=False,
)

TOPIC = Topic(tables={"surveys": SURVEYS, "survey_at_age": SURVEY_AT_AGE, "truth": TRUTH})

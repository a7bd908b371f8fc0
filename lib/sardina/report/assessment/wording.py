"""The reader's words for an assessment's identifiers."""

from sardina.language import mark, tr
from sardina.models.assessment import Assessment

# The names that the models give to series which the user did not name.
_UNNAMED = {"fleet": mark("Fleet"), "fleet_cpue": mark("Fleet CPUE")}
# The bundled surveys are named in a table, where the search for messages does not look.
mark("acoustic")
mark("egg")

_QUANTITIES = {
    "objective": mark("Objective function"),
    "r": mark("Intrinsic growth rate r"),
    "k": mark("Carrying capacity k"),
    "q": mark("Catchability q"),
    "msy": mark("Maximum sustainable yield, MSY"),
    "f_msy": mark("Fmsy"),
    "f_msy_full": mark("Fully selected Fmsy"),
    "f_full": mark("Fully selected F"),
    "recruitment_sd": mark("Standard deviation of log recruitment residuals"),
    "b_msy": mark("Bmsy"),
    "ssb_msy": mark("Spawning biomass at MSY"),
    "f_01": mark("F0.1"),
    "f_max": mark("Fmax"),
    "f_30": mark("F30%"),
    "f_40": mark("F40%"),
    "b_over_bmsy": mark("B/Bmsy"),
    "f_over_fmsy": mark("F/Fmsy"),
    "next_biomass": mark("Next season's exploitable biomass"),
    "next_ssb": mark("Next season's spawning biomass"),
    "steepness": mark("Steepness"),
    "r0": mark("Unfished recruitment"),
    "ssb0": mark("Unfished spawning biomass"),
    "last_depletion": mark("Last season's B/k"),
    "process_sd": mark("Process error"),
    "catch": mark("Catch"),
    "biomass": mark("Biomass"),
    "exploitable": mark("Exploitable biomass"),
    "ssb": mark("Spawning biomass"),
    "recruits": mark("Recruits"),
    "f": mark("Fishing mortality"),
}
_AMOUNTS = {"k", "msy", "b_msy", "ssb_msy", "next_biomass", "next_ssb", "ssb0"}
_AMOUNTS |= {"catch", "biomass", "exploitable", "ssb"}
_RATES = {"r", "f", "f_full", "f_msy", "f_msy_full", "f_01", "f_max", "f_30", "f_40"}


def series_name(name: str) -> str:
    """The name of a fleet or a survey."""
    return tr(_UNNAMED.get(name, name))


def worded(quantity: str, unit: str | None = None) -> str:
    """A quantity's name; given the ``unit`` of the catch, with its own unit if it has one."""
    name = tr(_QUANTITIES[quantity]) if quantity in _QUANTITIES else series_name(quantity)
    if unit and quantity in _AMOUNTS:
        return f"{name} ({tr(unit)})"
    if unit and quantity in _RATES:
        return tr("{quantity} (per year)", quantity=name)
    return name


def standing(assessment: Assessment) -> str:
    """The sentence that goes wherever a result of a rejected fit appears; otherwise nothing."""
    if assessment.accepted:
        return ""
    return tr("This fit is not accepted: it did not pass its required checks.")


def msy_caveat(assessment: Assessment) -> str:
    """The sentence that goes wherever an Fmsy that was not found is used; otherwise nothing."""
    status = assessment.estimates.set_index("quantity").get("status", {}).get("f_msy")
    if status == "at_limit":
        return tr("Fmsy is at the limit of its search, so MSY and status are not estimates.")
    return tr("No F gives a lasting catch, so Fmsy is undefined.") if status == "none" else ""


def msy_doubt(assessment: Assessment) -> str:
    """For a short answer: `msy_caveat`, or else a warning if Fmsy is poorly determined."""
    rows = assessment.estimates
    vague = ((rows["quantity"] == "f_msy") & (rows["upper"] > 10 * rows["lower"])).any()
    text = tr(
        "Fmsy is poorly determined: its limits differ more than tenfold, so those of MSY and "
        "status are only rough."
    )
    return msy_caveat(assessment) or (text if vague else "")


def captioned(assessment: Assessment, *sentences: str) -> str:
    """A caption of the sentences that are not empty, which says if the fit is not accepted."""
    return " ".join(filter(None, (*sentences, standing(assessment))))

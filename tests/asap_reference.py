"""ASAP's own inputs and results, for tests and benchmarks."""

import json

import numpy as np

from sardina.inputs.asap_file import read_dat

CASES = (
    "bluefish",
    "butterfish",
    "celtic_sea_herring",
    "derived_pollock_options",
    "derived_simple_options",
    "gom_cod",
    "plaice",
    "pollock",
    "redfish",
    "simple",
    "snema_winter_flounder",
    "us_atlantic_herring",
)
_PAR_FILE = (
    "sel_params",
    "log_Fmult_year1",
    "log_Fmult_devs",
    "log_recruit_devs",
    "log_N_year1_devs",
    "log_q_year1",
    "log_q_devs",
    "index_sel_params",
    "log_SR_scaler",
    "SR_steepness",
)
_SERIES = {
    "ssb": "SSB",
    "recruits": "recruits",
    "f": "Freport",
    "biomass": "jan1_biomass",
    "exploitable": "exploitable_biomass",
}
_POINTS = {"f_msy": "Fmsy", "f_01": "F01", "f_max": "Fmax", "f_30": "F30", "f_40": "F40"}
_STATUS = {
    "msy": "MSY",
    "ssb_msy": "SSBmsy",
    "b_over_bmsy": "SSBmsy_ratio",
    "f_over_fmsy": "Fmsy_ratio",
}


def case(folder, name):
    """The input, and what ASAP made of it."""
    expected = json.loads((folder / "asap" / name / "expected.json").read_text(encoding="utf-8"))
    return read_dat(folder / "asap" / name / "input.dat"), expected


def estimates(expected):
    def flat(x):
        return [value for part in x for value in flat(part)] if isinstance(x, list) else [x]

    return np.array(flat([expected["parameters"][name] for name in _PAR_FILE]), float)


def gaps(fit, expected):
    """The largest relative difference from ASAP in each kind of result."""

    def largest(pairs):
        return max(float(np.abs(np.divide(ours, theirs) - 1).max()) for ours, theirs in pairs)

    reference, points = fit.reference, expected["reference_points"]
    errors = expected["standard_errors"]
    return {
        "series": largest((fit.series[a], expected[b]) for a, b in _SERIES.items()),
        "reference": largest(
            [
                (reference.reported(reference.multipliers[a].f), points[b])
                for a, b in _POINTS.items()
            ]
            + [(reference.quantities[a], points[b]) for a, b in _STATUS.items()]
        ),
        "errors": largest(
            (fit.series[f"{a}_sd"], errors[b]) for a, b in _SERIES.items() if b in errors
        ),
    }

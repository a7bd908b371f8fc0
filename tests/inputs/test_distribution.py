from typing import Annotated

import pytest
from pydantic import TypeAdapter, ValidationError

from sardina.inputs.distribution import Uncertain, distributed
from sardina.models.distributions import Lognormal, Normal


def read(distribution, unit="t", **numbers):
    field = TypeAdapter(Annotated[Uncertain, distributed("t", gt=0)])
    stated = {"distribution": distribution, "unit": unit, "source": "Made up", **numbers}
    return field.validate_python(stated).build()


def test_units_scale_every_number_but_sigma():
    assert read("lognormal", "thousand t", median=2, sigma=0.3) == Lognormal(2000, 0.3)
    assert read("normal", "thousand t", mean=2, sd=1, lower=1) == Normal(2000, 1000, lower=1000)


@pytest.mark.parametrize(
    ("family", "numbers", "message"),
    [
        ("normal", {"mean": 100, "sd": 1}, "truncate it with 'lower'"),
        ("normal", {"mean": 100}, "lacks sd"),
        ("normal", {"mean": 1, "sd": 1, "low": 0}, "does not belong"),
        ("normal", {"mean": 1, "sd": 1, "lower": 3, "upper": 2}, "less than 1%"),
        ("uniform", {"low": 0, "high": 1}, "impossible"),
        ("uniform", {"low": 2, "high": 1}, "not above"),
        ("uniform", {"low": True, "high": 2}, "not a number"),
        ("uniform", {"low": 1, "high": 2, "unit": "cm"}, "does not fit"),
        ("triangular", {"low": 1, "mode": 3, "high": 2}, "mode lies outside"),
    ],
)
def test_faults_are_named(family, numbers, message):
    with pytest.raises(ValidationError, match=message):
        read(family, **numbers)

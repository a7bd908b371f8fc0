import numpy as np
import pytest
from scipy.stats import pearsonr

from sardina.models.recruitment import Environment, correlations, principal_components


def test_correlation_agrees_with_scipy_over_the_shared_years():
    x, y = np.random.default_rng(2).normal(size=(2, 15))
    x[0] = np.nan
    found, constant, _ = correlations(Environment(np.arange(15), {"x": x, "y": y, "c": y * 0}))
    assert (found.n, found.r, found.p_value) == pytest.approx((14, *pearsonr(x[1:], y[1:])))
    assert np.isnan(constant.r)


def test_components_are_eigenvectors_of_the_correlation_matrix(annex):
    _, environment = annex("north-pacific")
    found = principal_components(environment)
    matrix = np.corrcoef(list(environment.series.values()))
    variances = 4 * found.explained
    assert matrix @ found.loadings == pytest.approx(found.loadings * variances)
    assert np.cov(list(found.scores.series.values())) == pytest.approx(np.diag(variances))
    assert found.explained == pytest.approx([0.69, 0.19], abs=0.005)


@pytest.mark.parametrize("anchor", ["sst", "soi"])
def test_a_component_rises_with_the_variable_named(annex, anchor):
    _, environment = annex("ensenada")
    scores = principal_components(environment, 1, [anchor]).scores.series["pc1"]
    assert np.corrcoef(scores, environment.series[anchor])[0, 1] > 0.5


def test_units_of_a_variable_do_not_change_the_scores(annex):
    _, celsius = annex("ensenada")
    fahrenheit = Environment(
        celsius.years, {**celsius.series, "sst": 1.8 * celsius.series["sst"] + 32}
    )
    first, second = (principal_components(x).scores.series["pc2"] for x in (celsius, fahrenheit))
    assert first == pytest.approx(second)


def test_a_constant_variable_is_refused():
    with pytest.raises(ValueError, match="never changes"):
        principal_components(Environment(np.arange(5), {"a": np.arange(5.0), "b": np.ones(5)}))

from dataclasses import replace

import numpy as np
import pytest

from numpy_simulator import example
from sardina.models.bioeconomics.equilibrium import mey, msy, open_access, steady_state
from sardina.models.bioeconomics.fishery import Catchability, Economics, Recruitment, Strategy
from sardina.models.bioeconomics.simulation import simulate
from sardina.models.per_recruit import Biology

RICKER = Recruitment("ricker", 20, 0.005, -0.5, ssb_unit=1e3, recruit_unit=1e6)


@pytest.mark.parametrize(
    "fishery", [example(), example("published"), example(recruitment=RICKER, plus_group=True)]
)
def test_long_runs_settle_at_the_equilibria(fishery):
    fishery = fishery.with_values(fleet_response=1e-5)
    best, free = mey(fishery, 0.2), open_access(fishery, 0.2)
    assert best.status == free.status == "found"
    plans = [Strategy("fixed_effort", k * best.state.effort) for k in (0.97, 1, 1.03)]
    paths = simulate(
        fishery, [*plans, Strategy("open_access")], np.full(2000, 0.2), paths=True
    ).paths
    assert paths["profit"][0, :, -1].argmax() == 1
    for name, path in paths.items():
        assert path[0, 1, -1] == pytest.approx(getattr(best.state, name))
        assert path[0, 3, -1] == pytest.approx(getattr(free.state, name), rel=1e-4, abs=0.01)


def test_ageless_fish_have_closed_forms():
    """Catch is R·F/(F + M) and cost is 500·F."""
    fishery = replace(
        example(recruitment=Recruitment("constant", 1000)),
        biology=Biology(np.ones(8), 0.5, 1, 1, plus_group=True),
        catchability=Catchability(0.01),
        economics=Economics(price=1, cost=5),
    )
    assert mey(fishery).state.effort == pytest.approx(50)
    assert open_access(fishery).state.effort == pytest.approx(150)
    assert msy(fishery).status == "at_limit"
    assert open_access(fishery.with_values(cost=0)).status == "at_limit"
    assert open_access(fishery.with_values(cost=21)).status == "none"
    assert mey(fishery.with_values(cost=21)).status == "none"


def test_hyperstability_folds_the_yield_curve_and_can_pay_until_collapse():
    fishery = example().with_values(q_a=2e-4 * 3e9**1.5, q_b=-1.5, fixed_cost=0, beta=60e3)
    curve = steady_state(fishery)
    assert msy(fishery).state.catch == pytest.approx(curve.catch.max(), rel=1e-3)
    fold = curve.depleting_f[curve.effort.argmax()]
    assert 0 < fold < fishery.max_f
    assert msy(fishery).state.f < fold and not msy(fishery).past_fold
    steeper = fishery.with_values(q_b=-2, beta=200e3)
    assert msy(steeper).past_fold
    assert open_access(fishery.with_values(cost=1000)).status == "collapse"
    assert not msy(fishery.with_values(q_b=0, q_a=2e-4)).past_fold

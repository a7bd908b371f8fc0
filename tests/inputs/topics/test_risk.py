import pytest
import yaml

from sardina.inputs.stock import open_stock
from sardina.inputs.topics.risk import read_risk
from sardina.management.risk import monte_carlo as mc
from sardina.report import risk as report
from support import copy_stock, sardina

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def stated(unit, distribution="uniform", **numbers):
    return {"distribution": distribution, "unit": unit, "source": "Made up", **numbers}


def tonnes(value):
    return {"biomass": {"value": value, "unit": "t", "source": "Made up"}}


PRICE = {"uncertain": {"price": stated("USD/t", low=90, high=110)}}


@pytest.fixture
def stock(tmp_path):
    def write(risk):
        path = copy_stock("california-current", tmp_path) / "stock.yml"
        content = yaml.safe_load(path.read_text(encoding="utf-8")) | {"risk": risk}
        path.write_text(yaml.safe_dump(content), encoding="utf-8")
        return path.parent

    return write


@pytest.mark.parametrize(
    ("risk", "message"),
    [
        ({"uncertain": {"prize": stated("USD/t", low=1, high=2)}}, "Did you mean 'price'?"),
        ({"uncertain": {"price": stated("USD/t", "normal", mean=99, sd=1)}}, "with 'lower'"),
        ({"uncertain": {"m": stated("1/year", low=0, high=1)}}, "impossible"),
        ({"uncertain": {"rho": stated("1", low=0, high=2)}}, "with 'upper'"),
        ({"uncertain": {"m": stated("t", low=1, high=2)}}, "does not fit"),
        ({"uncertain": {"vessel_cost": stated("USD", low=1, high=2)}}, "no value"),
        (PRICE | {"alone": ["m"]}, "has no distribution"),
        (PRICE | {"sobol_draws": 500}, "power of two"),
        (PRICE | {"limits": tonnes(2), "targets": tonnes(1)}, "not above its limit"),
        (PRICE | {"limits": {}, "targets": {}}, "no limit and no target"),
    ],
)
def test_bad_settings_are_refused(stock, risk, message):
    result = sardina("check", stock(risk))
    assert result.exit_code == 2
    assert message in " ".join(result.output.split())


def test_a_distribution_is_converted_to_the_models_unit(stock):
    study = read_risk(
        open_stock(stock({"uncertain": {"m": stated("1/month", low=0.02, high=0.05)}}))
    )
    assert study.experiments["conserving"].uncertain["m"].support == pytest.approx((0.24, 0.6))
    assert [point.indicator for point in study.points] == ["biomass_target", "npv_limit"]


@pytest.mark.parametrize(("limit", "chance"), [(0, "<4%"), (1e12, ">96%")])
def test_the_answer_claims_no_certainty(stock, limit, chance):
    study = read_risk(open_stock(stock(PRICE | {"limits": tonnes(limit)})))
    risks = {v: mc.monte_carlo(e, study.points, 100, 1) for v, e in study.experiments.items()}
    assert f"{chance} under every strategy" in report.short_answer(study, risks).paragraphs[0]
    data = report.probabilities(study, risks)[0].data
    assert data["variant"].iloc[0] == "conserving" and (data["error"] > 0.03).all()

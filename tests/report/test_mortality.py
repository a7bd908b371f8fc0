import pytest
import yaml

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.mortality import check, read_study
from sardina.models import gnomonic
from sardina.report import mortality as report
from sardina.report.replication import compare


def value(x, unit="days"):
    return {"value": x, "unit": unit, "source": "Made up for tests"}


def spread(unit, **numbers):
    return {**numbers, "unit": unit, "source": "Made up for tests"}


def stock_with(folder, **changes):
    section = {
        "longevity": value(1, "years"),
        "egg_duration": value(2),
        "fecundity": value(2e5, "eggs"),
        "intervals": 7,
    }
    text = yaml.safe_dump({"format": 1, "title": "Test", "mortality": section | changes})
    (folder / "stock.yml").write_text(text, encoding="utf-8")
    return open_stock(folder)


def by_egg(study):
    return {x.egg_days: gnomonic.simulate(x, study.fecundity, None, 1000, 1) for x in study.lives}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"fecundity": value(1.5, "eggs")}, "2 eggs or fewer"),
        ({"known_durations": {"stage_3": value(400)}}, "402 days of a life span of 365"),
        ({"known_durations": {"stage_9": value(4)}}, "no stage 'stage_9'"),
        ({"known_durations": {"stage_1": value(4)}}, "first stage"),
        ({"intervals": 2, "known_durations": {"stage_2": value(4)}}, "Every duration"),
        ({"other_egg_durations": value([3, 365])}, "no time"),
        ({"intervals": None}, "number of stages"),
        ({"independent": {"stage_2": {"duration": value([3, 2, 1])}}}, "rising order"),
        (
            {"fecundity_uncertainty": spread("eggs", distribution="normal", mean=2e5, sd=5e4)},
            "truncate",
        ),
        (
            {"fecundity_uncertainty": spread("eggs", distribution="uniform", low=3, high=9)},
            "outside",
        ),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        stock_with(tmp_path, **changes)


def test_rising_mortality_is_a_warning(tmp_path):
    assert not check(stock_with(tmp_path))
    (warning,) = check(stock_with(tmp_path, known_durations={"stage_3": value(100)}))
    assert "stage_4" in warning.fault


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"intervals": 2, "longevity": value(90)},
        {"longevity": value(80, "years"), "known_durations": {"stage_3": value(900)}},
        {"independent": {"stage_2": {"m": value([100], "1/year")}}},
        {"egg_duration_uncertainty": spread("days", distribution="uniform", low=1, high=3)},
    ],
)
def test_a_sparse_stock_gets_a_whole_page(tmp_path, changes):
    study = read_study(stock_with(tmp_path, **changes))
    base, eggs = gnomonic.solve(study.life), by_egg(study)
    draws = gnomonic.simulate(study.life, study.fecundity, study.egg_days, 100, 1)
    ages = report.ages_table(study, base, draws)
    blocks = [ages, report.short_answer(study, base), report.stages_table(study, eggs)]
    blocks += [*report.stages_meaning(study, base), *report.uncertainty(study, base, draws, eggs)]
    blocks += [*report.independent(study, base), *report.differences(study, eggs)]
    blocks += [*report.stage_count(study), report.ages_meaning(study, base)]
    assert all("nan" not in block.markdown() for block in blocks)
    assert "nan" not in report.stages_figure(study, base, draws).alt
    assert (report.ages_figure(study, base, draws) is None) == (study.life.longevity_days < 730)
    assert ages.data["m_lower"].isna().all() == (study.egg_days is None)
    assert ages.data["extended"].iloc[-1]


def test_the_thesis_is_reproduced_but_for_daily_survival_and_one_rate():
    stock = open_stock("gulf-of-california")
    study = read_study(stock)
    rebuilt = report.rebuilt_tables(study, gnomonic.solve(study.life), by_egg(study))
    for name, printed in stock.published["mortality"].items():
        for row in compare(printed, rebuilt[name]).itertuples():
            odd = (name, row.row, row.quantity) == (
                "martinez-early-rates",
                "egg_3",
                "yolk_sac_larva",
            )
            expected = "differs" if odd or row.quantity == "daily_survival" else "agrees"
            assert row.verdict == expected, (name, row)

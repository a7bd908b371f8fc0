import numpy as np
import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.matrix import check, read_study
from sardina.models import gnomonic
from sardina.models import matrix as mx
from sardina.report.mortality import stages_table
from sardina.report.result_files import read_result, write_result

LIFE = """\
format: 1
title: Test stock
mortality:
  longevity: {value: 1, unit: years, source: Made up}
  egg_duration: {value: 0.4, unit: days, source: Made up}
  fecundity: {value: 200000, unit: eggs, source: Made up}
  intervals: 7
matrix: """


def stock(folder, section):
    (folder / "stock.yml").write_text(LIFE + section, encoding="utf-8")
    return open_stock(folder)


def test_a_minimal_section_with_a_stage_shorter_than_a_day(tmp_path):
    cycle = read_study(stock(tmp_path, "{}")).draw(1)
    assert cycle.step.item() == pytest.approx(0.4)
    assert cycle.births[0] == pytest.approx([0] * 4 + [200_000 / 365 * 0.4 / 2] * 3)
    assert (cycle.leave <= 1).all()


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ("{fishing: {stage_9: {value: 1, unit: 1/year, source: x}}}", "no stage"),
        ("{fishing: {stage_1: {value: 1, unit: 1/year, source: x}}}", "Eggs neither"),
        ("{fecundity: {stage_6: {value: 1, unit: eggs/day, source: x}}}", "lays no eggs"),
        (
            "{fecundity: {stage_7: {value: 0.001, unit: eggs/day, source: x}},"
            " stated_lambda: {value: 2, unit: '1', source: x}}",
            "grow this fast",
        ),
    ],
)
def test_bad_settings_are_refused(tmp_path, section, message):
    with pytest.raises(InputError, match=message):
        check(stock(tmp_path, section))


def test_every_gulf_draw_is_calibrated_to_the_stated_growth():
    study = read_study(open_stock("gulf-of-california"))
    draws = study.draw(1)
    assert np.ptp(mx.growth_rate(draws)) > 1e-3
    calibrated = mx.calibrate(draws, mx.early_factor(draws, study.stated))
    assert mx.growth_rate(calibrated) == pytest.approx(np.zeros(1000), abs=1e-12)


def test_ten_stages_keep_their_order_through_the_result_file():
    study = read_study(open_stock("gulf-of-california"))
    life = study.life
    by_egg = {x.egg_days: gnomonic.simulate(x, life.fecundity, None, 5, 1) for x in life.lives}
    cycle = study.cycle(read_result(write_result(stages_table(life, by_egg).data)))
    # Martínez Aguilar (2006), Table 3.2.3; as text, stage 10 would follow stage 1.
    assert cycle.duration[:3] == pytest.approx([2.5, 3, 6], abs=0.5)
    assert cycle.duration == pytest.approx(gnomonic.solve(life.life).duration)

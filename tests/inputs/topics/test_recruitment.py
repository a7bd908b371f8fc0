import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.recruitment import check, read_study

SERIES = "year,ssb,recruits,catch\n" + "".join(
    f"{2000 + i},{10 + 7 * i % 11},{50 + 5 * i % 13},{i * i}\n" for i in range(12)
)


def climate(years=12, header="year,sst"):
    return f"{header}\n" + "".join(f"{2000 + i},{3 * i % 7}\n" for i in range(years))


@pytest.fixture
def stock(tmp_path):
    def write(settings="", series=SERIES, environment=None, year=None):
        (tmp_path / "r.csv").write_text(series, encoding="utf-8")
        text = "format: 1\ntitle: T\ntables:\n"
        text += "  recruitment: {file: r.csv, source: s, units: {ssb: t, recruits: millions}}\n"
        if environment:
            (tmp_path / "e.csv").write_text(environment)
            text += "  environment: {file: e.csv, source: s}\n"
        (tmp_path / "stock.yml").write_text(f"{text}recruitment: {{{settings}}}\n")
        return open_stock(tmp_path, year)

    return write


def held(curve, name, value, unit):
    return f"fixed: {{{curve}: {{{name}: {{value: {value}, unit: {unit}, source: s}}}}}}"


def codes(study):
    return {candidate.covariate_code for candidate in study.candidates}


def test_further_columns_are_covariates_only_when_named(stock):
    assert codes(read_study(stock())) == {"none"}
    assert codes(read_study(stock(environment=climate()))) == {"none", "sst"}
    both = read_study(stock("covariates: [sst, catch]", environment=climate()))
    assert codes(both) == {"none", "sst", "catch", "sst+catch"}


def test_sigma_is_counted_by_default(stock):
    assert [curve.k for curve in read_study(stock()).curves] == [2, 3, 3]


def test_spanish_headers(stock):
    series = SERIES.replace("year,ssb,recruits", "Año,Biomasa desovante,Reclutas")
    assert read_study(stock(series=series)).pairs.recruits[0] == 55


def test_a_blank_is_a_warning_that_names_the_year(stock):
    (warning,) = check(stock(series=SERIES.replace("2001,17,", "2001,,")))
    assert "r.csv" in str(warning) and "2001" in warning.fault


def test_too_few_pairs_for_a_curve_is_bad_input(stock):
    assert check(stock(year=2005)) == []
    with pytest.raises(InputError, match=r"r\.csv, rows 2 to 6: .*needs 5 pairs.*leaves 4.*Add"):
        check(stock(year=2004))


def test_a_short_environment_shortens_only_the_comparison(stock):
    short = stock(environment=climate(5))
    study = read_study(short)
    assert (len(study.pairs), len(study.shared_pairs)) == (11, 5)
    assert [c.curve for c in study.left_out] == ["ricker", "beverton_holt"]
    years, models = check(short)
    assert "2005" in years.fault and "ricker (sst)" in models.fault


def test_an_environment_too_short_for_any_model_costs_no_pair(stock):
    study = read_study(stock(environment=climate(3)))
    assert (len(study.shared_pairs), codes(study), len(study.left_out)) == (11, {"none"}, 3)


def test_a_constant_covariate_is_left_out_with_a_warning(stock):
    (warning,) = check(stock(environment="year,sst\n2000,1\n2001,1\n"))
    assert "do not vary" in warning.fault


def test_a_fixed_parameter_is_converted_to_the_unit_of_the_table(stock):
    study = read_study(stock(held("beverton_holt", "beta", 2, "thousand t")))
    assert study.curves[2].fixed == {"beta": 2000}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("covariates: [sstt]", "Did you mean 'sst'"),
        ("index: soi", "No table has a covariate 'soi'"),
        ("components: 2", "more components than covariates"),
        ("rises_with: [catch]", "not among the covariates"),
        (held("ricker", "beta", 0.1, "1/kg"), "Use one of: 1/t"),
        (held("ricker", "alpha", 0, "millions/t"), "not positive"),
        (held("density_independent", "beta", 1, "1/t"), "no such parameter"),
        ("curves: [beverton_holt], " + held("ricker", "beta", 1, "1/t"), "not fitted"),
    ],
)
def test_bad_settings_are_placed_and_mended(stock, settings, message):
    with pytest.raises(InputError, match=rf"stock\.yml, line \d+, key recruitment.*{message}"):
        check(stock(settings, environment=climate()))


@pytest.mark.parametrize(
    ("environment", "message"),
    [
        (climate(header="year,beta"), "reserved"),
        ("year,pressure\n2000,1013.1\n2001,1013.6\n2002,1012.9\n", "subtract its mean"),
    ],
)
def test_unusable_covariates_are_refused(stock, environment, message):
    with pytest.raises(InputError, match=message):
        check(stock(environment=environment))

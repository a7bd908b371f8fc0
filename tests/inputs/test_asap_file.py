import random
import re
from dataclasses import asdict, replace

import numpy as np
import pytest

from asap_example import example
from asap_reference import CASES
from sardina.inputs.asap_file import dat_text, read_dat, unused_settings
from sardina.inputs.errors import InputError
from sardina.models.asap.data import Phases
from sardina.models.asap.model import Asap

TEXT = dat_text(example(0))


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "run.dat").write_bytes(text.encode(encoding))
        return read_dat(tmp_path / "run.dat")

    return read


def same(a, b):
    np.testing.assert_equal(asdict(a), asdict(b))


def changed(label, word, row=0, column=0, text=TEXT):
    """The text with one number under a comment replaced, and that number's line."""
    lines = text.split("\n")
    at = lines.index(f"# {label}") + 1 + row
    words = lines[at].split()
    words[column] = word
    lines[at] = " ".join(words)
    return "\n".join(lines), at + 1


@pytest.mark.parametrize("seed", range(6))
def test_a_made_up_run_comes_back_exactly(read, seed):
    same(read(dat_text(example(seed))), example(seed))


def test_a_run_without_indices_or_projection_comes_back(read):
    data = replace(example(), indices=(), projection=(), project=False, title="")
    same(read(dat_text(data)), data)


def test_an_index_with_few_years_is_padded(read):
    data = example()
    index = data.indices[0]
    rows = {n: getattr(index, n)[4:6] for n in ("years", "values", "cv", "at_age", "sample_size")}
    back = read(dat_text(replace(data, indices=(replace(index, **rows),)))).indices[0]
    assert back.years.tolist() == data.years.tolist()
    assert back.values.tolist() == [-999] * 4 + rows["values"].tolist() + [-999] * 3


@pytest.mark.parametrize("name", CASES)
def test_a_real_file_comes_back_exactly(read, reference, name):
    data = read_dat(reference / "asap" / name / "input.dat")
    same(read(dat_text(data)), data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_windows_files_with_comments_straight_after_numbers(read, encoding):
    text = re.sub(r"(?m)^([-\d].*)$", r"\1#año 5", TEXT).replace("seine", "cerco ñ")
    data = read(text.replace("\n", "\r\n"), encoding)
    assert dat_text(data) == TEXT.replace("seine", "cerco ñ")


@pytest.mark.parametrize("width", [1, 5, 6, 9, 10**6])
def test_line_breaks_mean_nothing(read, width):
    words = re.sub("#.*", "", TEXT).split()
    text = "\n".join(" ".join(words[i : i + width]) for i in range(0, len(words), width))
    assert re.sub("#.*", "", dat_text(read(text))).split() == words


def test_names_are_unique_and_need_no_hash(read):
    body = TEXT[: TEXT.index("######")]
    data = read(body + "# Fleet Names\nnet\nnet\n# Survey Names\n#$only one\n")
    assert [fleet.name for fleet in data.fleets] == ["net", "net (2)"]
    assert [index.name for index in data.indices] == [f"index-{i}" for i in range(1, 6)]
    assert read(body + "\n".join("abcdefg")).indices[0].name == "c"


@pytest.mark.parametrize(
    ("label", "word", "row", "column", "says"),
    [
        ("Number of years", "1e9", 0, 0, "from 2 to 1000"),
        ("Natural mortality", "0", 3, 1, "above zero"),
        ("Natural mortality", "0,2", 3, 1, "decimals with a point"),
        ("Natural mortality", "2D-1", 3, 1, "Fortran"),
        ("Natural mortality", "nan", 3, 1, "not a number"),
        ("Natural mortality", "", 3, 1, "4 numbers, not 5"),
        ("Maturity", "1 1", 8, 1, "6 numbers, not 5"),
        ("Weights at age (2)", "-99", 2, 4, "missing weight"),
        ("Weight pointers", "4", 0, 3, "from 1 to 3"),
        ("Selectivity block of each year", "0", 1, 3, "from 1 to 3"),
        ("Fleet selectivity (2)", "0", 6, 0, "above zero"),
        ("Fleet last ages", "1", 0, 1, "below the first"),
        ("Landings at age and total weight (1)", "-99", 1, 5, "zero or more"),
        ("Landings at age and total weight (1)", "-99", 1, 2, "zero or more"),
        ("Index links to fleets", "3", 0, 0, "from 1 to 2"),
        ("Index months", "", 0, 0, "there are 4"),
        ("Index data (2)", "1999", 0, 0, "from 2001 to 2009"),
        ("Recruitment CV", "1 1", 0, 0, "there are 10"),
        ("Guess of catchability", "0", 0, 1, "above zero"),
        ("Directed fleets", "0", 0, 0, "No fleet is directed"),
        ("Projection rows", "6", 1, 2, "from 1 to 5"),
        ("Guess of steepness", "1 1", 0, 0, "two numbers"),
        ("Landings CV", "1e-300", 0, 0, "larger number"),
        ("Check value", "7", 0, 0, "not -23456"),
    ],
)
def test_a_fault_is_named_by_line_and_field(read, label, word, row, column, says):
    text, line = changed(label, word, row, column)
    with pytest.raises(InputError) as caught:
        read(text)
    first = caught.value.problems[0]
    assert first.place == f"line {line}, field '{label.split(' (')[0]}'"
    assert says in str(first)


def test_two_slips_that_spare_the_check_value_are_refused(read):
    text, line = changed("Natural mortality", "", 2)
    with pytest.raises(InputError, match=f"line {line}, field 'Natural mortality'"):
        read(changed("Natural mortality", "0.2 0.2", 6, text=text)[0])


def test_a_truncated_file_names_the_field_where_it_ends(read):
    with pytest.raises(InputError, match=r"'Index data': The file ends after 81 of"):
        read(TEXT[: TEXT.index("# Index data (2)")])


def test_junk_is_tolerated_where_nothing_uses_it(read):
    text = TEXT
    for label in ("weight pointers", "months", "selectivity forms", "first ages", "lambda"):
        text, _ = changed(f"Index {label}", "-99", 0, 4, text)
    text, _ = changed("Index data (1)", "0", 1, 0, text)
    text, _ = changed("Fleet selectivity (1)", "-99", 6, 0, text)
    model, clean = Asap(read(text)), Asap(example(0))
    assert model.components(model.parameters.start) == clean.components(clean.parameters.start)


def test_a_mutated_file_is_refused_or_has_a_finite_objective(read):
    rng, lines, accepted = random.Random(1), TEXT.split("\n"), 0
    numbered = [i for i, line in enumerate(lines) if line and line[0] != "#"]
    for _ in range(250):
        at, word = rng.choice(numbered), rng.choice(["", "1 1", "0", "-1", "-99", "2.5", "1e99"])
        words = lines[at].split()
        words[rng.randrange(len(words))] = word
        try:
            model = Asap(read("\n".join([*lines[:at], " ".join(words), *lines[at + 1 :]])))
        except InputError:
            continue
        accepted += 1
        p = model.parameters
        start = np.where(p.phase >= 0, p.start.clip(p.lower + 0.01, p.upper), p.start)
        assert len(word.split()) == 1
        assert np.isfinite(sum(model.components(start).values())), (at, words)
    assert 30 < accepted < 200


def test_settings_without_effect_are_listed():
    data = example()
    idle = replace(
        data,
        project=False,
        other=(1, 0, 9, 9, 1, 0, 0, 0, 1),
        blocks=(*data.blocks, data.blocks[0]),
        phases=Phases(first_f=0),
    )
    assert "Index survey 5 is switched off." in unused_settings(data)
    for words in ("MCMC", ".rdat", "Projections are", "block 4", "Phase 0", "'Steepness"):
        assert words in " ".join(unused_settings(idle))
        assert words not in " ".join(unused_settings(data))

"""A small made-up ASAP run that uses every option. Its data are random, not from a population."""

import numpy as np

from sardina.models.age.population import WEIGHTINGS
from sardina.models.asap.data import AsapData, Fleet, Index, Phases, Prior, Removals, Selectivity

YEARS, AGES, FIRST_YEAR = 9, 5, 2001


def example(seed=0):
    """The switches that exclude each other follow the seed: 0 to 5 give each of their values."""
    rng = np.random.default_rng(seed)

    def prior():
        return Prior(rng.uniform(0.5, 2), rng.uniform(0.3, 0.9))

    def selectivity(form):
        guesses = np.r_[rng.uniform(0.2, 0.9, AGES), 2, 0.7, 1.5, 0.6, 4, 0.8]
        table = np.array([(guess, rng.integers(1, 4), *prior()) for guess in guesses])
        table[2, :2] = 1, -1
        return Selectivity(form, table)

    def removals(size, matrix):
        return Removals(
            at_age=rng.uniform(1, 50, (YEARS, AGES)),
            total=size * rng.uniform(0.7, 1.3, YEARS),
            cv=rng.uniform(0.1, 0.3, YEARS),
            sample_size=rng.integers(10, 60, YEARS) * (np.arange(YEARS) != 3) * 1.0,
            weight=rng.uniform(0.5, 2),
            weight_matrix=matrix,
        )

    def fleet(name, blocks, ages, directed):
        return Fleet(
            name=name,
            landings=removals(200, int(directed)),
            discards=removals(20, 2),
            released=rng.uniform(0.1, 0.4, (YEARS, AGES)) * (np.arange(AGES) < AGES - 1),
            release_mortality=rng.uniform(0.3, 0.9),
            blocks=np.array(blocks, np.int64),
            ages=ages,
            first_f=rng.uniform(0.1, 0.3),
            first_f_prior=prior(),
            f_steps=prior(),
            directed=directed,
        )

    def index(i, month, form, ages, link=None, used=True):
        values = rng.uniform(5, 20, YEARS)
        values[i + 1] = -999
        curve = selectivity(form)
        if link is not None:
            curve.table[:, 1] = -1
        return Index(
            name=f"survey {i + 1}",
            years=FIRST_YEAR + np.arange(YEARS),
            values=values,
            cv=rng.uniform(0.2, 0.5, YEARS),
            at_age=rng.uniform(1, 50, (YEARS, AGES)),
            sample_size=rng.integers(10, 40, YEARS) * 1.0,
            in_weight=i % 2 == 0,
            composition_in_weight=i < 2,
            weight_matrix=i % 3,
            month=month,
            fleet=link,
            selectivity=curve,
            ages=ages,
            fit_composition=i != 2,
            q=rng.uniform(0.005, 0.02),
            q_prior=prior(),
            q_steps=prior(),
            weight=rng.uniform(0.5, 2),
            used=used,
        )

    weights = np.linspace(0.2, 1.5, AGES) * rng.uniform(0.9, 1.1, (3, YEARS, AGES))
    last = FIRST_YEAR + YEARS - 1
    rules = (-1, 1, 50, 1), (900, 2, 0.4, 0.5), (-1, 3, -99, 1), (-1, 4, -99, 1), (-1, 5, 0.2, 0)
    return AsapData(
        first_year=FIRST_YEAR,
        m=rng.uniform(0.2, 0.4, (YEARS, AGES)),
        maturity=np.linspace(0.2, 1, AGES) * rng.uniform(0.9, 1, (YEARS, AGES)),
        maturity_is_fecundity=seed % 3 == 2,
        spawn_time=0.25,
        weights=weights,
        landings_matrix=0,
        discards_matrix=2,
        spawning_matrix=1,
        january_matrix=2,
        blocks=(selectivity(1), selectivity(2), selectivity(3)),
        fleets=(
            fleet("seine", [0] * 4 + [1] * (YEARS - 4), (0, AGES - 1), True),
            fleet("trawl", [2] * YEARS, (1, AGES - 2), False),
        ),
        indices=(
            index(0, 4.5, 1, (0, AGES - 1)),
            index(1, -1.0, 2, (1, AGES - 1)),
            index(2, 1.0, 3, (0, AGES - 2)),
            index(3, 7.0, 2, (0, AGES - 1), link=0),
            index(4, 10.0, 1, (0, 0), used=False),
        ),
        f_ages=(1, 3),
        f_weighting=WEIGHTINGS[seed % 3],
        recruitment_cv=rng.uniform(0.4, 0.7, YEARS),
        recruitment_weight=rng.uniform(0.5, 2),
        first_numbers=1000 * np.exp(-0.5 * np.arange(AGES)),
        scale=1500.0 if seed % 2 else 4000.0,
        scale_is_r0=seed % 2 == 1,
        steepness=0.75,
        phases=Phases(1, 2, 2, 2, 1, 3, 1, 3),
        first_numbers_prior=prior(),
        first_numbers_to_equilibrium=seed % 4 < 2,
        scale_prior=prior(),
        steepness_prior=prior(),
        f_ceiling=0.15 if seed % 3 == 1 else 5.0,
        constants=seed % 2 == 0,
        ignore_guesses=seed % 6 == 5,
        project=True,
        projection=tuple((last + k, *rule) for k, rule in enumerate(rules, 1)),
        title="Made-up run",
    )

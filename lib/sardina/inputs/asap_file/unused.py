"""Settings of a run that are read but do not do what they seem to."""

from collections.abc import Iterator

import numpy as np

from sardina.inputs.asap_file.fields import FIELDS
from sardina.language import tr
from sardina.models.age.population import Array
from sardina.models.asap.data import AsapData


def unused_settings(data: AsapData) -> list[str]:
    """A sentence for each setting that has no effect here."""
    parts = _outputs, _sources, _parameters
    return list(dict.fromkeys(sentence for part in parts for sentence in part(data)))


def _outputs(data: AsapData) -> Iterator[str]:
    if data.other[0] == 1:
        yield tr("MCMC is switched on, but it is not run and no AGEPRO file is written.")
    elif any(data.other[5:8]):
        yield tr("The AGEPRO settings have no effect: no AGEPRO file is written.")
    if data.other[8] == 1:
        yield tr("The file for R (.rdat) is asked for, but it is not written.")
    if data.projection and not data.project:
        yield tr("Projections are switched off, so their rows have no effect.")
    years = [row[0] - data.years[-1] for row in data.projection]
    if data.project and years != list(range(1, len(years) + 1)):
        yield tr("The years of the projection rows are ignored: they follow the data in order.")
    if data.project and not data.projection:
        yield tr("Projections are switched on, but there is no year to project.")


def _sources(data: AsapData) -> Iterator[str]:
    matrices = {data.landings_matrix, data.discards_matrix, data.january_matrix}
    matrices |= set() if data.maturity_is_fecundity else {data.spawning_matrix}
    for fleet in data.fleets:
        name = fleet.name
        matrices |= {fleet.landings.weight_matrix, fleet.discards.weight_matrix}
        if not (fleet.released * fleet.release_mortality).any():
            if fleet.discards.total.any():
                yield tr("Fleet {name} has discards, but no released fish die.", name=name)
        elif not fleet.directed:
            yield tr(
                "Fleet {name} is not directed, so reference points and projections leave out "
                "its discards.",
                name=name,
            )
        for r in (fleet.landings, fleet.discards):
            if r.at_age[(r.sample_size > 0) & (r.total <= 0)].any():
                yield tr("Fleet {name} has ages in years without a total: not fitted.", name=name)
            yield from _strays(name, r.at_age[(r.sample_size > 0) & (r.total > 0)], fleet.ages)
        if fleet.landings.weight == 0:
            yield tr("The landings of fleet {name} have lambda 0 and are not fitted.", name=name)
    for index in data.indices:
        name, seen = index.name, index.values > 0
        if not index.used:
            yield tr("Index {name} is switched off.", name=name)
            continue
        if index.in_weight or (index.composition_in_weight and index.fit_composition):
            matrices.add(index.weight_matrix)
        if index.weight == 0:
            yield tr("The values of index {name} have lambda 0 and are not fitted.", name=name)
        sampled = (index.sample_size > 0) & (index.at_age > 0).any(axis=1)
        if not index.fit_composition and sampled.any() and index.ages[0] < index.ages[1]:
            yield tr("The ages of index {name} are given but not fitted.", name=name)
        if index.fit_composition and (sampled & ~seen).any():
            yield tr("Index {name} has ages in years without a value: not fitted.", name=name)
        if index.fit_composition:
            yield from _strays(name, index.at_age[sampled & seen], index.ages)
        if index.fleet is not None:
            yield tr("Index {name} takes a fleet's selectivity in place of its own.", name=name)
    for number in sorted(set(range(len(data.weights))) - matrices):
        yield tr("Nothing uses weight matrix {number}.", number=number + 1)
    for number in np.setdiff1d(range(len(data.blocks)), [f.blocks for f in data.fleets]):
        yield tr("No year uses selectivity block {number}.", number=number + 1)


def _strays(name: str, at_age: Array, ages: tuple[int, int]) -> Iterator[str]:
    if (at_age[:, ages[0] : ages[1] + 1] < 0).any():
        yield tr("A negative number at age in {name} is fitted as it is, not skipped.", name=name)


def _parameters(data: AsapData) -> Iterator[str]:
    indices = [index for index in data.indices if index.used]
    curves = (*data.blocks, *(index.selectivity for index in indices))
    rows = np.vstack([curve.rows for curve in curves])
    if 0 in data.phases or 0 in rows[:, 1]:
        yield tr("Phase 0 does not fix a parameter: it is estimated from the first stage.")
    if data.ignore_guesses:
        yield tr("Guesses are ignored: parameters start, or stay, midway between their bounds.")
    weights = {
        "first_f_prior": [fleet.first_f_prior.weight for fleet in data.fleets],
        "f_steps": [fleet.f_steps.weight for fleet in data.fleets],
        "recruitment_weight": [data.recruitment_weight],
        "first_numbers_prior": [data.first_numbers_prior.weight],
        "q_prior": [index.q_prior.weight for index in indices],
        "q_steps": [index.q_steps.weight for index in indices],
        "scale_prior": [data.scale_prior.weight],
        "steepness_prior": [data.steepness_prior.weight],
    }
    idle = [key for key, phase in zip(weights, data.phases, strict=True) if phase < 0]
    for key in (key for key in idle if any(weights[key])):
        label = tr(FIELDS[key].label)
        yield tr("The penalty '{field}' has no effect: its parameters are fixed.", field=label)
    if rows[rows[:, 1] < 0, 2].any():
        yield tr("The penalties on fixed selectivity parameters have no effect.")

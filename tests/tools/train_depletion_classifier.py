"""Train the classifiers behind CMSY's default B/k priors, and rewrite their coefficients.

    python tests/tools/train_depletion_classifier.py FOLDER

FOLDER holds Train_Catch_9e.csv and Out_Train_ID_9e.csv of github.com/SISTA16/cmsyPlusPlus.
Each classifier is a ridge logistic regression. Its penalty is chosen by cross-validation inside
each outer fold, so the reported accuracy comes from stocks that played no part in the fit.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit

from sardina.models.cmsy.classifier import COEFFICIENTS, GATE, features

LABELS = {"start": "rel_start_B_BSM", "intermediate": "rel_int_B_BSM", "end": "rel_B_BSM"}
PENALTIES = (0.3, 1, 3, 10, 30, 100)
REPEATS = 5
CREDIT = (
    "Fitted to the 400 training stocks of CMSY++ (Froese et al. 2021), "
    "github.com/SISTA16/cmsyPlusPlus, commit 0c14842. The classes are model-labelled: they are "
    "that program's posterior medians of B/k, which rest partly on its authors' priors."
)


def read(folder):
    """The features and the B/k labels of each stock."""
    catches = pd.read_csv(folder / "Train_Catch_9e.csv", encoding="latin-1").groupby("Stock")
    fits = pd.read_csv(folder / "Out_Train_ID_9e.csv", encoding="latin-1").dropna(subset="Stock")
    rows = []
    for _, fit in fits.iterrows():
        series = catches.get_group(fit["Stock"])
        catch = series.ct[series.yr.between(fit["start.yr"], fit["end.yr"])].to_numpy(float)
        rows.append(features(catch, int(fit["int.yr"] - fit["start.yr"])))
    return pd.DataFrame(rows), fits.reset_index(drop=True)


def ridge(x, y, penalty):
    """Intercept and weights on the scale of x, penalised on standardised features."""
    mean, sd = x.mean(axis=0), np.where(x.std(axis=0) > 0, x.std(axis=0), 1)
    z = np.column_stack([np.ones(len(x)), (x - mean) / sd])
    shrink = np.diag([0] + [penalty] * x.shape[1])
    beta = np.zeros(z.shape[1])
    for _ in range(100):
        p = expit(z @ beta)
        step = np.linalg.solve((z.T * p * (1 - p)) @ z + shrink, z.T @ (y - p) - shrink @ beta)
        beta += step
        if np.abs(step).max() < 1e-8:
            return beta[0] - beta[1:] @ (mean / sd), beta[1:] / sd
    raise ArithmeticError("The regression did not converge.")


def held_out(x, y, train, folds, rng):
    """Each stock's score from a fit that left it out; folds are stratified by class."""
    fold, scores = np.empty(len(y), int), np.empty(len(y))
    fold[np.lexsort((rng.random(len(y)), y))] = np.arange(len(y)) % folds
    for out in (fold == f for f in range(folds)):
        intercept, weights = train(x[~out], y[~out])
        scores[out] = intercept + x[out] @ weights
    return scores


def tuned(x, y):
    """The regression whose penalty gives the least cross-validated deviance."""

    def deviance(penalty):
        scores = held_out(x, y, lambda a, b: ridge(a, b, penalty), 5, np.random.default_rng(0))
        return np.logaddexp(0, np.where(y, -scores, scores)).sum()

    return ridge(x, y, min(PENALTIES, key=deviance))


def train(described, below):
    """One classifier as it is stored."""
    x, y, rng = described.to_numpy(), below.to_numpy(), np.random.default_rng(1)
    scores = [held_out(x, y, tuned, 10, rng) for _ in range(REPEATS)]
    intercept, weights = tuned(x, y)
    return {
        "stocks": len(y),
        "accuracy": round(np.mean([(s > 0) == y for s in scores]), 3),
        "baseline": round(max(y.mean(), 1 - y.mean()), 3),
        "auc": round(np.mean([np.greater.outer(s[y], s[~y]) for s in scores]), 3),
        "intercept": round(intercept, 5),
        "weights": dict(zip(described, weights.round(5), strict=True)),
    }


def main(folder):
    described, fits = read(folder)
    stored = {"credit": CREDIT}
    for moment, label in LABELS.items():
        asked = described[moment] < GATE
        unused = ["intermediate", "intermediate_at"] if moment == "start" else []
        stored[moment] = train(described[asked].drop(columns=unused), fits[label][asked] < 0.5)
        print(moment, {k: float(stored[moment][k]) for k in ("stocks", "accuracy", "baseline")})
    COEFFICIENTS.write_text(json.dumps(stored, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

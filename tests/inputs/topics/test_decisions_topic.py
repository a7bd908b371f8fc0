import pandas as pd
import pytest

from sardina.inputs.errors import InputError
from sardina.inputs.new import new_stock
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.decisions import simulated_payoffs, supplied_payoffs

# Made up for tests.
PLAIN = "strategy,warm,cold\nOpen,-40,300\nQuota,60,150\n"


def read(folder, text):
    (folder / "payoffs.csv").write_text(text, encoding="utf-8")
    new_stock(folder / "stock", [folder / "payoffs.csv"])
    return supplied_payoffs(open_stock(folder / "stock"))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN + "probability,0.3,0.7\n",
        PLAIN + "Probability (%),30,70\n",
        PLAIN.replace("warm,cold", "Warm (p = 0.3),Cold (p=70%)"),
        "Estrategia;Cálido;Frío\nProbabilidad;0,3;0,7\nOpen;-40;300\nQuota;60;150\n",
    ],
)
def test_ways_to_give_probabilities(tmp_path, text):
    (table,) = read(tmp_path, text)
    assert table.strategies == ("Open", "Quota")
    assert table.values.tolist() == [[-40, 300], [60, 150]]
    assert table.probabilities == pytest.approx([0.3, 0.7])


def test_tables_keep_their_own_states(tmp_path):
    text = "table,strategy,a,b,c\nz,x,1,2,\nz,y,3,4,\nk,x,,5,6\nk,y,,7,8\nk,p,,0.5,0.5\n"
    first, second = read(tmp_path, text)
    assert (first.name, first.states, first.probabilities) == ("z", ("a", "b"), None)
    assert (second.states, second.probabilities.tolist()) == (("b", "c"), [0.5, 0.5])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN + "probability,0.3,0.6\n", "row 4: The probabilities sum to 0.9"),
        (PLAIN + "probability,30,70\n", "For percentages"),
        (PLAIN + "probability,1.5,-0.5\n", "'cold' is negative"),
        (PLAIN + "probability,1,\n", "row 4, column cold: The table is incomplete"),
        (PLAIN + "p,0.5,0.5\nprob,0.5,0.5\n", "more than once"),
        (PLAIN.replace("warm", "warm (p=1)"), "'cold' has no probability"),
        (PLAIN.replace("150", ""), "row 3, column cold: The table is incomplete"),
        (PLAIN + "Open,1,2\n", "Rows 2 and 4 are both for Open"),
        (PLAIN + "Maximum,60,300\n", "looks like a summary"),
        ("strategy,a,b,Expected value\nx,1,3,2\ny,2,4,3\n", "looks like a summary"),
        ("strategy,a\nx,1\ny,2\n", "needs from 2"),
        (PLAIN.replace("warm,cold", "warm (USD),cold (MXN)"), "different units"),
        ("table,strategy,a,b\nsimulated_m,x,1,2\nsimulated_m,y,2,1\n", "kept for simulations"),
    ],
)
def test_bad_tables_are_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_states_may_be_named_like_summaries(tmp_path):
    (table,) = read(tmp_path, "strategy,minimum,mean,maximum\nx,1,2,3\ny,0,2,4\n")
    assert len(table.states) == 3


def test_simulated_payoffs_keep_their_order_and_origin():
    rows = [("y", "w", 0.2, 1), ("y", "c", 0.8, 2), ("x", "c", 0.8, 4), ("x", "w", 0.2, 3)]
    frame = pd.DataFrame(rows, columns=["strategy", "state", "probability", "npv"])
    (table,) = simulated_payoffs(frame.assign(variant="conserving", table="climate"))
    assert (table.name, table.simulated) == ("simulated_conserving_climate", True)
    assert table.values.tolist() == [[1, 2], [3, 4]]
    assert table.probabilities.tolist() == [0.2, 0.8]

"""Every kind of table, in every form that people save, against the numbers put into it."""

import csv
import io

import pytest
from openpyxl import Workbook

from sardina import open_stock
from sardina.inputs.tables import ReadOptions, read_table
from sardina.inputs.topic import declared
from support import sardina

KINDS = declared().tables
SPANISH = {
    **{"year": "Año", "age": "Edad", "length": "Talla", "catch": "Captura", "effort": "Viajes"},
    **{"ssb": "Biomasa desovante", "recruits": "Reclutas", "weight": "Peso", "index": "Índice"},
    **{"survey": "Crucero", "number": "Número", "strategy": "Estrategia", "station": "Estación"},
}
TOGETHER = [
    "spanish units upper title notes total blank reversed season/ missing semicolon grouped cp1252",
    "spanish plain title total season- missing tab utf-16 across plus",
    "spanish units title notes total blank reversed season-- missing xlsx offset down plus",
    "spanish title notes total xlsx sheet offset across plus",
]
ALONE = sorted({form for forms in TOGETHER for form in forms.split()} | {"utf-8-sig", "suffix"})


def records(layout, forms):
    """Made up for tests."""
    rows = []
    for year in (1998, 1999, 2000):
        for group in (1, 2, 3) if layout.spread else (1,):
            given = {"year": year, "age": group, "length": group + 9.5}
            row = {}
            for i, c in enumerate(layout.columns):
                number = 1000.25 * (i + 1) + year + group
                row[c.name] = given.get(c.name, f"bahía {year}" if c.kind == "text" else number)
                if "missing" in forms and c.blanks and year == 1999:
                    row[c.name] = None
            rows.append(row | ({"extra": year / 8 + 0.0625} if layout.others == "numbers" else {}))
    return rows


def saved(path, layout, rows, forms):
    def header(name):
        text = SPANISH.get(name, name) if "spanish" in forms else name
        text = text.replace("ñ", "n").replace("ó", "o") if "plain" in forms else text
        text += " (t)" * ("units" in forms) * (name in ("catch", "ssb"))
        text += " en toneladas" * ("suffix" in forms) * (name == "catch")
        return text.upper() if "upper" in forms else text

    def cell(name, value, i=0):
        if value is None:
            return ("NA", "ND", "s/d", "-", "—")[i % 5]
        if name == "year":
            ends = {"season/": f"/{str(value + 1)[2:]}"}
            ends |= {"season-": f"-{str(value + 1)[2:]}", "season--": f"-{value + 1}"}
            return next((f"{value}{ends[form]}" for form in forms if form in ends), value)
        if "plus" in forms and name == layout.spread and value == rows[-1][name]:
            return f"{value}+"
        if isinstance(value, float) and "xlsx" not in forms:
            text = f"{value:,}" if "grouped" in forms else str(value)
            return text.translate(str.maketrans(".,", ",.")) if "semicolon" in forms else text
        return value

    across = layout.spread and (
        ("across" in forms and layout.spread) or ("down" in forms and "year")
    )
    if across:
        names = [name for name in layout.key if name != across]
        heads = list(dict.fromkeys(row[across] for row in rows))
        lines = {}
        for row in rows:
            lines.setdefault(tuple(row[n] for n in names), {})[row[across]] = row[layout.value.name]
        head = [*map(header, names), *(cell(across, h) for h in heads)]
        body = [
            [*map(cell, names, key), *(cell("", line.get(h)) for h in heads)]
            for key, line in lines.items()
        ]
    else:
        head = list(map(header, rows[0]))
        body = [
            [cell(*item, i + j) for j, item in enumerate(r.items())] for i, r in enumerate(rows)
        ]
    body = body[::-1] if "reversed" in forms else body
    body[1:1] = [[]] * ("blank" in forms)
    body += [["Total", *[""] * (len(head) - 2), 99]] * ("total" in forms)
    body += [[], ["Fuente: anuario de pesca, 2001"]] * ("notes" in forms)
    grid = [["Sardina, Bahía Magdalena"], []] * ("title" in forms) + [head, *body]
    if "xlsx" in forms or "sheet" in forms:
        book = Workbook()
        book.active.append(["Léame"])
        page = book.create_sheet("Datos año")
        for line in grid:
            page.append([None] * ("offset" in forms) + line)
        book.save(path)
    else:
        text = io.StringIO()
        separator = ";" if "semicolon" in forms else "\t" if "tab" in forms else ","
        csv.writer(text, delimiter=separator).writerows(grid)
        encoding = next((f for f in forms if f.startswith(("utf", "cp"))), "utf-8")
        path.write_bytes(text.getvalue().encode(encoding))
    return bool(across)


@pytest.mark.parametrize("kind", KINDS)
def test_every_form_gives_the_numbers_put_in(tmp_path, kind):
    layout, path = KINDS[kind], tmp_path / "table"
    for forms in map(str.split, ["", *ALONE, *TOGETHER]):
        rows = records(layout, forms)
        if "survey" in layout.key:
            rows = [row | {"survey": "acústico"} for row in rows]
        wide = saved(path, layout, rows, forms)
        table = read_table(path, layout, ReadOptions("datos año" if "sheet" in forms else None))
        frame = table.frame.astype(object).where(table.frame.notna(), None)
        names = [*layout.key, layout.value.name] if wide else list(rows[0])
        expected = [[row[name] for name in names] for row in rows]
        found = frame[names].to_numpy().tolist()
        assert sorted(found, key=str) == sorted(expected, key=str), forms
        assert not table.warnings, forms
        assert (table.plus_group is not None) == bool(layout.spread and "plus" in forms), forms


@pytest.fixture
def workbook(tmp_path, monkeypatch):
    """Made up for tests."""
    monkeypatch.chdir(tmp_path)
    years, ages = range(1990, 2002), [*range(8), "8+"]
    seasons = [f"{y}/{str(y + 1)[2:]}" for y in years]
    sheets = {
        "Léame": [["Datos de la pesquería"], ["Actualizado cada año"]],
        "Capturas": [
            ["Desembarques de sardina"],
            [],
            ["Temporada", "Captura total (toneladas)", "No. de viajes", "Observaciones"],
            *([s, 45_000 + i, "s/d" if i == 3 else 700 + i, "ok"] for i, s in enumerate(seasons)),
            ["TOTAL", 1, 1],
            ["Fuente: avisos de arribo"],
        ],
        "Edades": [
            ["Captura por edad (millones de individuos)"],
            ["", "Edad"],
            ["Temporada", *ages],
            *([s, *[100.0] * 9] for s in seasons),
        ],
        "Pesos": [["Peso medio, en gramos"], ["Año/Edad", *ages], *([y, *[50] * 9] for y in years)],
        "Reclutamiento": [
            ["AÑO", "Biomasa desovante (miles de t)", "Reclutas en millones"],
            *([y, 200 + y % 7 * 30, 900 + y % 5 * 200] for y in years),
        ],
        "Madurez": [["Año", 0, 1, 2], [1990, 0, 0.5, 1]],
        "Precios": [["Año", "Precio"], [1990, 80], [1991, 85]],
    }
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append([None, *row])
    book.save("pesquería.xlsx")
    return book


def test_a_whole_workbook_needs_no_tidying(workbook):
    made = sardina("new", "s", "--from", "pesquería.xlsx")
    assert made.exit_code == 0, made.output
    assert "'Precios' is no known kind" in made.output
    stock = open_stock("s")
    assert {kind: (entry.sheet, entry.units) for kind, entry in stock.file.tables.items()} == {
        "catch": ("Capturas", {"catch": "t", "effort": "unit not stated"}),
        "catch_at_age": ("Edades", {"catch": "millions"}),
        "weight_at_age": ("Pesos", {"weight": "g"}),
        "recruitment": ("Reclutamiento", {"ssb": "thousand t", "recruits": "millions"}),
    }
    checked = sardina("check", "s")
    assert checked.exit_code == 0, checked.output
    for words in ("sheet 'Edades'", "8 is a plus group", "skipped as a total", "run: recruitment"):
        assert words in checked.output
    assert "times the" not in checked.output


def test_sheets_of_one_kind_are_chosen_by_name_and_faults_name_them(workbook):
    workbook.copy_worksheet(workbook["Capturas"])["C5"] = "mucho"
    workbook.save("b.xlsx")
    assert "--sheet" in sardina("new", "s", "--from", "b.xlsx").output
    wrong = sardina("new", "s", "--from", "b.xlsx", "--sheet", "Capturas Copy")
    assert "sheet 'Capturas Copy', row 5, column catch" in wrong.output
    assert (
        "no sheet 'Captura'" in sardina("new", "s", "--from", "b.xlsx", "--sheet", "Captura").output
    )
    assert sardina("new", "s", "--from", "b.xlsx", "--sheet", "capturas").exit_code == 0
    assert list(open_stock("s").tables) == ["catch"]


@pytest.mark.parametrize(("mark", "value"), [("comma", 1.252), ("point", 1252)])
def test_new_takes_the_setting_that_its_message_names(tmp_path, mark, value):
    (tmp_path / "t.csv").write_bytes("año;captura\n2001;1,252\n".encode("cp850"))
    command = ("new", tmp_path / "s", "--from", tmp_path / "t.csv")
    assert "--encoding cp850" in sardina(*command).output
    assert "--decimal" in sardina(*command, "--encoding", "cp850").output
    assert sardina(*command, "--encoding", "cp850", "--decimal", mark).exit_code == 0
    assert open_stock(tmp_path / "s").table("catch")["catch"].tolist() == [value]

"""What every page says about its stock, and the account of the stock's data."""

from sardina.inputs.stock import Stock
from sardina.inputs.topics.recruitment import monthly_means
from sardina.language import tr
from sardina.report.blocks import Prose, escape, literal, markdown_table
from sardina.report.numbers import exact


def heading(stock: Stock) -> str:
    """The stock and the year of the run."""
    title = tr(stock.title)
    return title if stock.year is None else f"{title}, {stock.season(stock.year)}"


def data_end(stock: Stock) -> str:
    """The last year of data that a run uses."""
    return tr("no yearly data") if stock.last_year is None else stock.season(stock.last_year)


def notice(stock: Stock) -> Prose:
    """Which data a page rests on, and whether they are real and current."""
    title = tr(stock.title)
    if stock.last_year is None:
        span = tr("{stock} has no yearly data.", stock=title)
    else:
        span = tr("The data used for {stock} end in {year}.", stock=title, year=data_end(stock))
    if stock.file.status == "simulated":
        text = tr("They describe no real fishery, and nothing here is advice.")
        return Prose(f"{span} {text}", kind="caution", lead=tr("Simulated data."))
    if stock.file.status == "historical":
        text = tr("Nothing here is current advice.")
        return Prose(f"{span} {text}", kind="caution", lead=tr("Historical data."))
    return Prose(span)


def description(stock: Stock) -> str:
    """The species and what stock.yml says of the stock, as Markdown."""
    species = f"*{escape(stock.file.species)}*. " if stock.file.species else ""
    return species + escape(tr(stock.file.description))


def files_read(stock: Stock) -> list[str]:
    """A line for each file of data: what it was taken for, and how it was read."""
    read = [(kind, stock.file.tables[kind].file, t.how_read) for kind, t in stock.tables.items()]
    read += [(name, i.entry.file, i.how_read) for name, i in monthly_means(stock).items()]
    return [f"{name} ← {file}: {how}" for name, file, how in read]


def tables_account(stock: Stock) -> str:
    """Each table's years, units and source, as Markdown."""
    rows = []
    for kind, entry in stock.file.tables.items():
        frame = stock.tables[kind].frame
        years = "–"
        if "year" in frame and len(frame):
            years = f"{stock.season(frame['year'].min())}–{stock.season(frame['year'].max())}"
        numbers = frame.select_dtypes("float")
        units = "; ".join(f"{literal(c)}: {escape(tr(stock.unit(kind, c)))}" for c in numbers)
        source = _source(entry.source, assumed=entry.assumed)
        rows.append([literal(entry.file), years, units, source])
    for name, index in monthly_means(stock).items():
        known = index.means.index
        years = f"{stock.season(known[0])}–{stock.season(known[-1])}" if len(known) else "–"
        read = f"{literal(name)}: {escape(index.how_read)}"
        rows.append([literal(index.entry.file), years, read, _source(index.entry.source)])
    return markdown_table([tr("Table"), tr("Years"), tr("Units"), tr("Source")], rows)


def values_account(stock: Stock) -> str:
    """Each value of stock.yml with its unit and source, as Markdown; empty if there are none."""
    rows = []
    for key, stated in stock.values():
        numbers = stated.value if isinstance(stated.value, tuple) else (stated.value,)
        unit = "" if stated.unit == "1" else tr(stated.unit)
        value = f"{'; '.join(map(exact, numbers))} {unit}"
        source = _source(stated.source, stated.assumed, stated.calibrated)
        rows.append([" › ".join(map(literal, key.split("."))), escape(value), source])
    return markdown_table([tr("Key"), tr("Value"), tr("Source")], rows) if rows else ""


def _source(source: str, assumed: bool = False, calibrated: bool = False) -> str:
    flag = tr("Calibrated.") if calibrated else tr("Assumed.") if assumed else ""
    return Prose(tr(source), lead=flag).markdown()

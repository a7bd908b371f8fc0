"""What a chapter's notebook holds while it runs: its stock, and a place for its results."""

import os
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from IPython.display import display

from sardina.inputs.stock import open_stock
from sardina.language import set_language, tr
from sardina.publish.execute import EARLIER
from sardina.publish.plan import require
from sardina.report import replication
from sardina.report.blocks import Figure, Prose, Table, escape
from sardina.report.result_files import read_result, write_result
from sardina.report.stock import heading, notice
from sardina.report.style import png


class Run:
    """One chapter for one stock, with the data up to ``year``.

    Tables and figures are written to the folder ``out``; with None they are only shown.
    ``lang``, en or es, becomes the language of this Python session.
    """

    def __init__(
        self,
        chapter: str,
        stock: str,
        year: int | None = None,
        out: str | None = None,
        lang: str | None = None,
    ) -> None:
        set_language(lang)
        self.chapter = chapter
        self.stock = open_stock(str(stock), None if year is None else int(year))
        self.seed = self.stock.file.seed
        require(self.stock, chapter)
        self._out = None if out is None else Path(out)
        self._numbered: dict[type, list[str]] = {Table: [], Figure: []}
        self._earlier: dict[str, Mapping[str, bytes]] = {}
        self._markdown(notice(self.stock).markdown(), kind="notice")

    def show(self, *blocks: Prose | Table | Figure | None) -> None:
        """Display each block and save its file. None shows nothing."""
        for block in blocks:
            if isinstance(block, Prose):
                self._markdown(block.markdown(), kind=block.kind)
            elif isinstance(block, Table):
                self.save(block.name, block.data)
                self._caption(block, tr("Table {n}.", n=self._number(block)))
                self._markdown(block.markdown(), kind="table", name=block.name)
            elif isinstance(block, Figure):
                self._figure(block)
                self._caption(block, tr("Figure {n}.", n=self._number(block)))

    def save(self, name: str, data: pd.DataFrame) -> None:
        """Write ``<name>.csv`` without showing it."""
        self._write(f"{name}.csv", write_result(data))

    def save_text(self, name: str, text: str) -> None:
        """Write a text file; ``name`` includes its extension."""
        self._write(name, text.encode())

    def earlier(self, chapter: str, name: str) -> pd.DataFrame:
        """A table of an earlier chapter. Outside `sardina build`, that chapter is run first."""
        if given := os.environ.get(EARLIER):
            content = Path(given, chapter, f"{name}.csv").read_bytes()
        else:
            if chapter not in self._earlier:
                self._earlier[chapter] = self._run_earlier(chapter)
            content = self._earlier[chapter][name]
        return read_result(content)

    def replicate(
        self, computed: Mapping[str, replication.Computed], labels: Mapping[str, str]
    ) -> None:
        """Show each of the stock's printed tables for this chapter beside ``computed[its id]``.

        ``labels`` words the rows and quantities. The replication page repeats what is shown.
        """
        frames = []
        for name, printed in self.stock.published.get(self.chapter, {}).items():
            comparison = replication.compare(printed, computed.get(name, {}))
            frames.append(comparison.assign(table=name)[["table", *comparison]])
            title, verdict = tr(printed.title), replication.verdict(comparison)
            self._markdown(f"**{escape(title)}.** {escape(verdict)}", kind="verdict")
            body = replication.side_by_side(printed, comparison, labels)
            self._markdown(body, kind="replication", title=title, verdict=verdict)
        if frames:
            self.save("replication", pd.concat(frames))
        else:
            text = tr("No published result applies to {stock}.", stock=heading(self.stock))
            self.show(Prose(text))

    def _run_earlier(self, chapter: str) -> dict[str, bytes]:
        from sardina.publish.build import build

        year = [] if self.stock.year is None else [self.stock.year]
        with TemporaryDirectory() as out:
            built = build([self.stock.folder], years=year, chapters=[chapter], out=out, html=False)
            if built.failed:
                raise RuntimeError(built.failed[0].error)
            folder = next(r.folder for r in built.results if r.chapter == chapter)
            return {path.stem: path.read_bytes() for path in folder.glob("*.csv")}

    def _figure(self, block: Figure) -> None:
        image = png(block.figure)
        self._write(f"{block.name}.png", image)
        display(
            {"image/png": image, "text/plain": block.alt},
            metadata={
                "image/png": {"alt": block.alt},
                "sardina": {"kind": "figure", "name": block.name, "alt": block.alt},
            },
            raw=True,
        )

    def _number(self, block: Table | Figure) -> int:
        """Numbers follow names, so that running a cell again does not advance them."""
        names = self._numbered[type(block)]
        if block.name not in names:
            names.append(block.name)
        return names.index(block.name) + 1

    def _caption(self, block: Table | Figure, lead: str) -> None:
        text = Prose(block.caption, lead=lead).markdown()
        self._markdown(text, kind="caption", text=block.caption)

    def _markdown(self, markdown: str, /, **about: str) -> None:
        if markdown:
            display({"text/markdown": markdown}, metadata={"sardina": about}, raw=True)

    def _write(self, name: str, content: bytes) -> None:
        if self._out is not None:
            self._out.mkdir(parents=True, exist_ok=True)
            (self._out / name).write_bytes(content)

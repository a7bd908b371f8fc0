// Sorting and filtering for the front page's table of stocks. Its wording comes with the page.
document.addEventListener("DOMContentLoaded", () => {
  const controls = document.querySelector(".stock-filter");
  const table = document.querySelector("div.stocks table");
  if (!controls || !table) return;
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headings = [...table.tHead.rows[0].cells];
  const text = (row, column) => row.cells[column].textContent.trim();
  const plain = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

  const search = controls.querySelector("input");
  const choices = [...controls.querySelectorAll("select")];
  for (const choice of choices) {
    const values = rows.map((row) => text(row, choice.dataset.column));
    for (const value of [...new Set(values)].sort()) {
      choice.add(new Option(`${value} (${values.filter((v) => v === value).length})`, value));
    }
  }
  const filter = () => {
    const words = plain(search.value).split(/\s+/);
    for (const row of rows) {
      row.hidden =
        !words.every((word) => plain(row.textContent).includes(word)) ||
        choices.some((c) => c.value && c.value !== text(row, c.dataset.column));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    controls.querySelector("output").value = `${shown} / ${rows.length}`;
  };
  controls.addEventListener("input", filter);
  controls.hidden = false;
  filter();

  // A column of numbers has their values in a list, as their wording depends on the language.
  const numbers = JSON.parse(controls.dataset.numbers);
  const words = new Intl.Collator(document.documentElement.lang || undefined, { numeric: true });
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.textContent = heading.textContent.trim();
    heading.replaceChildren(button);
    button.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const values = numbers[column];
      const compare = values
        ? (i, j) => (values[i] === null) - (values[j] === null) || sign * (values[i] - values[j])
        : (i, j) => sign * words.compare(text(rows[i], column), text(rows[j], column));
      body.append(...[...rows.keys()].sort(compare).map((i) => rows[i]));
    });
  });
});

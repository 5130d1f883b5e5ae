// Folding, sorting and filtering. The page reads in full without it, and it writes no markup.
const folds = [...document.querySelectorAll("details")];
for (const fold of folds) fold.open = false;
let opened = [];
addEventListener("beforeprint", () => {
  opened = folds.filter((fold) => !fold.open);
  for (const fold of opened) fold.open = true;
});
addEventListener("afterprint", () => {
  for (const fold of opened) fold.open = false;
});

const table = document.querySelector(".matrix");
const rows = [...table.tBodies[0].rows];
const headers = [...table.tHead.rows[0].cells];
const byName = new Intl.Collator(undefined, { numeric: true }).compare;
headers.forEach((header, column) => {
  const button = document.createElement("button");
  button.append(...header.childNodes);
  header.append(button);
  header.addEventListener("click", () => {
    const order = header.getAttribute("aria-sort");
    const down = order ? order === "ascending" : column > 0;
    for (const other of headers) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", down ? "descending" : "ascending");
    const compare = (a, b) =>
      column ? a.dataset.key - b.dataset.key : byName(a.firstChild.textContent, b.firstChild.textContent);
    rows.sort((a, b) => compare(a.cells[column], b.cells[column]) * (down ? -1 : 1));
    table.tBodies[0].append(...rows);
  });
});

const filter = document.querySelector(".filter");
const [search, verdict, tally] = filter.elements;
filter.hidden = false;
filter.addEventListener("submit", (event) => event.preventDefault());
filter.addEventListener("input", () => {
  const wanted = search.value.trim().toLowerCase();
  for (const row of rows) {
    const found = row.textContent.toLowerCase().includes(wanted);
    row.hidden = !found || Boolean(verdict.value && !row.querySelector(verdict.value));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  tally.textContent = shown < rows.length ? `${shown} of ${rows.length} members are shown.` : "";
});

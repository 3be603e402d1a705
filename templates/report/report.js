// Sorts, filters and opens the checks. Without scripts every check stands open, as it does in print.
(() => {
  const closed = [];
  addEventListener("beforeprint", () => {
    closed.push(...document.querySelectorAll("details:not([open])"));
    closed.forEach((details) => (details.open = true));
  });
  addEventListener("afterprint", () => closed.splice(0).forEach((details) => (details.open = false)));

  const table = document.getElementById("check-table");
  if (!table) return;
  const form = document.getElementById("filters");
  const fields = form.elements;
  const checks = [...table.tBodies];
  const words = new Map(checks.map((check) => [check, check.textContent.toLowerCase()]));
  const collator = new Intl.Collator("en", { numeric: true });

  function setOpen(check, state) {
    check.classList.toggle("open", state);
    check.querySelector("button").setAttribute("aria-expanded", state);
  }

  // Hides the checks that the search text and the three lists exclude.
  function filter() {
    const wanted = fields.text.value.toLowerCase().split(/\s+/);
    for (const check of checks) {
      const matches =
        ["status", "support", "code"].every((key) => ["", check.dataset[key]].includes(fields[key].value)) &&
        wanted.every((word) => words.get(check).includes(word));
      check.classList.toggle("filtered", !matches);
    }
    fields.shown.value = `${checks.length - table.querySelectorAll(".filtered").length} of ${checks.length}`;
  }

  // Sorts by a column: at first by falling number or rising text, and the other way at the next click.
  function sort(heading) {
    const numeric = heading.classList.contains("n");
    const was = heading.getAttribute("aria-sort");
    const descending = was ? was === "ascending" : numeric;
    const sense = descending ? -1 : 1;
    const keyed = checks.map((check) => {
      const cell = check.rows[0].cells[heading.cellIndex];
      return [numeric ? Number(cell.dataset.value) : cell.firstChild?.textContent ?? "", check];
    });
    keyed.sort(([a], [b]) => sense * (numeric ? a - b : collator.compare(a, b)));
    for (const cell of heading.parentNode.cells) cell.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sense > 0 ? "ascending" : "descending");
    keyed.forEach(([, check]) => table.append(check));
  }

  // Shows and opens the check that a link points to, whatever the filters hid.
  function follow(link) {
    const check = checks.find((each) => `#${each.id}` === link);
    if (!check) return;
    form.reset();
    filter();
    setOpen(check, true);
  }

  table.addEventListener("click", ({ target }) => {
    const check = target.closest("tr.head")?.parentNode;
    if (check) setOpen(check, !check.classList.contains("open"));
    else if (target.matches("th button")) sort(target.parentNode);
  });
  form.addEventListener("input", ({ target }) => {
    if (target === fields.open) checks.forEach((check) => setOpen(check, target.checked));
    else filter();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  document.addEventListener("click", ({ target }) => follow(target.closest("a")?.hash));
  table.classList.add("live");
  form.hidden = false;
  filter();
  follow(location.hash);
})();

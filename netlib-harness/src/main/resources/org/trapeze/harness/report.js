// Sorts the table of runs by the heading that is clicked. Empty cells always go last.
const table = document.getElementById("runs");
const headings = [...table.tHead.rows[0].cells];
const collator = new Intl.Collator("en", { numeric: true });
headings.forEach((heading, column) => {
  heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const numeric = heading.classList.contains("number");
    const key = (row) => (numeric ? row.cells[column].dataset.value : row.cells[column].textContent);
    const rows = [...table.tBodies[0].rows].sort((first, second) => {
      const [a, b] = [key(first), key(second)];
      if (a === "" || b === "") {
        return (a === "") - (b === "");
      }
      return sign * (numeric ? Number(a) - Number(b) : collator.compare(a, b));
    });
    rows.forEach((row) => table.tBodies[0].append(row));
  });
});

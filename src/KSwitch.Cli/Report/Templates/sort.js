const body = document.querySelector(".sortable tbody");
const headings = [...document.querySelectorAll(".sortable thead th")];
const text = (row, column) => row.cells[column].textContent;
const number = (row, column) => parseFloat(text(row, column).replace(/[<, ]/g, ""));
headings.forEach((heading, column) => {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  button.addEventListener("click", () => {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    body.append(...[...body.rows].sort((a, b) => {
      const [x, y] = column > 0 ? [number(a, column), number(b, column)] : [NaN, NaN];
      return isNaN(x) && isNaN(y) ? sign * text(a, column).localeCompare(text(b, column), "en", { numeric: true })
        : isNaN(x) - isNaN(y) || sign * (x - y);
    }));
  });
});

"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const made = (tag, properties, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};

const units = { k: 1e3, M: 1e6, G: 1e9 };
const numberIn = text => {
  const found = /^[<> ]*(-?[\d,]*\.?\d+(?:e-?\d+)?)([kMG]?)(?: |$)/.exec(text);
  return found ? found[1].replaceAll(",", "") * (units[found[2]] ?? 1) : NaN;
};

// Numbers go by their values and before any words, whichever way the table is sorted.
function letSort(table) {
  const body = table.tBodies[0], headings = all("thead th", table);
  const { compare } = new Intl.Collator("en", { numeric: true });
  headings.forEach((heading, column) => {
    const onclick = () => {
      const sign = heading.ariaSort === "ascending" ? -1 : 1;
      headings.forEach(other => other.removeAttribute("aria-sort"));
      heading.ariaSort = sign > 0 ? "ascending" : "descending";
      const keyed = [...body.rows].map(row => ({ row, text: row.cells[column].textContent }));
      keyed.forEach(each => each.number = numberIn(each.text));
      keyed.sort((a, b) => isNaN(a.number) - isNaN(b.number)
        || sign * (a.number - b.number || compare(a.text, b.text)));
      body.append(...keyed.map(each => each.row));
    };
    heading.append(made("button", { onclick, title: "Sort by this column" }, ...heading.childNodes));
  });
}

function letFilter(table) {
  const rows = [...table.tBodies[0].rows], count = made("output", {});
  const oninput = ({ target }) => {
    const words = target.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = [...row.cells].map(cell => cell.textContent).join(" ").toLowerCase();
      row.hidden = !words.every(word => text.includes(word));
    }
    table.classList.remove("folded");
    count.value = target.value ? `${rows.filter(row => !row.hidden).length} of ${rows.length} rows` : "";
  };
  const input = made("input", { type: "search", placeholder: "a name, or high", oninput });
  table.parentNode.before(made("p", { className: "filter" }, made("label", {}, "Filter ", input), " ", count));
}

// A long table shows its first rows, so that the verdict below it stays near. Paper has them all.
function letUnfold(table) {
  const onclick = () => table.classList.remove("folded");
  table.classList.add("folded");
  table.after(made("button", { className: "unfold", onclick }, `Show all ${table.tBodies[0].rows.length} rows`));
}

function save(name, blob) {
  const link = made("a", { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// Four pixels to each of the page's, as from the command line, unless that is more than a canvas can hold.
async function picture(source, { width, height }) {
  const image = made("img", { src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}` });
  await image.decode();
  const scale = Math.min(4, 4096 / Math.sqrt(width * height));
  const canvas = made("canvas", { width: scale * width, height: scale * height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise(done => canvas.toBlob(done));
}

function letSave(figure) {
  const svg = figure.querySelector("svg"), { name, csv } = figure.dataset;
  const source = () => new XMLSerializer().serializeToString(svg);
  const forms = {
    SVG: () => new Blob([source()], { type: "image/svg+xml" }),
    PNG: () => picture(source(), svg.viewBox.baseVal),
    CSV: () => new Blob([csv], { type: "text/csv" }),
  };
  figure.append(made("figcaption", {}, "Save as ", ...Object.entries(forms).map(([form, make]) => made("button", {
    ariaLabel: `Save ${name} as ${form}`,
    onclick: async () => save(`${name}.${form.toLowerCase()}`, await make()),
  }, form))));
}

// A keyboard can scroll only what it can reach.
function letScroll() {
  for (const box of all(".scroll")) {
    if (box.scrollWidth > box.clientWidth + 1) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

// In a notebook's frame, a link to a part of the page would load the notebook there.
function letJump(link) {
  link.onclick = event => {
    event.preventDefault();
    const target = document.getElementById(link.hash.slice(1));
    target.tabIndex = -1;
    target.focus();
    target.scrollIntoView();
  };
}

all("table").filter(table => table.tBodies[0].rows.length > 1).forEach(letSort);
all("table").filter(table => table.tBodies[0].rows.length > 8).forEach(letFilter);
all("table").filter(table => table.tBodies[0].rows.length > 40).forEach(letUnfold);
all("figure").forEach(letSave);
all("a[href^='#']").forEach(letJump);
letScroll();
addEventListener("resize", letScroll);

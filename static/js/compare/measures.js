import { departure, homecoming, peakFill } from "../plan.js";
import { number, percent, rupiah, t } from "../words.js";

/** @import { Board, Day, Vehicle } from "../types.js" */
/** @import { Units } from "../units.js" */

/**
 * One line of the comparison.
 * @typedef {object} Measure
 * @property {string} label
 * @property {(board: Board) => number} of NaN where it does not apply.
 * @property {(value: number) => string} write
 * @property {boolean} [charted]
 * @property {boolean} [leastIsBest]
 */

/** @param {Board} board */
const driving = (board) => board.vans.filter(({ kind }) => kind === "van");

/**
 * @param {Vehicle[]} vehicles
 * @param {(vehicle: Vehicle) => number} of
 */
const mean = (vehicles, of) => vehicles.reduce((sum, vehicle) => sum + of(vehicle), 0) / vehicles.length;

/** @param {Board} board */
export function workSpread({ bikes }) {
  const work = bikes.map((bike) => bike.work);
  return Math.max(...work) - Math.min(...work);
}

/**
 * @param {Units} units
 * @param {boolean} priced
 * @returns {Measure}
 */
export function cost(units, priced) {
  const ranked = { charted: true, leastIsBest: true };
  if (priced) return { label: t("Cost"), of: ({ totals }) => totals.money || NaN, write: rupiah, ...ranked };
  return { label: t("Travel time"), of: ({ totals }) => totals.minutes, write: (m) => units.duration(m), ...ranked };
}

/**
 * @param {Day} day
 * @param {Units} units
 * @returns {Measure[]}
 */
export function measures(day, units) {
  const charted = true;
  const tenths = (/** @type {number} */ value) => number(value, 1);
  const duration = (/** @type {number} */ minutes) => units.duration(minutes);
  /** @type {Measure[]} */
  const times = [
    {
      label: t("Longest rider's shift"),
      of: (b) => Math.max(...b.bikes.map((v) => homecoming(v) - departure(v))),
      write: duration,
    },
    { label: t("Gap between riders' workloads"), of: workSpread, write: duration },
    { label: t("Tightest deadline margin"), of: (b) => b.tightest?.minutes ?? NaN, write: duration },
  ];
  return [
    { label: t("Vans that drive"), of: (b) => b.totals.vans, write: number, charted, leastIsBest: true },
    { label: t("Bikes"), of: (b) => b.totals.bikes, write: number, charted, leastIsBest: true },
    { label: t("Satellites used"), of: (b) => b.totals.satellites, write: number, charted },
    { label: t("Mean peak fill of vans"), of: (b) => mean(driving(b), peakFill), write: percent, charted },
    { label: t("Mean peak fill of bikes"), of: (b) => mean(b.bikes, peakFill), write: percent, charted },
    { label: t("Parcels per van"), of: (b) => mean(driving(b), (v) => v.parcels), write: tenths, charted },
    { label: t("Parcels per bike"), of: (b) => mean(b.bikes, (v) => v.parcels), write: tenths, charted },
    { label: t("Distance"), of: (b) => b.totals.metres, write: (metres) => units.distance(metres), leastIsBest: true },
    { label: t("Handovers at the hub counter"), of: (b) => b.totals.counters, write: number },
    ...(day.timed ? times : []),
    { label: t("Unserved parcels"), of: (b) => b.totals.unserved, write: number },
  ];
}

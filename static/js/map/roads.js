import { t } from "../words.js";
import { explain } from "./base.js";
import { apart } from "./lines.js";

/** @import { Plan } from "../plan.js" */
/** @import { Vehicle } from "../types.js" */
/** @import { DayMap } from "./daymap.js" */
/** @import { Point } from "./lines.js" */
/** @import { Painter } from "./painter.js" */

/**
 * Cuts a vehicle's road into legs, at the points that pass nearest to its stops.
 * @param {Painter} painter
 * @param {Vehicle} vehicle
 * @param {Point[]} road
 */
function addLegs(painter, { kind, sites }, road) {
  let from = 0;
  for (let stop = 1; stop < sites.length; stop++) {
    const gap = (/** @type {number} */ point) => apart(road[point], painter.points[sites[stop]]);
    let to = stop === sites.length - 1 ? road.length - 1 : from;
    for (let point = to + 1; point < road.length; point++) {
      if (gap(point) < gap(to)) to = point;
    }
    painter.roads.set(`${kind} ${sites[stop - 1]} ${sites[stop]}`, road.slice(from, to + 1));
    from = to;
  }
}

/**
 * Redraws a finished run's routes along the roads, or says on the map why it cannot.
 * @param {DayMap} dayMap
 * @param {string} run
 * @param {Plan} plan
 */
export async function drawRoads(dayMap, run, plan) {
  const { map, painter } = dayMap;
  const note = explain(map, t("Fetching the roads…"));
  const response = await fetch(`/api/v1/runs/${run}/roads.json`).catch(() => null);
  note.remove();
  if (!response?.ok) {
    explain(map, t("The road server does not answer. The times are road times, but routes are drawn straight."));
    return;
  }
  /** @type {Record<"vans" | "bikes", (Point[] | null)[]>} */
  const { vans, bikes } = await response.json();
  for (const [index, road] of [...vans, ...bikes].entries()) {
    if (road?.length) addLegs(painter, plan.vehicles[index], road.map(painter.project));
  }
  map.getContainer().dataset.roads = String(painter.roads.size);
  dayMap.paint();
}

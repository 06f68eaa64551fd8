import { el, facts, refill, svg } from "../dom.js";
import { satelliteHues } from "../hues.js";
import { siteName } from "../map/daymap.js";
import { number, t } from "../words.js";
import { siteButton } from "./choosing.js";
import { placeAt } from "./timelines.js";

/** @import { Desk } from "./desk.js" */
/** @import { Usage } from "../types.js" */

/**
 * @param {Desk} desk
 * @param {Usage} usage
 */
export function usageFacts({ units, day }, usage) {
  const peak = units.weight(usage.peak_kg);
  return facts([
    [t("Deliveries out"), `${number(usage.deliveries)} · ${units.weight(usage.delivery_kg)}`],
    [t("Pickups in"), day.timed && `${number(usage.pickups)} · ${units.weight(usage.pickup_kg)}`],
    [t("Bikes"), number(usage.bikes)],
    [t("Van visits"), number(usage.van_visits)],
    [t("Peak stock"), day.timed && t("{kg} at {time}", { kg: peak, time: units.clock(usage.peak_at) })],
  ]);
}

/**
 * @param {Desk} desk
 * @param {Usage} usage
 * @param {number} most The kg at the top of every satellite's chart.
 */
function stockChart(desk, { stock }, most) {
  const [from, to] = desk.span;
  const d = `M${Math.min(from, stock[0]?.[0] ?? from)} 0${stock.map(([time, kg]) => `H${time}V${-kg}`).join("")}H${to}`;
  const frame = { viewBox: `${from} ${-1.05 * most} ${to - from} ${1.07 * most}`, preserveAspectRatio: "none" };
  const ticks = desk.units.ticks(from, to, 6);
  return el(
    "figure",
    { class: "stock" },
    el("figcaption", {}, t("Stock over the day")),
    svg("svg", { ...frame, role: "img", "aria-label": t("Stock over the day") }, svg("path", { d })),
    el("div", { class: "axis" }, ...ticks.map((time) => placeAt(desk, el("span", {}, desk.units.clock(time)), time))),
  );
}

/**
 * @param {Desk} desk
 * @param {string} label
 * @param {Usage[]} usages
 */
function callOut(desk, label, usages) {
  const names = usages.map(({ site }) => siteName(desk.day, site)).join(", ");
  return usages.length > 0 && el("p", { class: "notice idle" }, el("b", {}, label), ` ${names}`);
}

/** @type {import("./tabs.js").Drawer} */
export function drawSatellites(panel, desk, { board }) {
  const hues = satelliteHues(desk.day);
  const most = Math.max(1, ...board.satellites.map((usage) => usage.peak_kg));
  const idle = board.satellites.filter(({ bikes }) => bikes === 0);
  const used = board.satellites.filter(({ bikes, site }) => bikes > 0 && (desk.filter.satellite ?? site) === site);
  refill(
    panel,
    callOut(
      desk,
      t("Not used:"),
      idle.filter(({ site }) => !desk.day.sites[site].closed),
    ),
    callOut(
      desk,
      t("Closed for the day:"),
      idle.filter(({ site }) => desk.day.sites[site].closed),
    ),
    ...used.map((usage) =>
      el(
        "article",
        { class: `usage ${hues.get(usage.site)}`, "data-row": `site ${usage.site}` },
        el("h3", {}, siteButton(desk, usage.site)),
        usageFacts(desk, usage),
        desk.day.timed && stockChart(desk, usage, most),
      ),
    ),
  );
}

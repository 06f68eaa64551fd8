import { all, el, part, refill, svg } from "../dom.js";
import { satelliteHues } from "../hues.js";
import { siteName } from "../map/daymap.js";
import { departure, homecoming, peakFill } from "../plan.js";
import { percent, t, title } from "../words.js";

/** @import { Desk } from "./desk.js" */
/** @import { Plan } from "../plan.js" */
/** @import { Usage, Vehicle } from "../types.js" */

// Tracks are drawn with minutes across and pixels down, and the browser stretches them to fit.
const ROW = 24;
const MIDDLE = ROW / 2;

/**
 * @param {number} from
 * @param {number} to
 * @param {number} top
 * @param {number} height
 */
const block = (from, to, top, height) => (to > from ? `M${from} ${top}H${to}v${height}H${from}z` : "");

/**
 * @param {Desk} desk
 * @param {number} height
 * @param {string} kind
 * @param {Record<string, string>} shapes Path data by class.
 */
function drawing(desk, height, kind, shapes) {
  const [from, to] = desk.span;
  const frame = { viewBox: `${from} 0 ${to - from} ${height}`, preserveAspectRatio: "none", "aria-hidden": "true" };
  const paths = Object.entries(shapes).map(([name, d]) => d && svg("path", { class: name, d }));
  return svg("svg", { class: kind, height, ...frame }, ...paths);
}

/**
 * @param {Desk} desk
 * @param {Vehicle} vehicle
 * @param {number} satellite The group that the track stands in.
 */
function track(desk, vehicle, satellite) {
  const { sites, arrive, start, leave, load, capacity, deadline } = vehicle;
  const shapes = {
    load: `M${leave[0]} ${ROW}`,
    waiting: `M${leave[0]} ${MIDDLE}H${homecoming(vehicle)}`,
    driving: "",
    delivery: "",
    pickup: "",
    handling: "",
    elsewhere: "",
    deadline: deadline === undefined ? "" : `M${deadline} 4v${ROW - 8}`,
    picked: "",
  };
  for (let stop = 1; stop < sites.length; stop++) {
    shapes.load += `V${(ROW - ((ROW - 2) * load[stop - 1]) / capacity).toFixed(1)}H${leave[stop]}`;
    shapes.driving += block(leave[stop - 1], arrive[stop], MIDDLE - 1.5, 3);
    if (stop === sites.length - 1) break;
    const { kind, service = 0 } = desk.day.sites[sites[stop]];
    if (kind === "delivery") shapes.delivery += block(start[stop], leave[stop], MIDDLE - 8, 9.5);
    else if (kind === "pickup") shapes.pickup += block(start[stop], leave[stop], MIDDLE - 1.5, 9.5);
    else {
      shapes[sites[stop] === satellite ? "handling" : "elsewhere"] +=
        block(start[stop], start[stop] + service, MIDDLE - 6, 12) +
        block(leave[stop] - service, leave[stop], MIDDLE - 6, 12);
    }
    if (sites[stop] === desk.choice.site && kind !== "satellite") {
      shapes.picked = block(start[stop] - 2, leave[stop] + 2, 1.5, ROW - 3);
    }
  }
  shapes.load += `V${ROW}z`;
  return drawing(desk, ROW, "track", shapes);
}

/**
 * @param {Desk} desk
 * @param {Vehicle} vehicle
 * @param {number} satellite
 */
function lane(desk, vehicle, satellite) {
  const { name, kind } = vehicle;
  const fill = percent(peakFill(vehicle));
  const about = [
    title(vehicle),
    desk.units.period(departure(vehicle), homecoming(vehicle)),
    t("{n} parcel|{n} parcels", { n: vehicle.parcels }),
    t("up to {fill} full", { fill }),
  ].join(", ");
  const keys = { "data-vehicle": name, "data-row": name, "data-key": `${satellite} ${name}` };
  return el(
    "button",
    { type: "button", class: "lane", title: about, "aria-label": about, ...keys },
    el("span", { class: `tag ${kind}` }, name),
    track(desk, vehicle, satellite),
    el("small", {}, fill),
  );
}

/**
 * Lines from the vehicle that brings parcels to the one that takes them on.
 * @param {Desk} desk
 * @param {Plan} plan
 * @param {Vehicle[]} lanes
 * @param {number} satellite
 */
function handovers(desk, plan, lanes, satellite) {
  const middles = new Map(lanes.map((vehicle, rank) => [vehicle, rank * ROW + MIDDLE]));
  const shapes = { handover: "", "handover chosen": "" };
  const service = desk.day.sites[satellite].service ?? 0;
  for (const handover of plan.board.handovers) {
    const [van, bike] = [plan.board.vans[handover.van], plan.board.bikes[handover.bike]];
    if (!middles.has(van) || !middles.has(bike)) continue;
    const [atVan, atBike] = handover.pickup
      ? [van.leave[handover.stop] - service, homecoming(bike)]
      : [van.arrive[handover.stop] + service, departure(bike)];
    const chosen = desk.vehicle === van || desk.vehicle === bike || plan.handover[desk.choice.site ?? 0] === handover;
    shapes[chosen ? "handover chosen" : "handover"] += `M${atVan} ${middles.get(van)}V${middles.get(bike)}H${atBike}`;
  }
  return drawing(desk, lanes.length * ROW, "handovers", shapes);
}

/**
 * @param {Desk} desk
 * @param {Plan} plan
 * @param {Usage} usage
 * @param {Vehicle[]} vehicles
 * @param {string} [hue]
 */
function group(desk, plan, { site, bikes, van_visits }, vehicles, hue) {
  const lanes = vehicles.filter(({ sites }) => sites.includes(site));
  if (lanes.length === 0 || (desk.filter.satellite ?? site) !== site) return null;
  lanes.sort((a, b) => Number(a.kind === "bike") - Number(b.kind === "bike") || departure(a) - departure(b));
  const counts = `${t("{n} bike|{n} bikes", { n: bikes })} · ${t("{n} van visit|{n} van visits", { n: van_visits })}`;
  const keys = { "data-site": site, "data-row": `site ${site}`, "data-key": `site ${site}` };
  return el(
    "section",
    { class: hue },
    el("button", { type: "button", class: "group", ...keys }, el("b", {}, siteName(desk.day, site)), counts),
    el(
      "div",
      { class: "lanes" },
      ...lanes.map((vehicle) => lane(desk, vehicle, site)),
      handovers(desk, plan, lanes, site),
    ),
  );
}

/**
 * Places an element at a time of day, across its parent.
 * @param {Desk} desk
 * @param {HTMLElement} element
 * @param {number} time
 */
export function placeAt(desk, element, time) {
  const [from, to] = desk.span;
  element.style.left = `${(100 * (time - from)) / (to - from)}%`;
  return element;
}

/** @type {import("./tabs.js").Drawer} */
export function drawTimelines(panel, desk, plan) {
  const hues = satelliteHues(desk.day);
  const [from, to] = desk.span;
  const vehicles = [...(desk.shown ?? plan.vehicles)].filter((v) => departure(v) <= to && homecoming(v) >= from);
  const groups = plan.board.satellites.flatMap(
    (usage) => group(desk, plan, usage, vehicles, hues.get(usage.site)) ?? [],
  );
  const ticks = desk.units.ticks(from, to, Math.max(3, panel.clientWidth / 70));
  refill(part(".axis", panel), ...ticks.map((time) => placeAt(desk, el("span", {}, desk.units.clock(time)), time)));
  refill(part(".grid", panel), ...ticks.map((time) => placeAt(desk, el("i"), time)));
  refill(
    part(".groups", panel),
    ...(groups.length > 0 ? groups : [el("p", { class: "empty" }, t("No vehicle to show."))]),
  );
}

/**
 * Moves the line of the time slider, lets a click on a track choose the parcel served then, and
 * lets the arrow keys walk the lanes.
 * @param {Desk} desk
 * @param {HTMLElement} panel
 */
export function startTimelines(desk, panel) {
  const needle = part(".needle", panel);
  desk.on(["now", "plan", "filter"], () => {
    needle.hidden = desk.now === undefined;
    placeAt(desk, needle, desk.now ?? 0);
  });
  panel.addEventListener("click", (event) => {
    const drawn = event.target instanceof Element && event.target.closest(".delivery, .pickup")?.closest("svg");
    const bike = drawn && desk.plan?.named.get(drawn.parentElement?.dataset.vehicle ?? "");
    if (!drawn || !bike) return;
    const [[from, to], box] = [desk.span, drawn.getBoundingClientRect()];
    const time = from + ((event.clientX - box.left) / box.width) * (to - from);
    const gaps = bike.start.slice(1, -1).map((start, i) => Math.abs((start + bike.leave[i + 1]) / 2 - time));
    event.stopPropagation();
    desk.choose({ site: bike.sites[1 + gaps.indexOf(Math.min(...gaps))] });
  });
  panel.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !(event.target instanceof HTMLElement)) return;
    event.preventDefault();
    const stops = all(".lane, .group", panel);
    stops[stops.indexOf(event.target) + step]?.focus();
  });
}

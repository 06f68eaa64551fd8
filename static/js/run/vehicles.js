import { part, refill, row, table } from "../dom.js";
import { siteName } from "../map/daymap.js";
import { departure, homecoming, peakFill } from "../plan.js";
import { number, percent, t } from "../words.js";
import { vehicleButton } from "./choosing.js";

/** @import { Desk } from "./desk.js" */
/** @import { Vehicle } from "../types.js" */

/**
 * @param {Desk} desk
 * @param {Vehicle} vehicle
 */
function vehicleRow({ day, units }, vehicle) {
  const places = vehicle.kind === "bike" ? vehicle.sites.slice(0, 1) : vehicle.sites.slice(1, -1);
  const [leaves, returns] = [departure(vehicle), homecoming(vehicle)];
  const line = row(
    vehicleButton(vehicle),
    places.map((site) => siteName(day, site)).join(" → "),
    ...(day.timed ? [units.period(leaves, returns), units.duration(returns - leaves)] : []),
    number(vehicle.parcels),
    units.distance(vehicle.metres),
    percent(peakFill(vehicle)),
  );
  line.dataset.row = line.dataset.vehicle = vehicle.name;
  return line;
}

/** @type {import("./tabs.js").Drawer} */
export function drawVehicles(panel, desk, plan) {
  const work = plan.board.bikes.map((bike) => bike.work);
  const [least, most] = [Math.min(...work), Math.max(...work)].map((minutes) => desk.units.duration(minutes));
  const spread = t("Riders work from {least} to {most}, not counting waits.", { least, most });
  part(".workload", panel).textContent = work.length > 1 && desk.day.timed ? spread : "";

  const times = desk.day.timed ? [t("Out and back"), t("Shift")] : [];
  const headings = [t("Vehicle"), t("Satellite"), ...times, t("Parcels"), t("Distance"), t("Peak fill")];
  const { shown } = desk;
  const vehicles = plan.vehicles.filter((vehicle) => shown?.has(vehicle) ?? true);
  refill(
    part(".listing", panel),
    table(
      headings,
      vehicles.map((vehicle) => vehicleRow(desk, vehicle)),
    ),
  );
}

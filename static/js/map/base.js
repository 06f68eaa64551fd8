import { el, embedded } from "../dom.js";
import { colour } from "../hues.js";
import { t } from "../words.js";

/** @import { Day } from "../types.js" */
/** @typedef {{sea: [number, number][][], towns: {name: string, at: [number, number]}[]}} Outline */

const OUTLINE_CREDIT =
  '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors, <a href="https://www.geonames.org">GeoNames</a>';

/**
 * Makes a map with what lies under a day: streets, the coast when there are no streets to be had,
 * or nothing for a plain plane.
 * @param {HTMLElement} container
 * @param {Day} day
 */
export function baseMap(container, day) {
  const map = L.map(container, {
    crs: day.on_earth ? L.CRS.EPSG3857 : L.CRS.Simple,
    minZoom: day.on_earth ? 3 : -12,
    maxZoom: 19,
    zoomSnap: 0.25,
    // Routes are painted afresh for every view, which an animated zoom would run ahead of.
    zoomAnimation: false,
    zoomControl: false,
  });
  map.attributionControl.setPrefix(false);
  L.control.zoom({ position: "topright", zoomInTitle: t("Zoom in"), zoomOutTitle: t("Zoom out") }).addTo(map);
  if (day.on_earth) {
    L.control.scale({ imperial: false, position: "bottomright" }).addTo(map);
    addStreets(map);
    if (day.approximate) explain(map, t("North–south position approximate"));
  } else {
    container.classList.add("plane");
    explain(map, t("A plain plane: this day has no place on earth."));
  }
  return map;
}

/** @param {L.Map} map */
function addStreets(map) {
  /** @type {{url: string, credit: string}} */
  const tiles = embedded("tiles");
  const streets = L.tileLayer(tiles.url, { maxZoom: 19, attribution: tiles.credit });
  let loaded = false;
  streets.on("tileload", () => {
    loaded = true;
  });
  streets.once("load", () => {
    if (loaded) return;
    // Leaflet still uses the layer after it has fired this event.
    setTimeout(() => streets.remove());
    addOutline(map);
  });
  streets.addTo(map);
}

/** @param {L.Map} map */
async function addOutline(map) {
  explain(map, t("The street map cannot be reached: coast and towns only."));
  const response = await fetch(new URL("../../geo/jakarta.json", import.meta.url)).catch(() => null);
  if (!response?.ok) return;
  /** @type {Outline} */
  const outline = await response.json();
  map.createPane("outline").style.zIndex = "250";
  const water = { stroke: false, fillColor: colour("sea"), fillOpacity: 1 };
  L.polygon(outline.sea, { ...water, pane: "outline", interactive: false, attribution: OUTLINE_CREDIT }).addTo(map);
  map.fire("outline", { coast: outline.sea.flat() });
  for (const { name, at } of outline.towns) {
    const icon = L.divIcon({ className: "town", html: el("span", {}, name), iconSize: [0, 0] });
    L.marker(at, { icon, pane: "outline", interactive: false, keyboard: false }).addTo(map);
  }
}

/**
 * Puts a note in the map's corner.
 * @param {L.Map} map
 * @param {string} text
 */
export function explain(map, text) {
  const note = new L.Control({ position: "bottomleft" });
  note.onAdd = () => el("p", { class: "map-note" }, text);
  return note.addTo(map);
}

import { el } from "../dom.js";
import { satelliteHues } from "../hues.js";
import { t, title } from "../words.js";
import { baseMap } from "./base.js";
import { apart, offLine } from "./lines.js";
import { Painter } from "./painter.js";

/** @import { Day } from "../types.js" */
/** @import { Point } from "./lines.js" */
/** @import { Scene } from "./painter.js" */
/** @typedef {{site?: number, vehicle?: string}} Choice */

const REACH_PX = 8;
const SMALLEST_WITH_COAST_PX = 350;
const MOST_LABELLED = 25;

/** A day on a map: its hub, satellites and parcels, and the routes of a plan. */
export class DayMap {
  /**
   * @param {HTMLElement} container
   * @param {Day} day
   * @param {(choice: Choice) => void} [onChoose]
   */
  constructor(container, day, onChoose = () => {}) {
    this.day = day;
    /** @type {Scene} */
    this.scene = {};
    this.map = baseMap(container, day);
    this.canvas = el("canvas", { class: "routes" });
    this.map.getPanes().overlayPane.append(this.canvas);
    const pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.painter = new Painter(pen, day, (at) => {
      const { x, y } = this.map.project(at, 0);
      return [x, y];
    });
    const places = day.sites.filter(({ aside }) => !aside).map(({ at }) => at);
    this.frame(places);
    this.frameCoastToo(places);
    this.homeZoom = this.map.getZoom();
    this.pins = this.addPins(onChoose);
    this.hint = L.tooltip({ direction: "top", offset: [0, -8] });

    this.map.on("move resize", () => this.paint());
    this.map.on("click", (event) => onChoose(this.under(event)));
    this.map.on("mousemove", (event) => this.hover(event));
    this.map.on("mouseout", () => this.hint.close());
    new ResizeObserver(() => this.map.invalidateSize()).observe(container);
    this.paint();
  }

  /**
   * Without streets it is the coast that tells where the day lies, so the first view takes it in
   * if it is near.
   * @param {Point[]} places
   */
  frameCoastToo(places) {
    const bounds = L.latLngBounds(places);
    const firstView = this.map.getBounds();
    const offMiddle = (/** @type {Point} */ at) => bounds.getCenter().distanceTo(at);
    this.map.once("outline", (event) => {
      const { coast } = /** @type {L.LeafletEvent & {coast: Point[]}} */ (event);
      const nearest = coast.reduce((best, at) => (offMiddle(at) < offMiddle(best) ? at : best));
      const untouched =
        firstView.getCenter().distanceTo(this.map.getCenter()) < 100 && this.map.getZoom() === this.homeZoom;
      const roomy = this.map.getSize().y > SMALLEST_WITH_COAST_PX;
      if (untouched && roomy && bounds.pad(0.4).contains(nearest)) this.frame([...places, nearest]);
    });
  }

  /**
   * Brings places into view.
   * @param {Point[]} places
   * @param {number} [covered] The pixels at the left that something else lies over.
   */
  frame(places, covered = 0) {
    this.map.fitBounds(places, {
      paddingTopLeft: [covered + 20, 20],
      paddingBottomRight: [20, 20],
      maxZoom: this.day.on_earth ? 15 : 6,
      animate: false,
    });
  }

  /**
   * Frames sites only if some are out of view, so that the user's own view is kept where it serves.
   * @param {number[]} sites
   * @param {number} covered
   */
  reveal(sites, covered) {
    const view = L.bounds([covered, 0], this.map.getSize());
    const seen = (/** @type {number} */ site) =>
      view.contains(this.map.latLngToContainerPoint(this.day.sites[site].at));
    if (sites.every(seen)) return;
    if (sites.length > 1)
      this.frame(
        sites.map((site) => this.day.sites[site].at),
        covered,
      );
    else
      this.map.panInside(this.day.sites[sites[0]].at, {
        paddingTopLeft: [covered + 60, 60],
        paddingBottomRight: [60, 60],
        animate: false,
      });
  }

  /** @param {(choice: Choice) => void} onChoose */
  addPins(onChoose) {
    const [hub] = this.day.sites;
    const pins = new Map();
    for (const [site, hue] of new Map([[0, "hub"], ...satelliteHues(this.day)])) {
      const { id, name, at, closed } = this.day.sites[site];
      const label = site === 0 ? t("Hub") : name || id;
      const pin = el("span", { class: `pin ${hue}` }, el("i"), el("b", {}, label));
      pin.classList.toggle("closed", Boolean(closed));
      pin.classList.toggle("at-hub", site > 0 && apart(at, hub.at) === 0);
      const icon = L.divIcon({ className: "pin-anchor", html: pin, iconSize: [16, 16] });
      L.marker(at, { icon, title: siteName(this.day, site), keyboard: false, zIndexOffset: site === 0 ? -1 : 0 })
        .on("click", () => onChoose(site === 0 ? {} : { site }))
        .addTo(this.map);
      pins.set(site, pin);
    }
    this.map.getContainer().classList.toggle("crowded", pins.size > MOST_LABELLED);
    return pins;
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    for (const usage of scene.plan?.board.satellites ?? []) {
      this.pins.get(usage.site).classList.toggle("unused", usage.bikes === 0);
    }
    this.map.getContainer().classList.toggle("playing", scene.now !== undefined);
    this.map.getContainer().dataset.routes = String(scene.shown?.size ?? scene.plan?.vehicles.length ?? 0);
    this.paint();
  }

  paint() {
    const { map, canvas, painter } = this;
    const size = map.getSize();
    const corner = map.getPixelBounds().getTopLeft();
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    canvas.width = size.x * devicePixelRatio;
    canvas.height = size.y * devicePixelRatio;
    canvas.style.width = `${size.x}px`;
    painter.pen.scale(devicePixelRatio, devicePixelRatio);
    const roomPerParcel = Math.sqrt((size.x * size.y) / this.day.sites.length);
    const dot = roomPerParcel / 7 + 0.6 * (map.getZoom() - this.homeZoom);
    painter.view = {
      scale: map.getZoomScale(map.getZoom(), 0),
      left: corner.x,
      top: corner.y,
      size: Math.min(4.5, Math.max(1.3, dot)),
    };
    painter.paint(this.scene);
  }

  /**
   * The parcel under the pointer, or else the route.
   * @param {L.LeafletMouseEvent} event
   * @returns {Choice}
   */
  under({ containerPoint: { x, y }, type }) {
    const { painter, scene } = this;
    /** @type {Choice} */
    let choice = {};
    let nearest = REACH_PX;
    for (const site of painter.painted) {
      const gap = apart([x, y], painter.pixel(painter.points[site]));
      if (gap <= nearest) [choice, nearest] = [{ site }, gap];
    }
    if (choice.site !== undefined || type !== "click") return choice;
    for (const vehicle of scene.shown ?? scene.plan?.vehicles ?? []) {
      for (let stop = 1; stop < vehicle.sites.length; stop++) {
        const gap = offLine([x, y], painter.leg(vehicle, stop));
        if (gap < nearest) [choice, nearest] = [{ vehicle: vehicle.name }, gap];
      }
    }
    return choice;
  }

  /** @param {L.LeafletMouseEvent} event */
  hover(event) {
    const { site } = this.under(event);
    this.map.getContainer().classList.toggle("pointing", site !== undefined);
    if (site === undefined) {
      this.hint.close();
      return;
    }
    const { id, kind, name, at } = this.day.sites[site];
    const bike = this.scene.plan?.visit[site]?.bike;
    const about = [kind === "pickup" ? t("Pickup") : t("Delivery"), name, bike && title(bike)];
    const text = el("span", {}, el("b", {}, id), ` ${about.filter(Boolean).join(" · ")}`);
    this.hint.setContent(text).setLatLng(at).openOn(this.map);
  }
}

/**
 * What people call a satellite.
 * @param {Day} day
 * @param {number} site
 */
export function siteName(day, site) {
  const { id, name } = day.sites[site];
  return name || (site === 0 ? t("Hub") : t("Satellite {id}", { id }));
}

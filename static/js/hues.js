/** @import { Day } from "./types.js" */

const HUES = 10;

/**
 * The value of one of the style sheet's colours, for drawing on a canvas.
 * @param {string} name
 */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/**
 * Gives each satellite its hue, which is both a CSS class and the name of a colour.
 * @param {Day} day
 */
export function satelliteHues(day) {
  const satellites = day.sites.flatMap((site, index) => (site.kind === "satellite" ? [index] : []));
  return new Map(satellites.map((site, rank) => [site, `hue-${rank % HUES}`]));
}

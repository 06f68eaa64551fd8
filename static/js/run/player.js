import { need, part } from "../dom.js";
import { t } from "../words.js";

/** @import { Desk } from "./desk.js" */

const WHOLE_DAY_MS = 45_000;

/**
 * Runs the time slider under the map.
 * @param {Desk} desk
 * @param {HTMLElement} player
 */
export function startPlayer(desk, player) {
  const slider = need("input", HTMLInputElement, player);
  const [button, wholeDay, clock] = [".play", ".whole-day", "output"].map((selector) => part(selector, player));
  let frame = 0;

  /** @param {boolean} playing */
  const setPlaying = (playing) => {
    cancelAnimationFrame(frame);
    button.setAttribute("aria-pressed", String(playing));
    if (playing) frame = requestAnimationFrame((stamp) => advance(stamp, stamp));
  };
  /**
   * @param {number} before
   * @param {number} stamp
   */
  const advance = (before, stamp) => {
    const [from, to] = desk.span;
    const now = Math.max(from, desk.now ?? from) + (Math.min(stamp - before, 250) * (to - from)) / WHOLE_DAY_MS;
    desk.play(Math.min(now, to));
    if (now >= to) setPlaying(false);
    else frame = requestAnimationFrame((next) => advance(stamp, next));
  };

  button.addEventListener("click", () => {
    if ((desk.now ?? 0) >= desk.span[1]) desk.play(undefined);
    setPlaying(button.getAttribute("aria-pressed") !== "true");
  });
  slider.addEventListener("input", () => desk.play(slider.valueAsNumber));
  wholeDay.addEventListener("click", () => {
    setPlaying(false);
    desk.play(undefined);
  });
  desk.on(["plan", "filter", "now"], () => {
    const [from, to] = desk.span;
    Object.assign(slider, { min: from, max: to, value: desk.now ?? from });
    clock.textContent = desk.now === undefined ? t("Whole day") : desk.units.clock(desk.now);
    slider.setAttribute("aria-valuetext", clock.textContent);
    wholeDay.hidden = desk.now === undefined;
    player.inert = !desk.plan;
  });
}

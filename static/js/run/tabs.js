import { all, part } from "../dom.js";
import { markChosen } from "./choosing.js";

/** @import { Desk } from "./desk.js" */
/** @import { Plan } from "../plan.js" */
/** @typedef {(panel: HTMLElement, desk: Desk, plan: Plan) => void} Drawer */

/**
 * Runs the tabs beside the map. Only the open panel is drawn, which keeps live updates cheap.
 * @param {Desk} desk
 * @param {Record<string, Drawer>} drawers By the id of their panel.
 */
export function startTabs(desk, drawers) {
  const tabs = all("[role=tab]");
  /** @param {HTMLElement} tab */
  const panelOf = (tab) => part(`#${tab.getAttribute("aria-controls")}`);
  let open = panelOf(tabs[0]);

  /** @param {boolean} reveal */
  const draw = (reveal) => {
    if (desk.plan) drawers[open.id]?.(open, desk, desk.plan);
    markChosen(desk, open, reveal);
  };
  /** @param {HTMLElement} chosen */
  const select = (chosen) => {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
      panelOf(tab).hidden = tab !== chosen;
    }
    open = panelOf(chosen);
    draw(true);
  };

  for (const tab of tabs) {
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
      if (!step) return;
      const next = tabs[(tabs.indexOf(tab) + step + tabs.length) % tabs.length];
      next.focus();
      select(next);
    });
  }
  desk.on(["plan", "filter", "choice"], (change) => draw(change === "choice"));
  select(tabs[0]);
}

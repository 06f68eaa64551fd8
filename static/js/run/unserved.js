import { el, refill } from "../dom.js";
import { reason, t } from "../words.js";
import { siteButton } from "./choosing.js";

/** @import { Desk } from "./desk.js" */
/** @import { Unserved } from "../types.js" */

const MOST_LISTED = 300;

/**
 * @param {Desk} desk
 * @param {string} heading
 * @param {string} advice
 * @param {Unserved[]} entries
 */
function section(desk, heading, advice, entries) {
  const items = entries
    .slice(0, MOST_LISTED)
    .map((entry) =>
      el(
        "li",
        { "data-row": `site ${entry.site}` },
        el("b", {}, siteButton(desk, entry.site), ` ${desk.day.sites[entry.site].name ?? ""}`),
        reason(entry),
      ),
    );
  const more = entries.length - items.length;
  return (
    entries.length > 0 &&
    el(
      "section",
      { class: "unserved" },
      el("h3", {}, heading, el("span", { class: "count" }, String(entries.length))),
      el("p", { class: "muted" }, advice),
      el("ul", { class: "reasons" }, ...items),
      more > 0 && el("p", { class: "muted" }, t("And {n} more, all listed in the dispatch sheet.", { n: more })),
    )
  );
}

/** @type {import("./tabs.js").Drawer} */
export function drawUnserved(panel, desk, { board: { unserved } }) {
  const crowded = unserved.filter(({ cause }) => cause === "did-not-fit");
  const unplanned = unserved.filter(({ cause }) => cause === "not-planned");
  const impossible = unserved.filter(({ cause }) => cause !== "did-not-fit" && cause !== "not-planned");
  refill(
    panel,
    unserved.length === 0 && el("p", { class: "empty" }, t("Every parcel is served.")),
    section(desk, t("Impossible"), t("No plan can serve these, even alone."), impossible),
    section(desk, t("Did not fit"), t("More vehicles would serve these. Try it under What if."), crowded),
    section(desk, t("Not planned yet"), t("The run needs more time for these."), unplanned),
  );
}

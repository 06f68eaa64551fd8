import { colour } from "../hues.js";
import { number, percent, t } from "../words.js";

/** @import { CurvePoint, Operator } from "../types.js" */

/**
 * A chart that follows the width of its container.
 * @param {HTMLElement} container
 * @param {Omit<uPlot.Options, "width">} options
 * @param {uPlot.AlignedData} data
 */
function chart(container, options, data) {
  const plot = new uPlot(
    { width: container.clientWidth || 300, scales: { x: { time: false } }, ...options },
    data,
    container,
  );
  new ResizeObserver(() => {
    if (container.clientWidth > 0) plot.setSize({ width: container.clientWidth, height: options.height });
  }).observe(container);
  return plot;
}

/**
 * @param {(value: number) => string} format
 * @returns {uPlot.Axis}
 */
function axis(format, size = 34) {
  const grid = { stroke: colour("line"), width: 1 };
  return {
    stroke: colour("muted"),
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    grid,
    ticks: grid,
    size,
    values: (_, values) => values.map((value) => format(value)),
  };
}

/** The cost of the best plan over the run: small in the headline, and with axes under Details. */
export class Curve {
  /**
   * @param {HTMLElement} small
   * @param {HTMLElement} large
   * @param {(cost: number) => string} format
   */
  constructor(small, large, format) {
    /** @type {CurvePoint[]} */
    this.points = [];
    const seconds = (/** @type {number} */ value) => t("{s} s", { s: number(value, 1) });
    /** @type {() => uPlot.Series[]} */
    const series = () => [
      { label: t("After"), value: (_, value) => (value === null ? "–" : seconds(value)) },
      {
        label: t("Best plan"),
        value: (_, value) => (value === null ? "–" : format(value)),
        stroke: colour("brand"),
        fill: colour("brand-wash"),
        width: 2,
        points: { show: false },
        paths: uPlot.paths.stepped?.({ align: 1 }),
      },
    ];
    const hidden = { show: false };
    const bare = { legend: hidden, cursor: hidden, axes: [hidden, hidden] };
    this.plots = [
      chart(small, { height: 24, series: series(), ...bare }, [[], []]),
      chart(large, { height: 190, series: series(), axes: [axis(seconds), axis(format, 100)] }, [[], []]),
    ];
  }

  /**
   * @param {CurvePoint[] | undefined} points The whole curve, when it has changed.
   * @param {number} elapsed
   */
  extend(points, elapsed) {
    // The costs of plans that serve fewer parcels than the last one cannot be compared with it.
    this.points = points?.filter(({ unserved }) => unserved === points.at(-1)?.unserved) ?? this.points;
    const last = this.points.at(-1);
    if (!last) return;
    const line = [...this.points, { ...last, seconds: Math.max(elapsed, last.seconds + 0.01) }];
    for (const plot of this.plots) {
      plot.setData([line.map(({ seconds }) => seconds), line.map(({ objective }) => objective)]);
    }
  }

  /** How far the cost has fallen since the first plan, as a share of that. */
  get saving() {
    const [first, last] = [this.points[0]?.objective, this.points.at(-1)?.objective];
    return first && last ? 1 - last / first : 0;
  }
}

/**
 * Draws how often each operator was drawn as the run went on.
 * @param {HTMLElement} container
 * @param {Operator[]} operators
 */
export function weightChart(container, operators) {
  const samples = operators[0].weights ?? [];
  const series = operators.map(({ name }, i) => ({
    label: name,
    stroke: colour(`hue-${i % 10}`),
    dash: i < 10 ? [] : [4, 3],
    points: { show: false },
  }));
  chart(
    container,
    { height: 170, legend: { live: false }, series: [{}, ...series], axes: [axis(percent), axis(percent, 50)] },
    [samples.map((_, i) => i / Math.max(1, samples.length - 1)), ...operators.map(({ weights }) => weights ?? [])],
  );
}

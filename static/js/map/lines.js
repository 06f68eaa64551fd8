/** @typedef {[number, number]} Point */

/**
 * @param {Point} a
 * @param {Point} b
 */
export function apart(a, b) {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

/** @param {Point[]} line */
export function length(line) {
  return line.reduce((sum, point, i) => (i > 0 ? sum + apart(line[i - 1], point) : 0), 0);
}

/**
 * The place and heading at a share of a line's length.
 * @param {Point[]} line
 * @param {number} share
 * @returns {[number, number, number]}
 */
export function along(line, share) {
  let left = share * length(line);
  let i = 1;
  for (; i < line.length - 1 && left > apart(line[i - 1], line[i]); i++) left -= apart(line[i - 1], line[i]);
  const [[x, y], [toX, toY]] = [line[i - 1], line[i]];
  const heading = Math.atan2(toY - y, toX - x);
  return [x + left * Math.cos(heading), y + left * Math.sin(heading), heading];
}

/**
 * How far a point is from a line.
 * @param {Point} point
 * @param {Point[]} line
 */
export function offLine(point, line) {
  const gaps = line
    .slice(1)
    .map((end, i) => L.LineUtil.pointToSegmentDistance(L.point(point), L.point(line[i]), L.point(end)));
  return Math.min(...gaps);
}

/**
 * Adds an arrowhead to a path.
 * @param {Path2D} path
 * @param {[number, number, number]} place
 * @param {number} size
 */
export function arrow(path, [x, y, heading], size) {
  path.moveTo(x + size * Math.cos(heading), y + size * Math.sin(heading));
  for (const turn of [2.45, -2.45]) {
    path.lineTo(x + size * Math.cos(heading + turn), y + size * Math.sin(heading + turn));
  }
}

/** @import { SeriesPoint } from '../types.js' */

const MOST_POINTS = 600;

/**
 * Both lists in the ledger's order, under the latest protocol, and thinned so that a page left open stays small.
 * @param {SeriesPoint[]} some
 * @param {SeriesPoint[]} others
 */
export function merged(some, others) {
  const byOffset = new Map([...some, ...others].map((point) => [point.as_of.offset, point]));
  const sorted = [...byOffset.values()].sort((one, other) => Number(one.as_of.offset) - Number(other.as_of.offset));
  const points = sorted.filter((point) => point.as_of.protocol_version === sorted.at(-1)?.as_of.protocol_version);
  return points.length > MOST_POINTS ? points.filter((_, i) => i % 2 === 0 || i === points.length - 1) : points;
}

/**
 * How far an analysis had come: its events if it is a time to an event, and else its egonetworks.
 * @param {SeriesPoint['analyses'][number]} figures
 */
export const placeOf = (figures) => ('reached' in figures ? figures.reached : figures.egonetworks);

/**
 * One analysis by its rising place. Where a correction has gone back over a stretch, the later figures
 * stand.
 * @param {SeriesPoint[]} points
 * @param {string} name
 */
export function courseOf(points, name) {
  /** @type {SeriesPoint['analyses']} */
  const course = [];
  for (const figures of points.flatMap((point) => point.analyses.filter((analysis) => analysis.name === name))) {
    while (course.length > 0 && placeOf(course[course.length - 1]) >= placeOf(figures)) {
      course.pop();
    }
    course.push(figures);
  }
  return course;
}

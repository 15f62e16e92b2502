/** @import { Figures, Point, Report } from './types.js' */

const MOST_POINTS = 600;

/**
 * A live report, in the form of the server's series.
 * @param {Report} report
 * @returns {Point}
 */
export function pointOf(report) {
  if (report.view === 'open') {
    return {
      as_of: report.as_of,
      analyses: report.analyses.map(({ name, egonetworks, sample_size }) => ({
        name,
        egonetworks,
        needed: sample_size.needed,
      })),
    };
  }
  return {
    as_of: report.as_of,
    analyses: report.analyses.map(({ name, egonetworks, overall, subgroups }) => ({
      name,
      egonetworks,
      overall: overall && { name, estimate: overall.estimate, ...overall.anytime },
      subgroups: subgroups.map(({ name, estimate, anytime }) => ({ name, estimate, ...anytime })),
    })),
  };
}

/**
 * Both lists in the ledger's order, under the latest protocol, and thinned so that a page left open stays small.
 * @param {Point[]} some
 * @param {Point[]} others
 */
export function merged(some, others) {
  const byOffset = new Map([...some, ...others].map((point) => [point.as_of.offset, point]));
  const sorted = d3.sort(byOffset.values(), (point) => point.as_of.offset);
  const points = sorted.filter((point) => point.as_of.protocol_version === sorted.at(-1)?.as_of.protocol_version);
  return points.length > MOST_POINTS ? points.filter((_, i) => i % 2 === 0 || i === points.length - 1) : points;
}

/**
 * One analysis by rising numbers of egonetworks. Where a correction has gone back over a stretch, the later figures
 * stand.
 * @param {Point[]} points
 * @param {string} name
 */
export function courseOf(points, name) {
  /** @type {Figures[]} */
  const course = [];
  for (const figures of points.flatMap((point) => point.analyses.filter((analysis) => analysis.name === name))) {
    while ((course.at(-1)?.egonetworks ?? -1) >= figures.egonetworks) {
      course.pop();
    }
    course.push(figures);
  }
  return course;
}

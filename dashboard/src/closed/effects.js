import { intervals } from '../charts/intervals.js';
import { digits, level } from '../format.js';

/** @import { Kind, Row } from '../charts/intervals.js' */
/** @import { Analysis, Bounds, Maybe, Subgroup } from '../types.js' */

/**
 * The subgroups that need rows of their own: an undivided analysis has only the overall row.
 * @param {Analysis} analysis
 */
export const divided = (analysis) => (analysis.settings.subgroup_by.length ? analysis.subgroups : []);

/**
 * What lower and higher values mean.
 * @param {Analysis} analysis
 * @param {string} good
 * @param {string} bad
 */
export const sides = (analysis, good, bad) => (analysis.settings.better === 'lower' ? [good, bad] : [bad, good]);

/**
 * @param {Analysis} analysis
 * @param {Kind} kind
 */
const named = (analysis, kind) =>
  `${level(analysis.settings.alpha)} ${kind === 'anytime' ? 'anytime bounds' : 'fixed-sample interval'}`;

/**
 * @param {Analysis} analysis
 * @param {Kind} kind
 */
export function forest(analysis, kind) {
  const { overall } = analysis;
  const write = digits(overall?.se ?? 0);
  /** @type {(name: string, effect: Bounds & {estimate: Maybe, anytime: Bounds, status?: string}) => Row} */
  const row = (name, effect) => {
    const { estimate } = effect;
    const { lower, upper } = kind === 'anytime' ? effect.anytime : effect;
    const text =
      estimate === null ? (effect.status ?? '') : `${write.number(estimate)} (${write.range({ lower, upper })})`;
    return { name, estimate, lower, upper, text, absent: estimate === null };
  };
  return intervals({
    kind,
    heading: `Estimate (${named(analysis, kind)})`,
    sides: sides(analysis, 'Benefit', 'Harm'),
    rows: [
      ...divided(analysis).map((subgroup) => row(subgroup.name, subgroup)),
      ...(overall ? [{ ...row('Overall', overall), total: true }] : []),
    ],
  });
}

/**
 * Each subgroup's spillover minus the best of the others.
 * @param {Analysis} analysis
 * @param {Kind} kind
 */
export function gaps(analysis, kind) {
  const write = digits(analysis.overall?.se ?? 0);
  const gapOf = (/** @type {Subgroup} */ { anytime, mcb }) =>
    kind === 'anytime' ? { lower: anytime.gap_lower, upper: anytime.gap_upper, best: anytime.best } : mcb;
  const alone = analysis.subgroups.filter((subgroup) => gapOf(subgroup)?.best !== false).length === 1;
  return intervals({
    kind,
    heading: `Gap (${named(analysis, kind)})`,
    sides: sides(analysis, 'Ahead', 'Behind'),
    rows: analysis.subgroups.map((subgroup) => {
      const { name } = subgroup;
      const gap = gapOf(subgroup);
      if (!gap) {
        return { name, lower: null, upper: null, text: 'not compared yet', absent: true };
      }
      const verdict = gap.best ? (alone ? 'best' : 'may be best') : 'ruled out';
      return { name, lower: gap.lower, upper: gap.upper, text: write.range(gap), verdict, out: !gap.best };
    }),
  });
}

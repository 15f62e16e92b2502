import { curve, legend, plot } from '../charts/frame.js';
import { capital, chance, count, fixed, percent, POWER_MEANING } from '../format.js';
import { asTable, grid, note } from '../ui/parts.js';
import { tags } from '../ui/tags.js';

/** @import { Maybe } from '../types.js' */

/**
 * @typedef {Record<string, Maybe>} ByKind
 * @typedef {{egonetworks: number, target_power: number, power: ByKind, egonetworks_needed: ByKind, ceiling: ByKind,
 *   notes: string[]}} Sized
 * @typedef {{curve: {varied: string, points: {value: number, power: ByKind}[]}}} Curves
 */

/** @type {Record<string, string>} */
export const VARIED = {
  egonetworks: 'Egonetworks',
  icc: 'Correlation in an egonetwork',
  size: 'Members an index names',
};

/** @param {ByKind} power */
const kindsIn = (power) => Object.keys(POWER_MEANING).filter((kind) => power[kind] !== null);

/** @param {Sized} sized */
export function sizeTable({ egonetworks, target_power, power, egonetworks_needed, ceiling, notes }) {
  return [
    grid(
      'Power and size',
      ['The chance that', `With ${count(egonetworks)}`, `Needed for ${percent(target_power)}`],
      kindsIn(power).map((kind) => {
        const needed = egonetworks_needed[kind];
        return [
          [tags.strong(capital(kind)), `: ${POWER_MEANING[kind]}`],
          chance(power[kind]),
          needed === null ? `none: at most ${chance(ceiling[kind])}` : count(needed),
        ];
      }),
    ),
    power.exclude !== null && note('To find the best subgroups, size the trial on Exclude or Select.'),
    notes.map((text) => note(text)),
  ];
}

/**
 * @param {Curves} curves
 * @param {number} target
 */
export function powerCurves({ curve: { varied, points } }, target) {
  const kinds = kindsIn(points[0].power);
  const domain = [varied === 'size' ? 1 : 0, points[points.length - 1].value];
  return [
    plot(
      {
        label: `Power against ${VARIED[varied].toLowerCase()}`,
        height: 340,
        x: { domain, title: VARIED[varied], kind: varied === 'icc' ? undefined : 'counts' },
        y: { domain: [0, 1], title: 'Power', kind: 'shares' },
      },
      (x, y) => [
        curve(
          'goal',
          domain.map((end) => [x(end), y(target)]),
        ),
        kinds.map((kind) =>
          curve(
            `power ${kind}`,
            points.map(({ value, power }) => [x(value), y(power[kind] ?? 0)]),
          ),
        ),
      ],
    ),
    legend([
      ...kinds.map((kind) => ({ name: capital(kind), line: `power ${kind}` })),
      { name: 'Target', line: 'goal' },
    ]),
    asTable('Power curves', [VARIED[varied], ...kinds.map(capital)], () =>
      points.map(({ value, power }) => [count(value), ...kinds.map((kind) => fixed(power[kind], 3))]),
    ),
  ];
}

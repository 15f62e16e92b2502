import { trialPath } from '../api.js';
import { curve, legend, plot } from '../charts/frame.js';
import { fixed, percent, pValue } from '../format.js';
import { h } from '../lib/preact.js';
import { load } from '../ui/load.js';
import { card, caution, disclosure, grid, note, waiting } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { sides } from './effects.js';
import { TakeLook } from './take-look.js';

/** @import { Analysis, Boundaries, ClosedReport, Look } from '../types.js' */

const { circle, line, text } = tags;

/** @type {Record<string, string>} */
const DECISIONS = {
  continue: 'Continue',
  stop_for_benefit: 'Crossed for benefit',
  stop_for_harm: 'Crossed for harm',
  stop_for_futility: 'Futile (not binding)',
  no_effect_shown: 'No effect shown',
};

/** @param {Look} look */
export const decision = (look) => DECISIONS[look.decision] ?? look.decision;

/** @param {number | null} boundary */
const bothSides = (boundary) => (boundary === null ? 'none' : `±${fixed(boundary, 2)}`);

/**
 * @param {Analysis} analysis
 * @param {Look[]} looks
 * @param {Boundaries['looks']} ahead the planned looks still to come
 */
function chart(analysis, looks, ahead) {
  const limits = [...looks, ...ahead].flatMap(({ fraction, boundary }, i) =>
    boundary === null ? [] : [{ fraction, boundary, taken: i < looks.length }],
  );
  const top =
    1.25 * Math.max(3, ...looks.map(({ z }) => Math.abs(z)), ...limits.map(({ boundary }) => Math.min(8, boundary)));
  const [below, above] = sides(analysis, 'Benefit', 'Harm');
  return plot(
    {
      label: 'z at each look, against the boundaries. The table that follows has the numbers.',
      height: 280,
      x: {
        domain: [0, Math.max(1.03, ...looks.map(({ fraction }) => fraction))],
        title: 'Planned egonetworks with an outcome',
        kind: 'shares',
      },
      y: { domain: [-top, top], title: 'z' },
    },
    (x, y) => [
      text({ class: 'label', x: x(0) + 4, y: y(top) + 10 }, `↑ ${above}`),
      text({ class: 'label', x: x(0) + 4, y: y(-top) - 2 }, `↓ ${below}`),
      [1, -1].map((sign) => [
        curve(
          'target',
          limits.map(({ fraction, boundary }) => [x(fraction), y(sign * boundary)]),
        ),
        limits.map(({ fraction, boundary, taken }) =>
          taken
            ? line({
                class: 'line limit',
                x1: x(fraction) - 9,
                x2: x(fraction) + 9,
                y1: y(sign * boundary),
                y2: y(sign * boundary),
              })
            : circle({ class: 'ring', cx: x(fraction), cy: y(sign * boundary), r: 4 }),
        ),
      ]),
      curve(
        'main',
        looks.map(({ fraction, z }) => [x(fraction), y(z)]),
      ),
      looks.map(({ fraction, z }) => circle({ class: 'dot', cx: x(fraction), cy: y(z), r: 5 })),
    ],
  );
}

/**
 * @param {Analysis} analysis
 * @param {Look[]} looks
 * @param {Boundaries | undefined} plan
 */
function boundaries(analysis, looks, plan) {
  const last = looks.at(-1);
  const ahead = last?.last ? [] : (plan?.looks.filter(({ fraction }) => fraction > (last?.fraction ?? 0)) ?? []);
  return [
    plan && !last && !ahead.length
      ? waiting('The protocol plans no looks, and none has been taken.')
      : [
          chart(analysis, looks, ahead),
          legend([
            { name: 'z at a look', dot: 'dot' },
            { name: 'Its boundary', line: 'limit' },
            { name: 'Planned boundary', dot: 'ring' },
          ]),
        ],
    last
      ? grid(
          'Looks taken',
          ['Look', 'At', 'z', 'Boundary', 'Alpha spent', 'Decision'],
          looks.map((look) => [
            look.look,
            percent(look.fraction),
            fixed(look.z, 2),
            bothSides(look.boundary),
            pValue(look.alpha_spent),
            decision(look),
          ]),
        )
      : ahead.length > 0 && note('No look has been taken yet.'),
    ahead.length > 0 &&
      disclosure('Planned looks', () => [
        grid(
          'Planned looks',
          ['At', 'Boundary'],
          ahead.map((look) => [percent(look.fraction), bothSides(look.boundary)]),
        ),
        note('These assume that every look falls as planned. Each real boundary is worked out when its look is taken.'),
      ]),
  ];
}

/**
 * @param {ClosedReport} report
 * @param {Look[]} looks
 * @param {boolean} mayLook
 */
export function looksCard({ trial, as_of, analyses: [primary] }, looks, mayLook) {
  return card(
    {
      title: 'z against the boundaries',
      about: `On the overall spillover of the analysis “${primary.name}”.`,
      nested: true,
    },
    load({
      path: trialPath(trial, 'boundaries'),
      version: as_of.protocol_version,
      show: (/** @type {Boundaries | undefined} */ plan, problem) => [
        problem && caution(`The planned boundaries are missing. ${problem.message}`),
        boundaries(primary, looks, plan),
      ],
    }),
    mayLook && h(TakeLook, { trial, looks }),
  );
}

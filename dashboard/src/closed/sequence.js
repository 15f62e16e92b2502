import { curve, legend, plot } from '../charts/frame.js';
import { count, digits, level } from '../format.js';
import { Component } from '../lib/preact.js';
import { asTable, card, chooser, note, waiting } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { divided, sides } from './effects.js';

/** @import { Analysis, Bounds, Figures } from '../types.js' */
/** @typedef {Bounds & {at: number, estimate: number}} Step */

const { circle, path } = tags;

/**
 * Early bounds are very wide, so the scale suits the later four fifths of the trial so far.
 * @param {Step[]} steps
 */
function reach(steps) {
  const later = steps.filter(({ at }) => at >= 0.2 * steps[steps.length - 1].at);
  const values = later.flatMap(({ lower, upper, estimate }) => [lower ?? estimate, upper ?? estimate]);
  const [low = 0, high = 0] = d3.extent([0, ...values]);
  const margin = (high - low || 2) * 0.2;
  return [low - margin, high + margin];
}

/**
 * @param {Analysis} analysis
 * @param {Step[]} steps
 */
function chart(analysis, steps) {
  const last = steps[steps.length - 1];
  const [low, high] = reach(steps);
  const within = (/** @type {number} */ value) => Math.max(2 * low - high, Math.min(2 * high - low, value));
  return plot(
    {
      label: 'The estimate inside its anytime bounds, as egonetworks came in',
      height: 280,
      x: {
        domain: [0, Math.max(analysis.settings.planned_egonetworks, last.at)],
        title: 'Egonetworks with an outcome',
        kind: 'counts',
      },
      y: { domain: [low, high], title: `Spillover (${sides(analysis, 'benefit', 'harm')[0]} is below 0)` },
    },
    (x, y) => [
      path({
        class: 'band',
        d: d3.area(
          (/** @type {Step} */ step) => x(step.at),
          (step) => y(within(step.lower ?? -Infinity)),
          (step) => y(within(step.upper ?? Infinity)),
        )(steps),
      }),
      curve(
        'main',
        steps.map((step) => [x(step.at), y(within(step.estimate))]),
      ),
      circle({ class: 'dot', cx: x(last.at), cy: y(last.estimate), r: 4 }),
    ],
  );
}

/** @extends {Component<{analysis: Analysis, course: Figures[], version: number}, {subgroup?: string}>} */
export class Sequence extends Component {
  render() {
    const { analysis, course, version } = this.props;
    const title = 'Estimates over time';
    const names = divided(analysis).map(({ name }) => name);
    const chosen = names.indexOf(this.state.subgroup ?? '');
    const steps = course.flatMap(({ egonetworks, overall, subgroups }) => {
      const band = chosen < 0 ? overall : subgroups?.find(({ name }) => name === names[chosen]);
      return band && band.estimate !== null ? [{ ...band, estimate: band.estimate, at: egonetworks }] : [];
    });
    const write = digits(analysis.overall?.se ?? 0);
    const bounds = `${level(analysis.settings.alpha)} anytime bounds`;
    return card(
      {
        title,
        about: 'A band that runs off the plot is wider than the scale, or unbounded.',
        nested: true,
        wide: true,
      },
      names.length > 0 &&
        chooser('Show', ['Overall', ...names], chosen + 1, (i) => this.setState({ subgroup: names[i - 1] })),
      steps.length < 2
        ? waiting('The line appears once there are estimates from two data cuts.')
        : [
            chart(analysis, steps),
            legend([
              { name: 'Estimate', line: 'main' },
              { name: bounds, area: 'band' },
            ]),
            asTable(title, ['Egonetworks', 'Estimate', bounds], () =>
              steps.map((step) => [count(step.at), write.number(step.estimate), write.range(step)]),
            ),
          ],
      version > 1 &&
        note(`Shown from protocol version ${version} on, since an amendment can change what is estimated.`),
    );
  }
}

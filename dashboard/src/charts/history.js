// Charts of an analysis over past data cuts.
import { count } from '../format.js';
import { Component } from '../lib/preact.js';
import { placeOf } from '../trial/series.js';
import { asTable, chooser, note } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { axisOver, curve, legend, plot, ratiosOver } from './frame.js';

/** @import { HistoryChart, SeriesBand, SeriesBlinded, SeriesUnblinded } from '../types.js' */
/** @typedef {SeriesBand & {at: number, estimate: number}} Step */

/**
 * @param {HistoryChart} block
 * @param {Step[]} steps
 * @param {boolean} banded
 */
function draw({ title, measure, planned, across: counted, ratio }, steps, banded) {
  const last = steps[steps.length - 1];
  // Early figures are wild, so the scale suits the later four fifths of the trial so far.
  const later = steps
    .filter(({ at }) => at >= 0.2 * last.at)
    .flatMap((step) => [step.lower ?? step.estimate, step.upper ?? step.estimate]);
  const y = (ratio ? ratiosOver : axisOver)(measure, [0, banded ? 0 : planned, ...later]);
  const x = axisOver(counted, [0, planned, last.at]);
  const [low, high] = [y.ticks[0], y.ticks[y.ticks.length - 1]];
  const within = (/** @type {number} */ value) => Math.max(2 * low - high, Math.min(2 * high - low, value));
  return plot(title, x, y, (across, up) => [
    banded
      ? tags.path({
          class: 'band',
          d: d3.area(
            (/** @type {Step} */ step) => across(step.at),
            (step) => up(within(step.lower ?? -Infinity)),
            (step) => up(within(step.upper ?? Infinity)),
          )(steps),
        })
      : curve(
          'target',
          x.ticks.map((tick) => [across(tick), up(planned)]),
        ),
    curve(
      'main',
      steps.map((step) => [across(step.at), up(within(step.estimate))]),
    ),
    tags.circle({ class: 'dot', cx: across(last.at), cy: up(last.estimate), r: 4 }),
  ]);
}

/** @extends {Component<{block: HistoryChart, course: (SeriesBlinded | SeriesUnblinded)[]}, {subgroup?: unknown}>} */
export class History extends Component {
  render() {
    const { block, course } = this.props;
    const { title, measure, subgroups } = block;
    const chosen = subgroups.findIndex(({ value }) => value === this.state.subgroup);
    const banded = course.some((figures) => 'overall' in figures);
    const steps = course.flatMap((figures) => {
      const band =
        'needed' in figures
          ? { name: '', estimate: figures.needed, lower: null, upper: null, shown: count(figures.needed ?? 0) }
          : chosen < 0
            ? figures.overall
            : figures.subgroups.find(({ name }) => name === subgroups[chosen].value);
      return band && band.estimate !== null ? [{ ...band, estimate: band.estimate, at: placeOf(figures) }] : [];
    });
    return [
      subgroups.length > 0 &&
        chooser('Show', ['Overall', ...subgroups.map(({ shown }) => shown)], chosen + 1, (i) =>
          this.setState({ subgroup: subgroups[i - 1]?.value }),
        ),
      steps.length < 2
        ? note(`${title}: the chart appears once there are two data cuts to draw.`)
        : [
            draw(block, steps, banded),
            legend([
              { name: measure, line: 'main' },
              banded ? { name: 'Anytime bounds', area: 'band' } : { name: 'Planned', line: 'target' },
            ]),
            block.note && note(block.note),
            asTable(title, [block.across, measure], () => steps.map((step) => [count(step.at), step.shown])),
          ],
    ];
  }
}

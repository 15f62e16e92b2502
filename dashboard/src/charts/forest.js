// Forest and MCB plots, as lists whose rows read aloud. Anytime bounds are thick bands with a round estimate.
// Fixed-sample intervals are thin capped whiskers with a square one. An arrow is an end that runs off the plot.
import { tags } from '../ui/tags.js';
import { scaleOf } from './frame.js';

/** @import { Children, Forest, ForestLine } from '../types.js' */

const { circle, div, li, line, path, rect, span, svg, text, ul } = tags;
const MIDDLE = 16;

/**
 * @param {ForestLine & {estimate: number}} row
 * @param {boolean} fixed
 * @param {d3.ScaleLinear<number, number>} scale to per cent
 */
function interval({ lower, upper, estimate }, fixed, scale) {
  const [from, to] = [lower === null ? -1 : scale(lower), upper === null ? 101 : scale(upper)];
  const [x1, x2] = [`${Math.max(0, from)}%`, `${Math.min(100, to)}%`];
  /** @type {(x: string, runsOff: boolean, side: number) => Children} */
  const end = (x, runsOff, side) =>
    svg(
      { x, y: MIDDLE, class: 'pin' },
      runsOff
        ? path({ class: 'arrow', d: `M${-4 * side},-8L${7 * side},0L${-4 * side},8Z` })
        : fixed && line({ class: 'reach', y1: -6, y2: 6 }),
    );
  return [
    line({ class: lower === null || upper === null ? 'reach endless' : 'reach', x1, x2, y1: MIDDLE, y2: MIDDLE }),
    end(x1, from < 0, -1),
    end(x2, to > 100, 1),
    svg(
      { x: `${scale(estimate)}%`, y: MIDDLE, class: 'pin' },
      fixed ? rect({ class: 'estimate', x: -4, y: -4, width: 8, height: 8 }) : circle({ class: 'estimate', r: 5 }),
    ),
  ];
}

/** @param {Forest} block */
export function forest({ title, fixed_sample, axis, left, right, lines }) {
  const scale = scaleOf(axis, [0, 100]);
  const at = (/** @type {number} */ value) => `${scale(value)}%`;
  const labelled = (/** @type {number} */ i) => axis.ticks.length <= 6 || (i - axis.ticks.indexOf(0)) % 2 === 0;
  return div(
    { class: `intervals ${fixed_sample ? 'fixed' : 'anytime'}` },
    tags.h3(title),
    ul(
      lines.map((row) =>
        li(
          {
            key: `${row.total} ${row.name}`,
            class: `row${row.total ? ' total' : ''}${row.verdict === 'ruled out' ? ' out' : ''}`,
          },
          span({ class: 'name' }, row.name, row.verdict && [' ', span({ class: 'verdict' }, row.verdict)]),
          svg(
            { class: 'axis', height: 2 * MIDDLE, 'aria-hidden': true },
            axis.ticks.map((value) =>
              line({ class: value === 0 ? 'zero' : 'rule', x1: at(value), x2: at(value), y2: 2 * MIDDLE }),
            ),
            row.estimate !== null && interval({ ...row, estimate: row.estimate }, fixed_sample, scale),
          ),
          span({ class: 'numbers' }, row.text),
        ),
      ),
    ),
    div(
      { class: 'row', 'aria-hidden': true },
      svg(
        { class: 'axis', height: 40 },
        axis.ticks.map(
          (value, i) => labelled(i) && text({ x: at(value), y: 15, class: 'middle' }, axis.tick_labels[i]),
        ),
        text({ x: 0, y: 34, class: 'title' }, `← ${left}`),
        text({ x: '100%', y: 34, class: 'title end' }, `${right} →`),
      ),
    ),
  );
}

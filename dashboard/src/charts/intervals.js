// Forest and MCB plots, as lists whose rows read aloud. Anytime bounds are thick bands with a round estimate.
// Fixed-sample intervals are thin capped whiskers with a square one. An arrow is an end that runs off the plot.
import { tags } from '../ui/tags.js';
import { ticks } from './frame.js';

/** @import { Bounds, Maybe } from '../types.js' */

/**
 * @typedef {Bounds & {name: string, estimate?: Maybe, text: string, verdict?: string, out?: boolean,
 *   total?: boolean, absent?: boolean}} Row out if it is ruled out, and absent if it has nothing to draw
 * @typedef {'anytime' | 'fixed'} Kind
 */

const { circle, div, li, line, path, rect, span, svg, text, ul } = tags;
const MIDDLE = 16;

/** @param {Row[]} rows */
function domainOf(rows) {
  const values = rows.filter((row) => !row.absent).flatMap((row) => [row.lower, row.upper, row.estimate ?? null]);
  const [low = 0, high = 0] = d3.extent([0, ...values.filter((value) => value !== null)]);
  const margin = (high - low || 2) * 0.08;
  return [low - margin, high + margin];
}

/**
 * @param {Row} row
 * @param {Kind} kind
 * @param {(value: number) => string} at
 */
function interval({ lower, upper, estimate }, kind, at) {
  const [x1, x2] = [lower === null ? '2%' : at(lower), upper === null ? '98%' : at(upper)];
  /** @type {(x: string, bound: Maybe, side: number) => import('../types.js').Children} */
  const end = (x, bound, side) =>
    svg(
      { x, y: MIDDLE, class: 'pin' },
      bound === null
        ? path({ class: 'arrow', d: `M${-4 * side},-8L${7 * side},0L${-4 * side},8Z` })
        : kind === 'fixed' && line({ class: 'reach', y1: -6, y2: 6 }),
    );
  return [
    line({ class: lower === null || upper === null ? 'reach endless' : 'reach', x1, x2, y1: MIDDLE, y2: MIDDLE }),
    end(x1, lower, -1),
    end(x2, upper, 1),
    typeof estimate === 'number' &&
      svg(
        { x: at(estimate), y: MIDDLE, class: 'pin' },
        kind === 'fixed'
          ? rect({ class: 'estimate', x: -4, y: -4, width: 8, height: 8 })
          : circle({ class: 'estimate', r: 5 }),
      ),
  ];
}

/**
 * @param {{kind: Kind, heading: string, sides: string[], rows: Row[]}} plot the sides say what left and right mean
 */
export function intervals({ kind, heading, sides, rows }) {
  const domain = domainOf(rows);
  const scale = d3.scaleLinear(domain, [0, 100]);
  const at = (/** @type {number} */ value) => `${scale(value).toFixed(2)}%`;
  const marks = ticks({ domain, title: '' }, 4);
  return div(
    { class: `intervals ${kind}` },
    div({ class: 'row head' }, span({ class: 'numbers' }, heading)),
    ul(
      rows.map((row) =>
        li(
          { key: `${row.total} ${row.name}`, class: `row${row.total ? ' total' : ''}${row.out ? ' out' : ''}` },
          span({ class: 'name' }, row.name, row.verdict && [' ', span({ class: 'verdict' }, row.verdict)]),
          svg(
            { class: 'axis', height: 2 * MIDDLE, 'aria-hidden': true },
            marks.map(({ value }) =>
              line({ class: value === 0 ? 'zero' : 'rule', x1: at(value), x2: at(value), y2: 2 * MIDDLE }),
            ),
            row.absent ? null : interval(row, kind, at),
          ),
          span({ class: 'numbers' }, row.text),
        ),
      ),
    ),
    div(
      { class: 'row', 'aria-hidden': true },
      svg(
        { class: 'axis', height: 40 },
        marks.map(({ value, label }) => text({ x: at(value), y: 15, class: 'middle' }, label)),
        text({ x: 0, y: 34, class: 'title' }, `← ${sides[0]}`),
        text({ x: '100%', y: 34, class: 'title end' }, `${sides[1]} →`),
      ),
    ),
  );
}

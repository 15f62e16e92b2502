import { Component, h } from '../lib/preact.js';
import { tags } from '../ui/tags.js';

/** @import { Children } from '../types.js' */

const { circle, div, g, li, line, path, rect, svg, text, ul } = tags;

/**
 * Charts are drawn at the width that they have, so that their text is never scaled.
 * @extends {Component<{height: number, label: string, draw: (width: number) => Children}, {width?: number}>}
 */
class Canvas extends Component {
  observer = new ResizeObserver(([entry]) => this.setState({ width: Math.floor(entry.contentRect.width) }));

  componentDidMount() {
    this.observer.observe(/** @type {Element} */ (this.base));
  }

  componentWillUnmount() {
    this.observer.disconnect();
  }

  render() {
    const { height, label, draw } = this.props;
    const { width } = this.state;
    return div(
      { class: 'chart' },
      svg({ width: '100%', height, role: 'img', 'aria-label': label }, width ? draw(width) : null),
    );
  }
}

/**
 * @param {string} label what it shows, for a screen reader
 * @param {number} height
 * @param {(width: number) => Children} draw
 */
export const canvas = (label, height, draw) => h(Canvas, { label, height, draw });

/**
 * @typedef {object} Axis
 * @property {number[]} domain
 * @property {string} title
 * @property {'dates' | 'counts' | 'shares'} [kind]
 * @typedef {d3.ScaleLinear<number, number>} Scale
 */

/**
 * @param {Axis} axis
 * @param {number} wanted about how many
 */
export function ticks({ domain, kind }, wanted) {
  if (kind === 'dates') {
    const days = (domain[1] - domain[0]) / 864e5;
    const dates = d3.scaleUtc(domain, [0, 1]).ticks(Math.min(wanted, days));
    const write = d3.utcFormat(days / dates.length > 26 ? '%b %Y' : '%-d %b');
    const every = Math.ceil(dates.length / (wanted + 1));
    return dates.filter((_, i) => i % every === 0).map((date) => ({ value: Number(date), label: write(date) }));
  }
  const scale = d3.scaleLinear(domain, [0, 1]);
  const reach = Math.max(...domain.map(Math.abs));
  const plain = reach < 1e-3 || reach >= 1e6 ? d3.format('.3~g') : scale.tickFormat(wanted, ',~f');
  const write = kind === 'shares' ? d3.format('~%') : plain;
  return scale
    .ticks(wanted)
    .filter((value) => kind !== 'counts' || Number.isInteger(value))
    .map((value) => ({ value, label: write(value) }));
}

/**
 * Axes and a grid, around marks that are cut off at its edges.
 * @param {{label: string, x: Axis, y: Axis, height?: number}} chart
 * @param {(x: Scale, y: Scale) => Children} marks
 */
export function plot({ label, x, y, height = 260 }, marks) {
  return canvas(label, height, (width) => {
    const levels = ticks(y, height / 55);
    const [left, right, top, bottom] = [
      14 + 7 * Math.max(...levels.map((tick) => tick.label.length)),
      width - 20,
      28,
      height - 44,
    ];
    const across = d3.scaleLinear(x.domain, [left, right]);
    const up = d3.scaleLinear(y.domain, [bottom, top]);
    const box = { x: left - 7, y: top - 7, width: right - left + 14, height: bottom - top + 14 };
    return [
      g(
        { class: 'axis' },
        text({ x: 0, y: 12, class: 'title' }, y.title),
        levels.map(({ value, label }) => [
          line({ x1: left, x2: right, y1: up(value), y2: up(value), class: value === 0 ? 'zero' : 'rule' }),
          text({ x: left - 9, y: up(value) + 4, class: 'end' }, label),
        ]),
        ticks(x, Math.max(2, (right - left) / 110)).map(({ value, label }) =>
          text({ x: across(value), y: bottom + 20, class: 'middle' }, label),
        ),
        text({ x: (left + right) / 2, y: height - 4, class: 'title middle' }, x.title),
      ),
      svg({ ...box, viewBox: Object.values(box).join(' ') }, marks(across, up)),
    ];
  });
}

/**
 * @param {string} kind its class
 * @param {[number, number][]} points
 */
export const curve = (kind, points) => path({ class: `line ${kind}`, d: d3.line()(points) });

/**
 * Each entry is told apart by its shape or dashes, as well as by its colour.
 * @param {{name: string, line?: string, area?: string, dot?: string}[]} entries with the class of each mark
 */
export function legend(entries) {
  return ul(
    { class: 'legend', 'aria-hidden': true },
    entries.map((entry) =>
      li(
        svg(
          { width: entry.dot ? 14 : 30, height: 14 },
          entry.area && rect({ class: entry.area, x: 1, y: 1, width: 28, height: 12 }),
          entry.line && line({ class: `line ${entry.line}`, x1: 1, x2: 29, y1: 7, y2: 7 }),
          entry.dot && circle({ class: entry.dot, cx: 7, cy: 7, r: 5 }),
        ),
        entry.name,
      ),
    ),
  );
}

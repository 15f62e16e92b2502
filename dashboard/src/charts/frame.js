import { Component, h } from '../lib/preact.js';
import { tags } from '../ui/tags.js';

/** @import { Axis, Children } from '../types.js' */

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

/** @typedef {d3.ScaleLinear<number, number>} Scale */

const HEIGHT = 270;

/**
 * An axis with round ticks, for a chart that the document has none for.
 * @param {string} label
 * @param {number[]} values
 * @returns {Axis}
 */
export function axisOver(label, values) {
  const [low = 0, high = 0] = d3.extent(values);
  const scale = d3.scaleLinear([low, high > low ? high : low + 1], [0, 1]).nice(5);
  const ticks = scale.ticks(5);
  return { label, ticks, tick_labels: ticks.map(d3.format(',~g')), logarithmic: false };
}

/**
 * The same for logarithms, with ticks at the powers of a round ratio.
 * @param {string} label
 * @param {number[]} values
 * @returns {Axis}
 */
export function ratiosOver(label, values) {
  const [low = 0, high = 0] = d3.extent(values);
  const steps = [1.05, 1.1, 1.25, 1.5, 2, 4, 10, 100].map(Math.log);
  const step = steps.find((log) => high - low <= 5 * log) ?? (high - low) / 5;
  const first = Math.floor(low / step);
  const length = Math.max(2, Math.ceil(high / step) - first + 1);
  const ticks = Array.from({ length }, (_, i) => (first + i) * step);
  return { label, ticks, tick_labels: ticks.map(Math.exp).map(d3.format(',.3~g')), logarithmic: false };
}

/** @type {(axis: Axis, range: number[]) => Scale} */
export const scaleOf = ({ ticks }, range) => d3.scaleLinear([ticks[0], ticks[ticks.length - 1]], range);

/**
 * Axes and a grid, around marks that are cut off at its edges.
 * @param {string} title
 * @param {Axis} x
 * @param {Axis} y
 * @param {(x: Scale, y: Scale) => Children} marks
 */
export function plot(title, x, y, marks) {
  const widest = (/** @type {Axis} */ axis) => 7 * Math.max(...axis.tick_labels.map((label) => label.length));
  return [
    tags.h3(title),
    canvas(title, HEIGHT, (width) => {
      const [left, right, top, bottom] = [
        Math.max(14 + widest(y), widest(x) / 2),
        width - 4 - widest(x) / 2,
        28,
        HEIGHT - 44,
      ];
      const [across, up] = [scaleOf(x, [left, right]), scaleOf(y, [bottom, top])];
      const every = Math.ceil(((x.ticks.length - 1) * (widest(x) + 12)) / (right - left));
      const box = { x: left - 7, y: top - 7, width: right - left + 14, height: bottom - top + 14 };
      return [
        g(
          { class: 'axis' },
          text({ x: 0, y: 12, class: 'title' }, y.label),
          y.ticks.map((value, i) => [
            line({ x1: left, x2: right, y1: up(value), y2: up(value), class: value === 0 ? 'zero' : 'rule' }),
            text({ x: left - 9, y: up(value) + 4, class: 'end' }, y.tick_labels[i]),
          ]),
          x.ticks.map(
            (value, i) =>
              i % every === 0 && text({ x: across(value), y: bottom + 20, class: 'middle' }, x.tick_labels[i]),
          ),
          text({ x: (left + right) / 2, y: HEIGHT - 4, class: 'title middle' }, x.label),
        ),
        svg({ ...box, viewBox: Object.values(box).join(' ') }, marks(across, up)),
      ];
    }),
  ];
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

import { tags } from '../ui/tags.js';
import { curve, legend, plot } from './frame.js';

/** @import { Chart, ChartSeries } from '../types.js' */

const { circle, line, text } = tags;

/**
 * @param {ChartSeries} series
 * @param {[number, number][]} points where they are drawn
 */
function marks({ mark, style }, points) {
  return mark === 'line'
    ? curve(style, points)
    : points.map(([x, y]) =>
        mark === 'dot'
          ? circle({ class: style, cx: x, cy: y, r: 4.5 })
          : line({ class: `line ${style}`, x1: x - 9, x2: x + 9, y1: y, y2: y }),
      );
}

/** @param {Chart} block */
export function chart({ title, x, y, above, below, series }) {
  return [
    plot(title, x, y, (across, up) => [
      above && text({ class: 'label', x: across.range()[0] + 4, y: up.range()[1] + 14 }, `↑ ${above}`),
      below && text({ class: 'label', x: across.range()[0] + 4, y: up.range()[0] - 6 }, `↓ ${below}`),
      series.map((own) =>
        marks(
          own,
          own.points.map((point) => [across(point.x), up(point.y)]),
        ),
      ),
    ]),
    legend(
      series
        .filter(({ name, points }) => name && points.length)
        .map(({ name, mark, style }) => ({ name, [mark === 'dot' ? 'dot' : 'line']: style })),
    ),
  ];
}

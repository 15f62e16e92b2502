import { tags } from '../ui/tags.js';

const { li, rect, span, svg, ul } = tags;

/**
 * Horizontal bars, as a list whose rows read aloud.
 * @param {{name: string, value: number, text: string}[]} rows
 * @param {number} [whole] the value of a full bar, by default the largest
 */
export function bars(rows, whole = Math.max(1, ...rows.map(({ value }) => value))) {
  return ul(
    { class: 'bars' },
    rows.map(({ name, value, text }) =>
      li(
        { key: name },
        span({ class: 'name' }, name),
        svg(
          { height: 10, 'aria-hidden': true },
          rect({ class: 'track', width: '100%', height: 10, rx: 3 }),
          rect({ class: 'bar', width: `${Math.min(100, (100 * value) / whole)}%`, height: 10, rx: 3 }),
        ),
        span({ class: 'numbers' }, text),
      ),
    ),
  );
}

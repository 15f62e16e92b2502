import { Component, h } from '../lib/preact.js';
import { tags, valueOf } from './tags.js';

/** @import { Children } from '../types.js' */

const { dd, details, div, dl, dt, h2, h3, label, option, p, progress, section, select, summary } = tags;
const { table, tbody, td, th, thead, tr } = tags;

/**
 * @param {{title: string, about?: Children, wide?: boolean, nested?: boolean}} head nested if under a section's heading
 * @param {Children[]} body
 */
export function card({ title, about, wide, nested }, ...body) {
  return section(
    { class: wide ? 'card wide' : 'card' },
    (nested ? h3 : h2)(title),
    about ? p({ class: 'about' }, about) : null,
    ...body,
  );
}

/** @param {Children[]} text */
export const note = (...text) => p({ class: 'note' }, ...text);

/** @param {Children[]} text what is not there yet, and what it waits for */
export const waiting = (...text) => p({ class: 'waiting' }, ...text);

/** @param {Children[]} text */
export const caution = (...text) => p({ class: 'caution' }, ...text);

/**
 * @param {number} fraction
 * @param {string} name
 */
export const meter = (fraction, name) => progress({ max: 1, value: Math.min(1, fraction), 'aria-label': name });

/** @param {{name: string, value: string, detail?: Children, fraction?: number | null}[]} items */
export function figures(items) {
  return dl(
    { class: 'figures' },
    items.map(({ name, value, detail, fraction }) =>
      div(
        { key: name },
        dt(name),
        dd({ class: 'value' }, value),
        dd({ class: 'detail' }, typeof fraction === 'number' ? meter(fraction, name) : null, detail),
      ),
    ),
  );
}

/**
 * A table that scrolls by itself, by keyboard too. Its first column names the rows.
 * @param {string} name
 * @param {string[]} columns
 * @param {Children[][]} rows
 * @param {'numbers' | 'words'} [kind]
 */
export function grid(name, columns, rows, kind = 'numbers') {
  return div(
    { class: 'scroll', tabIndex: 0, role: 'group', 'aria-label': name },
    table(
      { class: kind },
      thead(tr(columns.map((column) => th({ scope: 'col' }, column)))),
      tbody(
        rows.map(([first, ...rest]) =>
          tr(
            th({ scope: 'row' }, first),
            rest.map((cell) => td(cell)),
          ),
        ),
      ),
    ),
  );
}

/**
 * @param {string} name
 * @param {string[]} choices
 * @param {number} chosen
 * @param {(index: number) => void} choose
 */
export function chooser(name, choices, chosen, choose) {
  return label(
    { class: 'chooser' },
    name,
    select(
      { value: chosen, onChange: (/** @type {Event} */ event) => choose(Number(valueOf(event))) },
      choices.map((choice, value) => option({ value }, choice)),
    ),
  );
}

/**
 * Its content is made only while it is open.
 * @extends {Component<{name: Children, content: () => Children}, {open?: boolean}>}
 */
class Disclosure extends Component {
  render() {
    const onToggle = (/** @type {Event} */ event) =>
      this.setState({ open: /** @type {HTMLDetailsElement} */ (event.currentTarget).open });
    return details({ onToggle }, summary(this.props.name), this.state.open ? this.props.content() : null);
  }
}

/**
 * @param {Children} name
 * @param {() => Children} content
 */
export const disclosure = (name, content) => h(Disclosure, { name, content });

/**
 * The numbers behind a chart.
 * @param {string} name
 * @param {string[]} columns
 * @param {() => Children[][]} rows
 */
export const asTable = (name, columns, rows) => disclosure('Show as a table', () => grid(name, columns, rows()));

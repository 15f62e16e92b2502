// Draws the blocks of a document. Their words and rounded numbers are the server's, and are shown as they come.
import { chart } from '../charts/chart.js';
import { forest } from '../charts/forest.js';
import { disclosure, figures, meter } from '../ui/parts.js';
import { command } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Block, Children, Flow, FlowStage, HistoryChart, Table } from '../types.js' */

const { caption, div, li, ol, p, span, strong, table, tbody, td, th, thead, tr } = tags;

const MOST_ROWS_UNFOLDED = 16;

/**
 * It scrolls by itself, by keyboard too.
 * @param {Table} block
 * @param {string} name
 */
export function grid({ title, display, columns, rows }, name) {
  const shown = columns.flatMap(({ heading, numeric }, at) =>
    heading === null ? [] : [{ heading, at, class: numeric ? 'number' : 'text' }],
  );
  const sizes = rows.map(({ cells }) => Number(cells[1]?.value ?? 0));
  const bars = display === 'bars';
  return div(
    { class: 'scroll', tabIndex: 0, role: 'group', 'aria-label': name },
    table(
      title ? caption(title) : null,
      thead(
        tr(
          shown.map((column) => th({ scope: 'col', class: column.class }, column.heading)),
          bars && td(),
        ),
      ),
      tbody(
        rows.map(({ group, cells, total }, r) => [
          group.shown !== (rows[r - 1]?.group.shown ?? '') &&
            tr({ class: 'group' }, th({ colSpan: shown.length }, group.shown)),
          tr(
            { class: total ? 'total' : null },
            shown.map((column, c) =>
              (c ? td : th)({ class: column.class, scope: c ? null : 'row' }, cells[column.at].shown),
            ),
            bars && td({ class: 'bar' }, meter(sizes[r] / Math.max(1, ...sizes), cells[0].shown)),
          ),
        ]),
      ),
    ),
  );
}

/** @param {FlowStage[]} stages */
const lane = (stages) =>
  ol(
    { class: 'flow' },
    stages.map(({ name, people, details, left_out }) =>
      li(
        span(
          { class: 'step' },
          strong(name),
          ` ${people}`,
          details.map((line) => span({ class: 'detail' }, ` ${line}`)),
        ),
        left_out.map((lost) => span({ class: 'lost' }, `Left out ${lost}`)),
      ),
    ),
  );

/** @param {Flow} block */
const flow = ({ title, shared, arms }) => div(strong(title), lane(shared), div({ class: 'flows' }, arms.map(lane)));

/**
 * @param {Block} block
 * @param {string} within the title of its section
 * @param {(block: HistoryChart) => Children} [history] draws the past, which a document does not have
 * @returns {Children}
 */
export function drawBlock(block, within, history) {
  switch (block.type) {
    case 'paragraph':
      return block.style === 'command'
        ? command(block.text)
        : p({ class: block.style, 'aria-live': block.style === 'lead' ? 'polite' : null }, block.text);
    case 'table': {
      const name = block.title || within;
      return block.display === 'on_request' || block.rows.length > MOST_ROWS_UNFOLDED
        ? disclosure(`${name}, as a table`, () => grid({ ...block, title: '' }, name))
        : grid(block, name);
    }
    case 'figures':
      return figures(block.items);
    case 'forest':
      return forest(block);
    case 'chart':
      return chart(block);
    case 'flow':
      return flow(block);
    case 'history':
      return history?.(block);
    default:
      throw new Error(
        `The server sent a block of the unknown kind ${/** @type {{type: string}} */ (block).type}. Reload the page.`,
      );
  }
}

import { save } from '../api.js';
import { count } from '../format.js';
import { caution, grid } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { inPageWords } from './choices.js';

/** @import { Problem } from '../api.js' */

const { button, div, p } = tags;
const COLUMNS = ['File', 'Line', 'Problem'];

/**
 * An apostrophe keeps a spreadsheet from taking the text for a formula.
 * @param {string} text
 */
const cell = (text) => `"${text.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;

/** @param {Problem} problem */
export function problemList({ message, errors }) {
  if (errors.length < 2) {
    return p({ class: 'caution lines' }, inPageWords(message));
  }
  const rows = errors.map(({ source, line, detail }) => [source ?? '', String(line ?? ''), inPageWords(detail)]);
  const onClick = () => {
    const lines = [COLUMNS, ...rows].map((row) => `${row.map(cell).join(',')}\r\n`);
    save(new Blob(['\ufeff', ...lines], { type: 'text/csv' }), 'problems.csv');
  };
  return div(
    { class: 'card' },
    caution(`The file has ${count(errors.length, 'problem')}, and nothing was stored.`),
    div(button({ type: 'button', onClick }, 'Download the problems')),
    grid('Problems', COLUMNS, rows, 'words'),
  );
}

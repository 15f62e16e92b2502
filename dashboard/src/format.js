// Counts, times and codes for the pages around a report. A report's own numbers and words come from the server.

const COUNT = new Intl.NumberFormat('en');
const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'long' });

/**
 * "1,200", or with a noun "1 index" and "2 indexes".
 * @param {number} value
 * @param {string} [noun]
 */
export function count(value, noun) {
  const plural = value === 1 ? '' : noun?.endsWith('x') ? 'es' : 's';
  return COUNT.format(value) + (noun ? ` ${noun}${plural}` : '');
}

/** @param {string | number} time */
export const moment = (time) => MOMENT.format(new Date(time));

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} name such as look_due */
export const words = (name) => capital(name.replaceAll('_', ' '));

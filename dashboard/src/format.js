/** @import { Maybe } from './types.js' */

export const NONE = '–';

const COUNT = new Intl.NumberFormat('en');
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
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

/**
 * A bound just under 0 keeps its sign: which side it is on is the point.
 * @param {Maybe} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  return value === null ? NONE : value.toFixed(decimals).replace('-', '−');
}

/**
 * Writes numbers with the digits that show a scale, such as a standard error, to three significant figures.
 * @param {number} scale
 */
export function digits(scale) {
  const magnitude = scale ? Number(Math.abs(scale).toExponential(2).split('e')[1]) : -1;
  const exponent = Math.abs(magnitude) > 4 ? 3 * Math.floor((magnitude + 1) / 3) : 0;
  const decimals = Math.max(0, 2 - magnitude + exponent);
  const suffix = exponent ? `e${exponent}` : '';
  /** @param {Maybe} value */
  const number = (value) => (value === null ? NONE : fixed(value / 10 ** exponent, decimals) + suffix);
  /** @param {{lower: Maybe, upper: Maybe}} bounds */
  const range = ({ lower, upper }) =>
    `${lower === null ? '−∞' : number(lower)} to ${upper === null ? '∞' : number(upper)}`;
  return { number, range };
}

/** @param {Maybe} value */
export const rounded = (value) => digits(value ?? 0).number(value);

/** @param {Maybe} p */
export const pValue = (p) => (p !== null && p < 0.0001 ? '<0.0001' : fixed(p, 4));

/**
 * A probability, which never reads as a certainty.
 * @param {Maybe} p
 */
export const chance = (p) => (p === null ? NONE : p < 0.01 ? '<1%' : p > 0.99 ? '>99%' : `${fixed(100 * p, 0)}%`);

/**
 * A share, which reads 0% or 100% only if it is.
 * @param {Maybe} share
 */
export const percent = (share) =>
  share === null || (share > 0 && share < 1) ? chance(share) : `${fixed(100 * share, 0)}%`;

/** @param {number} alpha */
export const level = (alpha) => `${Number((100 * (1 - alpha)).toPrecision(10))}%`;

/** @param {string} date such as 2026-03-01 */
export const day = (date) => DAY.format(new Date(date));

/** @param {string | number} time */
export const moment = (time) => MOMENT.format(new Date(time));

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} name such as look_due */
export const words = (name) => capital(name.replaceAll('_', ' '));

/** @param {string} status such as "waiting for the protocol" */
export const sentence = (status) => `${capital(status)}.`;

/** @param {string[]} labels */
export const either = (labels) =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(labels.map((label) => `“${label}”`));

/** @param {{outcome: string, visit: string | null}} measure */
export const outcome = ({ outcome, visit }) => `“${outcome}”${visit === null ? '' : ` at visit ${visit}`}`;

/** @type {Record<string, string>} */
export const POWER_MEANING = {
  overall: 'the test of the overall effect rejects',
  heterogeneity: 'the test of equal effects rejects',
  exclude: 'every inferior subgroup leaves the best set',
  select: 'the best set is exactly right',
  narrow: 'the intervals cover, and are narrower than the true gaps',
};

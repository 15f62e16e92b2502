import { tags } from './tags.js';

/** @import { Problem } from '../api.js' */
/** @import { Children } from '../types.js' */

const { a, code, div, h1, h2, p, pre } = tags;

/**
 * @param {string} title
 * @param {Children} about
 * @param {Children[]} beside
 */
export function pageHead(title, about, ...beside) {
  document.title = `${title} · Spillway`;
  return div({ class: 'page-head' }, div(h1(title), p({ class: 'about' }, about)), ...beside);
}

/**
 * Stands in for content that is not there, and says what to do.
 * @param {string} title
 * @param {Children[]} body
 */
export const state = (title, ...body) => div({ class: 'state' }, h2(title), ...body);

/** @param {string} text */
export const command = (text) => pre(code(text));

export const loading = () => p({ class: 'loading', role: 'status' }, 'Loading…');

/** @param {string} reason */
export function forbidden(reason) {
  return state(
    'This is not open to your token',
    p(reason),
    p('If you need it, ask your administrator for a token with another role or trial, and sign in with that.'),
  );
}

/** @param {Problem} problem */
export function failed(problem) {
  if (problem.status === 403) {
    return forbidden(problem.message);
  }
  return problem.passing
    ? state(
        'Spillway cannot be reached',
        p(problem.message),
        p('Check your connection, and that the server is running. This page keeps trying.'),
      )
    : state(
        'There is nothing here',
        p(problem.message),
        p('Check the address, or go to ', a({ href: '#/' }, 'the first page'), '.'),
      );
}

/** @param {Children} text why what is shown may be out of date, or nothing if it is current */
export function staleNotice(text) {
  return div({ class: 'stale-place', role: 'status' }, text ? p({ class: 'stale' }, text) : null);
}

// Elements as functions: div({ class: 'card' }, 'text', ...). The attributes are optional. A string is always text.
import { h, isValidElement } from '../lib/preact.js';

/** @import { Children } from '../types.js' */

/** @param {string} name */
function tag(name) {
  return (/** @type {Children[]} */ ...parts) => {
    const [first, ...rest] = parts;
    const isAttributes = typeof first === 'object' && !Array.isArray(first) && !isValidElement(first);
    return isAttributes ? h(name, first, ...rest) : h(name, null, ...parts);
  };
}

/** @type {Record<string, ReturnType<typeof tag>>} */
export const tags = new Proxy({}, { get: (_, name) => tag(String(name)) });

/** @param {Event} event from an input or a select */
export const valueOf = (event) => /** @type {HTMLInputElement} */ (event.currentTarget).value;

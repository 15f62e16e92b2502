// An address such as #/trials/step/closed?analysis=later holds all that a reload or the Back button must bring back.

/** @param {string} hash */
export function parse(hash) {
  const [path, ...query] = hash.split('?');
  const choices = Object.fromEntries(new URLSearchParams(query.join('?')));
  try {
    return { parts: path.split('/').slice(1).map(decodeURIComponent), choices };
  } catch {
    return { parts: ['unknown'], choices };
  }
}

/** @param {Record<string, string>} choices */
export function query(choices) {
  return Object.keys(choices).length ? `?${new URLSearchParams(choices)}` : '';
}

let timer = 0;

/**
 * Browsers limit how often an address may change, so one that is refused is tried again.
 * @param {Record<string, string>} choices
 * @param {string} [path] of the page that they were made on
 */
export function keepChoices(choices, path = location.hash.split('?')[0]) {
  clearTimeout(timer);
  try {
    if (path === location.hash.split('?')[0]) history.replaceState(null, '', path + query(choices));
  } catch {
    timer = setTimeout(() => keepChoices(choices, path), 1000);
  }
}

/** @param {string} trial */
export const trialAddress = (trial) => `#/trials/${encodeURIComponent(trial)}`;

import { trialAddress } from './address.js';

// The token lives in this tab's session storage, and leaves it only as a header.
const KEY = 'spillway.token';

export const SIGNED_OUT = 'spillway-signed-out';

export function token() {
  return sessionStorage.getItem(KEY);
}

/** @param {string} value */
export function keepToken(value) {
  sessionStorage.setItem(KEY, value);
}

/** @param {string} reason what to tell the user, or nothing if they asked for it */
export function signOut(reason) {
  sessionStorage.removeItem(KEY);
  dispatchEvent(new CustomEvent(SIGNED_OUT, { detail: reason }));
}

/** Moves a token from a link such as #token=...&trial=... out of the address. True if there was one. */
export function takeTokenFromAddress() {
  const link = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
  const given = link.get('token');
  if (given === null) {
    return false;
  }
  const trial = link.get('trial');
  history.replaceState(null, '', trial ? trialAddress(trial) : '#/');
  keepToken(given);
  return true;
}

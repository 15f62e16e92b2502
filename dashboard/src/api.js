import { signOut, token } from './session.js';

/** A request that failed. The status is 0 if no answer came. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {{line: number | null, detail: string, source: string | null}[]} [errors] each mistake in what was sent
   */
  constructor(status, detail, errors = []) {
    super(detail);
    this.errors = errors;
    this.status = status;
  }

  /** @param {unknown} error */
  static of(error) {
    return error instanceof Problem ? error : new Problem(0, 'The server did not answer.');
  }

  /** Whether asking again later may help. */
  get passing() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

/**
 * @param {string} trial
 * @param {string} rest
 */
export function trialPath(trial, rest) {
  return `trials/${encodeURIComponent(trial)}/${rest}`;
}

/**
 * @param {string} path under the API's root
 * @param {RequestInit} [options]
 */
export async function request(path, options) {
  const sent = token() ?? '';
  // A header cannot carry other characters, and no token has them.
  const headers = { Authorization: `Bearer ${sent.replace(/[^!-~]/g, '?')}` };
  const response = await fetch(`api/v1/${path}`, { ...options, headers });
  if (response.ok) {
    return response;
  }
  const body = await response.json().catch(() => ({}));
  if (response.status === 401 && sent === token()) {
    signOut('That token is not valid. It may have expired or been revoked: ask your administrator for a new one.');
  }
  throw new Problem(response.status, String(body.detail ?? `The server answered ${response.status}.`), body.errors);
}

/**
 * @template T
 * @param {string} path
 * @param {number} [patience] in milliseconds. By default it outlasts a replay of the ledger
 * @returns {Promise<T>}
 */
export async function get(path, patience = 300_000) {
  return (await request(path, { signal: AbortSignal.timeout(patience) })).json();
}

/**
 * @template T
 * @param {string} path
 * @param {object} body
 * @returns {Promise<T>}
 */
export async function post(path, body) {
  return (await request(path, { method: 'POST', body: JSON.stringify(body) })).json();
}

/**
 * A link cannot send the token as a header, so the file is fetched and then saved, under the server's name for it.
 * @param {string} path
 */
export async function download(path) {
  const response = await request(path);
  const name = /filename\*?=(?:UTF-8''|")([^"]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? '';
  save(await response.blob(), decodeURIComponent(name));
}

/**
 * @param {Blob} contents
 * @param {string} name
 */
export function save(contents, name) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

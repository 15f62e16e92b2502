import { Problem, request } from './api.js';

/** The server sends something at least every 5 seconds, so a longer silence is a dead connection. */
const SILENCE = 15_000;
const LONGEST_WAIT = 10_000;

/**
 * @typedef {object} Listener
 * @property {() => void} connected the stream starts again from the current state
 * @property {(name: string, data: string) => void} event
 * @property {(problem: Problem) => void} broken
 */

/**
 * Reads server-sent events, and reconnects unless it is refused. A hidden tab lets go of its connection, because a
 * browser has only six for a server.
 * @param {string} path
 * @param {Listener} listener
 * @returns {() => void} stops it
 */
export function follow(path, listener) {
  let attempt = new AbortController();
  let timer = 0;
  let failures = 0;

  async function connect() {
    pause();
    if (document.hidden) {
      return;
    }
    const mine = (attempt = new AbortController());
    const heard = () => {
      clearTimeout(timer);
      timer = setTimeout(() => retry(Problem.of(null)), SILENCE);
    };
    let problem = new Problem(0, 'The server ended the connection.');
    try {
      heard();
      const response = await request(path, { signal: mine.signal });
      failures = 0;
      listener.connected();
      await read(response, listener, heard);
    } catch (error) {
      problem = Problem.of(error);
    }
    if (!mine.signal.aborted) {
      retry(problem);
    }
  }

  /** @param {Problem} problem */
  function retry(problem) {
    pause();
    listener.broken(problem);
    if (problem.passing || problem.status === 404) {
      timer = setTimeout(connect, Math.min(LONGEST_WAIT, 500 * 2 ** failures++) * (0.75 + Math.random() / 2));
    }
  }

  function pause() {
    clearTimeout(timer);
    attempt.abort();
  }

  document.addEventListener('visibilitychange', connect);
  connect();
  return () => {
    document.removeEventListener('visibilitychange', connect);
    pause();
  };
}

/**
 * @param {Response} response
 * @param {Listener} listener
 * @param {() => void} heard
 */
async function read(response, listener, heard) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    heard();
    const blocks = (rest + part.value).split('\n\n');
    rest = blocks.pop() ?? '';
    for (const block of blocks) {
      const event = /^event: (\w+)\ndata: (.*)$/s.exec(block);
      if (event) {
        listener.event(event[1], event[2]);
      }
    }
  }
}

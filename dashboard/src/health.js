const EVERY = 4000;
const PATIENCE = 6000;

/** Why nothing on the screen may be current, or nothing if all is well. A stream stays up while Kafka is away. */
export async function trouble() {
  try {
    const { status } = await fetch('health/ready', { signal: AbortSignal.timeout(PATIENCE), cache: 'no-store' });
    return status < 500 ? '' : 'The server cannot take in new data just now. Tell whoever runs it if this lasts.';
  } catch {
    return 'The server does not answer. This page keeps trying.';
  }
}

/** @param {(trouble: string) => void} listener hears each change, for as long as the page is open */
export async function watchHealth(listener) {
  for (let known = ''; ;) {
    await new Promise((resume) => setTimeout(resume, EVERY));
    const now = document.hidden ? known : await trouble();
    if (now !== known) listener((known = now));
  }
}

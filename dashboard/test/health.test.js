import assert from 'node:assert/strict';
import { test } from 'node:test';
import { trouble } from '../src/health.js';

for (const [name, answer, expected] of [
  ['ready', async () => ({ status: 200 }), /^$/],
  ['without Kafka', async () => ({ status: 503 }), /cannot take in new data/],
  ['behind a proxy that has lost it', async () => ({ status: 502 }), /cannot take in new data/],
  ['silent', () => Promise.reject(new Error('timed out')), /does not answer/],
]) {
  test(`a server that is ${name}`, async () => {
    globalThis.fetch = answer;
    assert.match(await trouble(), expected);
  });
}

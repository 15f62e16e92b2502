import assert from 'node:assert/strict';
import { test } from 'node:test';
import { courseOf, merged } from '../src/trial/series.js';

const point = (offset, egonetworks, version = 1) => ({
  as_of: { offset, protocol_version: version },
  analyses: [{ name: 'a', egonetworks }],
});
const offsets = (points) => points.map(({ as_of }) => as_of.offset);

test('points are merged in the order of the ledger, each once', () => {
  assert.deepEqual(offsets(merged([point(10, 1), point(9, 1)], [point(10, 1), point(100, 2)])), [9, 10, 100]);
});

test('an amendment starts the series again', () =>
  assert.deepEqual(offsets(merged([point(1, 1)], [point(2, 1, 2)])), [2]));

test('a page that is left open stays small, and keeps the latest point', () => {
  let points = [];
  for (let offset = 0; offset < 2000; offset++) points = merged(points, [point(offset, offset)]);
  assert.ok(points.length <= 600);
  assert.equal(offsets(points).at(-1), 1999);
});

test('where a correction goes back over a stretch, the later figures stand', () => {
  const course = courseOf([point(1, 10), point(2, 20), point(3, 30), point(4, 15)], 'a');
  assert.deepEqual(
    course.map(({ egonetworks }) => egonetworks),
    [10, 15],
  );
});

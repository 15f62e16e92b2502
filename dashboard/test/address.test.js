import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse, query, trialAddress } from '../src/address.js';
import { commandLine, EXAMPLE, optionsOf } from '../src/design/options.js';

test('an address gives back the trial and the choices that went into it', () => {
  const choices = { analysis: 'a/b?c=d & é' };
  assert.deepEqual(parse(`${trialAddress('x/y?')}/closed${query(choices)}`), {
    parts: ['trials', 'x/y?', 'closed'],
    choices,
  });
});

test('a broken address is no page', () => assert.deepEqual(parse('#/trials/%').parts, ['unknown']));

test('inputs go to the server as they were typed, and the empty ones stay behind', () => {
  const options = Object.fromEntries(optionsOf({ ...EXAMPLE, effects: ' −0,1, 0,2 ', egonetworks: ' ', curve: 'icc' }));
  assert.equal(options.effects, '-0,1, 0,2');
  assert.deepEqual(
    ['egonetworks', 'shares', 'curve'].filter((name) => name in options),
    [],
  );
});

test('the command line is quoted for a shell', () => {
  assert.equal(
    commandLine([
      ['sd', '1.5'],
      ['effects', "it's $(x)"],
    ]),
    "./spillway power --sd=1.5 --effects='it'\\''s $(x)'",
  );
});

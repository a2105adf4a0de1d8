import { expect, test } from 'vitest';
import { dataOf, dataRefusalOf } from '../support/demo.js';

const nested = (depth) => [...Array(depth).fill('{{#if 1}}'), 'INSIDE', ...Array(depth).fill('{{/if}}')];

test('chunks may have a size of 1', async () => {
  expect(await dataOf('{{join (chunks 3 1) ","}}')).toEqual(['1,1,1']);
});

test('blocks nest 64 deep, and no deeper', async () => {
  expect(await dataOf(nested(64))).toEqual(['INSIDE']);
  expect((await dataRefusalOf(nested(65))).faults).toEqual([expect.stringMatching(/error limit$/)]);
});

test.each([
  ['A#T-999#', 'bad-placeholder'],
  ['{{#each (settings "NOPARM" "source")}}{{this}}{{/each}}', 'unknown-module'],
  ['{{#each (chunks 1 1)}}{{NOWHERE}}{{/each}}', 'missing-value'],
])('%s is refused with %s', async (card, code) => {
  expect((await dataRefusalOf(card)).faults).toEqual([expect.stringMatching(`OWN.jcl:3:\\d+ error ${code}$`)]);
});

test('a name that no item has is taken from outside the loop without a warning', async () => {
  expect(await dataOf('{{#each (chunks 2 1)}}{{UNIT}}{{/each}}', { given: { UNIT: 'U' } })).toEqual(['UU']);
});

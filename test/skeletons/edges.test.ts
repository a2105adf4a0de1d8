import { expect, test } from 'vitest';
import { dataOf, dataRefusalOf, refusalOf } from '../support/demo.js';

const nested = (depth) => [...Array(depth).fill('{{#if 1}}'), 'INSIDE', ...Array(depth).fill('{{/if}}')];

test('chunks may have a size of 1', async () => {
  expect(await dataOf('{{join (chunks 3 1) ","}}')).toEqual(['1,1,1']);
});

test('the first column can be tabbed to', async () => {
  expect(await dataOf('#T-1#A')).toEqual(['A']);
});

test('blocks nest 64 deep, and no deeper', async () => {
  expect(await dataOf(nested(64))).toEqual(['INSIDE']);
  expect((await dataRefusalOf(nested(65))).faults).toEqual([expect.stringMatching(/error limit$/)]);
});

test.each([
  ['{{#if null}}A{{/if}}', 'bad-expression'],
  ['{{#if (or 1 (not TYPO))}}A{{/if}}', 'missing-value'],
  ['{{join (chunks 2 1) "," ";"}}', 'bad-expression'],
  ['{{in-quotes "A" "&" "B"}}', 'bad-expression'],
  ['A#T-999#', 'bad-placeholder'],
  ['{{#each (settings "NOPARM" "source")}}{{this}}{{/each}}', 'unknown-module'],
  ['{{#each (chunks 1 1)}}{{NOWHERE}}{{/each}}', 'missing-value'],
])('%s is refused with %s', async (card, code) => {
  expect((await dataRefusalOf(card)).faults).toEqual([expect.stringMatching(`OWN.jcl:3:\\d+ error ${code}$`)]);
});

test('a name that no item has is taken from outside the loop without a warning', async () => {
  expect(await dataOf('{{#each (chunks 2 1)}}{{UNIT}}{{/each}}', { given: { UNIT: 'U' } })).toEqual(['UU']);
});

test('text that is put together counts toward the limit, even if no card gets it', async () => {
  // 3,000 times 30,000 characters is more than 80 million.
  const card = '{{#each (chunks 1000 1)}}{{#each (chunks 3 1)}}{{#if (length "#BIG#.")}}{{/if}}{{/each}}{{/each}}';
  const { faults } = await dataRefusalOf(card, { given: { BIG: 'A'.repeat(30_000) } });
  expect(faults).toEqual([expect.stringMatching(/error limit$/)]);
});

test('members that differ only in column 72 do not become one', async () => {
  const member = (card) => ['{{#member "D.CARDS"}}', card, '{{/member}}'];
  const skeleton = [...member('#WORD#'), ...member(`${'#WORD#'.padEnd(71)}X`)];
  const { stderr } = await refusalOf(skeleton, { os: 'bs2000', given: { WORD: 'A' } });
  expect(stderr).toMatch(/error .*D\.CARDS/);
});

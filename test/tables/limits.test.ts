import { expect, test } from 'vitest';
import { LIMITS } from '../../src/model/limits.js';
import { dataOf, dataRefusalOf, lines } from '../support/demo.js';

const series = (length, entry) => Object.fromEntries(Array.from({ length }, (_, index) => entry(index)));
const doubling = (length, last) => ({
  ...series(length, (n) => [`P${n}`, `#P${n + 1}##V-P${n + 1}#`]),
  [`P${length}`]: last,
});
const includes = (length, times) => ({
  ...series(length, (n) => [`skeletons/os390/S${n}.jcl`, `#I-S${n + 1}#\n`.repeat(times)]),
  [`skeletons/os390/S${length}.jcl`]: 'X\n',
});
const environment = (...more) => ({
  'environments/test.yaml': lines('os: os390', 'products: { DEM: 1.2.3 }', ...more),
});
const aliases = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);

test.each([
  ['a large skeleton', '#I-BIG#', { files: { 'skeletons/os390/BIG.jcl': 'X'.repeat(LIMITS.fileBytes + 1) } }],
  ['a large table', 'X', { files: environment('#'.repeat(LIMITS.yamlBytes)) }],
  ['aliases that multiply', 'X', { files: environment('a0: &a0 x', ...aliases) }],
  ['deep brackets', 'X', { files: environment(`a: ${'['.repeat(50_000)}`) }],
  ['deep lists', 'X', { files: environment(`a: ${'['.repeat(40)}${']'.repeat(40)}`) }],
  [
    'a long chain of extends',
    'X',
    {
      files: { ...series(40, (n) => [`environments/e${n}.yaml`, `extends: e${n + 1}`]), ...environment('extends: e0') },
    },
  ],
  ['a long chain of includes', '#I-S0#', { files: includes(40, 1) }],
  ['includes that double', '#I-S0#', { files: includes(30, 2) }],
  ['a long chain of values', '#P0#', { parameters: { ...series(100, (n) => [`P${n}`, `#P${n + 1}#`]), P100: 'X' } }],
  ['values that double', '#P0#', { parameters: doubling(40, 'X') }],
  ['loops that multiply', `${'{{#each L}}'.repeat(12)}${'{{/each}}'.repeat(12)}`, { given: { L: [...'ABCDEFGHIJ'] } }],
  [
    'a line that grows in loops',
    `${'{{#each L}}'.repeat(5)}#X#${'{{/each}}'.repeat(5)}`,
    { given: { L: [...'ABCDEFGHIJ'], X: 'X'.repeat(30_000) } },
  ],
  ['many lines', `A${'\n'.repeat(300_000)}B`, {}],
  ['many tags', '{{X}}\n'.repeat(30_000), {}],
  ['a long card', 'A,'.repeat(100_000), {}],
  ['deep blocks', '{{#if true}}'.repeat(20_000), {}],
  ['deep conditions', `{{#if ${'(not '.repeat(20_000)}}}`, {}],
  ['deep placeholders', '#D-FILE('.repeat(20_000), {}],
])('%s is refused', async (_, card, options) => {
  const { faults, stderr } = await dataRefusalOf(card, options);
  expect(faults.filter((fault) => fault.endsWith('error limit'))).not.toEqual([]);
  expect(stderr.length).toBeLessThan(20_000);
});

test('a runaway skeleton of an installed product is refused when a newcomer has it looked at', async () => {
  const files = { ...includes(30, 2), 'products/new.yaml': 'code: NEW\nversion: 1.0.0' };
  const { stderr } = await dataRefusalOf('#I-S0#', {
    files,
    environment: { products: { NEW: '1.0.0' }, installed: { DEM: '1.2.3' } },
  });
  expect(stderr).toContain('error limit');
});

test('one cause is not reported at a thousand places', async () => {
  expect((await dataRefusalOf(Array(1000).fill('#NONE#'))).faults).toHaveLength(20);
});

test('a run stops after a thousand messages', async () => {
  const { faults } = await dataRefusalOf(Array.from({ length: 3000 }, (_, index) => `#NAME${index}#`));
  expect([faults.length, faults.at(-1)]).toEqual([1001, 'skeletons/os390/OWN.jcl:1003:1 error limit']);
});

test('what lies within the limits works', async () => {
  expect(await dataOf('#I-S0#', { files: includes(30, 1) })).toEqual(['X']);
  expect(await dataOf('[#P0#]', { parameters: doubling(60, '') })).toEqual(['[]']);
});

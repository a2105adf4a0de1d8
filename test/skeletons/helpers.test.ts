import { describe, expect, test } from 'vitest';
import { BASE, clean, SYSTEMS } from '../catalogue/support.js';
import { cardsOf, dataOf, dataRefusalOf, yaml } from '../support/demo.js';
import { hostSite } from '../support/host.js';

test.each([
  ['lt', 'YNN'],
  ['le', 'YYN'],
  ['gt', 'NNY'],
  ['ge', 'NYY'],
])('%s of 9, 10 and 11 with 10 gives %s', async (helper, expected) => {
  expect(await dataOf(`{{${helper} 9 10}}{{${helper} 10 10}}{{${helper} 11 10}}`)).toEqual([expected]);
});

test("ZAP records an id of 8 characters, which is the most that AMASPZAP's IDRDATA takes", async () => {
  const changes = [{ module: 'LAST', csect: 'LAST', offset: '10', verify: 'AA', replace: 'BB' }];
  const workspace = hostSite([]).write({ 'zaps/z.yaml': yaml({ zap: 'HS123456', product: 'HST100', changes }) });
  await workspace.must('generate test', 'commit test', 'zap test HS123456');
  expect(workspace.read('out/test/Z010.jcl')).toContain('\n IDRDATA HS123456\n');
});

test.each([
  ['Y', '* YN'],
  ['N', '* NN'],
])('on-tape holds only for what a tape lists and is not on disk: INSTALL-FROM-TAPE %s', async (fromTape, card) => {
  const product = {
    datasets: { LISTED: { kind: 'data' }, OTHER: { kind: 'data' } },
    parameters: { 'INSTALL-FROM-TAPE': { type: 'switch', default: fromTape } },
  };
  const files = { 'tapes/t.yaml': yaml({ volser: 'T1', datasets: [{ name: 'DEM123.LISTED', file: 2 }] }) };
  const skeleton = ['* {{on-tape "LISTED"}}{{on-tape "OTHER"}}', '// EXEC X'];
  expect(await cardsOf(skeleton, { os: 'vse', product, files })).toEqual([card, '// EXEC X']);
});

test('libraries gives each library once, with the number that its modules have', async () => {
  const data = [
    '{{takes "M" type="module" list=true}}',
    '{{#each (libraries M)}}{{NUMBER}}={{this}} {{/each}}',
    '{{#each M}}{{NUMBER}}:{{this}} {{/each}}',
  ];
  expect(await dataOf(data, { given: { M: ['LOAD(A)', 'WORK(B)', 'LOAD(C)'] } })).toEqual([
    '1=SAGLIB.DEM123.LOAD 2=SMA.TEST.LOAD',
    '1:A 2:B 1:C',
  ]);
  const { stderr } = await dataRefusalOf('{{join (libraries M)}}', { given: { M: ['A'] } });
  expect(stderr).toContain('libraries takes a list of modules.');
});

describe('in-quotes', () => {
  test.each([
    ["O'NEIL", "O''NEIL", "O''NEIL"],
    ["O''NEIL", "O''NEIL", "O''NEIL"],
    ["'A' & B&&C", "''A'' & B&&C", "''A'' && B&&C"],
  ])('%s gives %s, and with "&" %s', async (X, plain, withAmpersands) => {
    expect(await dataOf(['{{in-quotes X}}', '{{in-quotes X "&"}}'], { given: { X } })).toEqual([plain, withAmpersands]);
  });

  test('takes no other second value', async () => {
    expect((await dataRefusalOf('{{in-quotes "A" "%"}}')).faults).toEqual([
      'skeletons/os390/OWN.jcl:3:1 error bad-expression',
    ]);
  });

  test.each([
    ["O'NEIL", "'O''NEIL'"],
    ["O''NEIL", "'O''NEIL'"],
    ['R&D', "'R&D'"],
    ["D'ARCY-O'NEIL-SMYTHE", "'D''ARCY-O''NEIL-SMYTHE'"],
  ])('the programmer %s is %s on the JOB card', async (name, field) => {
    const { text } = await clean({ os: 'os390', products: { ADA: BASE.ADA }, parameters: { 'JOB-PROGRAMMER': name } });
    expect(text).toContain(` JOB SAG,${field},\n`);
  });

  test.each(SYSTEMS)("a database's and a file's name may have an apostrophe on %s", async (os) => {
    const step = { job: 'I050', step: '9000', function: 'ADALOD', with: { FILE: 77, NAME: "JO'S FILE" } };
    const table = { code: 'DEM', version: '1.0.0', name: 'Demo', datasets: { SYSF: { kind: 'data' } }, steps: [step] };
    const { text } = await clean(
      { os, products: { ADA: BASE.ADA, DEM: '1.0.0' }, parameters: { 'ADA-DBNAME': "JO'S DB" } },
      { 'products/dem.yaml': table },
    );
    expect(text).toContain("DBNAME='JO''S DB',");
    expect(text).toContain("FILE=77,NAME='JO''S FILE'\n");
  });
});

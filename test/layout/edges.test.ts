import { expect, test } from 'vitest';
import { cardsOf, dataOf, demo, lines, refusalOf } from '../support/demo.js';

test("an assembler remark stays on the statement's last card if it fits there", async () => {
  const operand = `C'${'A'.repeat(60)}'`;
  const statement = `${'TEXT     DC'.padEnd(15)}${operand} THE REMARK`;
  expect(
    await dataOf(['{{#data "assembler"}}', statement.replace(operand, '#OPERAND#'), '{{/data}}'], {
      given: { OPERAND: operand },
    }),
  ).toEqual([`${statement.slice(0, 71)}X`, `${' '.repeat(15)}${statement.slice(71)}`]);
});

test("OS/390: a step's program decides the margin of its data, behind any number of DDs", async () => {
  const skeleton = ['//S1 EXEC PGM=IDCAMS', '//SYSPRINT DD SYSOUT=*', '//SYSIN DD *', ' #TEXT#', '/*'];
  const { faults } = await refusalOf(skeleton, { given: { TEXT: 'A'.repeat(72) } });
  expect(faults).toEqual([expect.stringContaining(' error ')]);
});

test.each(['ASMA90', 'ASSEMBLY'])(
  'VSE: a value may reach column 71 of the input of %s, but not 72',
  async (program) => {
    const skeleton = [`// EXEC ${program}`, ' #TEXT#', '/*'];
    const reaching = (column) => ({ os: 'vse', given: { TEXT: 'A'.repeat(column - 1) } });
    expect((await cardsOf(skeleton, reaching(71)))[1]).toHaveLength(71);
    await refusalOf(skeleton, reaching(72));
  },
);

test('VSE: a card with a value and a mark in column 72 is continued by the next', async () => {
  const marked = (text) => `${text.padEnd(71)}C`;
  const [first, second] = ['A', 'B'].map((letter) => [1, 2, 3].map((n) => `${letter.repeat(7)}.SUBLIB0${n}`));
  const skeleton = [marked('// LIBDEF PHASE,SEARCH=(#LIB#,'), `${' '.repeat(15)}#MORE#)`];
  const given = { LIB: 'PRD1.BASE', MORE: [...first, second[0]].join(',') };
  expect(await cardsOf(skeleton, { os: 'vse', given })).toEqual([
    marked('// LIBDEF PHASE,SEARCH=(PRD1.BASE,'),
    marked(`${' '.repeat(15)}${first.join(',')},`),
    `${' '.repeat(15)}${second[0]})`,
  ]);
});

test('VSE: an asterisk alone is a comment, so adding one is no change', async () => {
  const workspace = demo(['// EXEC PROG'], { os: 'vse' });
  for (const command of ['generate test', 'commit test']) expect((await workspace.run(command)).status).toBe(0);
  workspace.write({ 'skeletons/vse/OWN.jcl': lines('*', '// EXEC PROG') });
  expect((await workspace.run('plan test --json')).json().changes).toEqual([]);
});

test('VSE: a load job takes an unmasked member that has no card to mask', async () => {
  const product = { jobs: { I010: { 'job-card': 'HEAD', 'job-end': 'none' } } };
  const workspace = demo(['// EXEC PROG'], { os: 'vse', product, environment: { rules: {} } });
  const { stdout, stderr } = await workspace.run('generate test --format libr --no-mask --load-job');
  expect(stdout, stderr).toContain(lines(' CATALOG I010.Z REPLACE=YES', '// JOB SMAI010', '// EXEC PROG', '/+', '/*'));
});

test('BS2000: a value may be a whole command where no program is reading', async () => {
  const COMMAND = "/WRITE-TEXT TEXT='HELLO'";
  expect(await cardsOf(['#COMMAND#'], { os: 'bs2000', given: { COMMAND } })).toEqual([COMMAND]);
});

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
  const workspace = demo(['// EXEC PROG'], { os: 'vse', product });
  const { stdout, stderr } = await workspace.run('generate test --format libr --no-mask --load-job');
  expect(stdout, stderr).toContain(lines(' CATALOG I010.Z REPLACE=YES', '// JOB SMAI010', '// EXEC PROG', '/+', '/*'));
});

test('BS2000: a value may be a whole command where no program is reading', async () => {
  const COMMAND = "/WRITE-TEXT TEXT='HELLO'";
  expect(await cardsOf(['#COMMAND#'], { os: 'bs2000', given: { COMMAND } })).toEqual([COMMAND]);
});

test.each([
  ['os390', ['//* THE SITE’S OWN', '//S1 EXEC PGM=IEFBR14']],
  ['vse', ['* THE SITE’S OWN', '// EXEC PROG']],
])('%s: a typographic quote in a comment is not taken for a mistyped one', async (os, skeleton) => {
  expect((await demo(skeleton, { os }).run('generate test')).stderr).not.toContain('typographic-quote');
});

test('OS/390: a card that cannot be continued is refused once a value pushes it past column 71', async () => {
  const skeleton = ['/*JOBPARM #TEXT#', '//S1 EXEC PGM=IEFBR14'];
  const { faults } = await refusalOf(skeleton, { given: { TEXT: 'A'.repeat(62) } });
  expect(faults).toContainEqual(expect.stringMatching(/error card-overflow$/));
});

test('OS/390: only on the first card of a DD do operands change places', async () => {
  const skeleton = ['//S1 EXEC PGM=IEFBR14', '//D1 DD DISP=SHR,', '// DSN=#NAME#,UNIT=SYSDA'];
  const { faults } = await refusalOf(skeleton, { given: { NAME: 'A'.repeat(64) } });
  expect(faults).toContainEqual(expect.stringMatching(/error card-overflow$/));
});

test("OS/390: a step's description in a comment ends in column 71", async () => {
  const description = `${'WORD '.repeat(13)}LAST`;
  const product = { steps: [{ job: 'I010', step: 10, function: 'OWN', description }] };
  const cards = await cardsOf(['//* #P-DESCRIPTION#', '//S1 EXEC PGM=IEFBR14'], { product });
  expect(cards.slice(0, 2)).toEqual([`//* ${'WORD '.repeat(13).trim()}`, '//* LAST']);
});

test('prose without a blank is wrapped at column 72', async () => {
  const cards = await dataOf(['{{#data "text"}}', '#TEXT#', '{{/data}}'], { given: { TEXT: 'A'.repeat(75) } });
  expect(cards).toEqual(['A'.repeat(72), 'AAA']);
});

test('BS2000: a value cannot start a command behind any START- command', async () => {
  const options = { os: 'bs2000', given: { INPUT: "/WRITE-TEXT TEXT='HELLO'" } };
  const { faults } = await refusalOf(['/START-SITE-TOOL', '#INPUT#'], options);
  expect(faults).toContainEqual(expect.stringMatching(/error unsafe-value$/));
});

test('OS/390: an operand moves left up to one blank behind the operation', async () => {
  const PATH = `/${'a'.repeat(49)}`;
  const cards = await cardsOf(['//S1 EXEC PGM=IEFBR14', "//D1       DD     PATH='#PATH#'"], { given: { PATH } });
  expect(cards.slice(1)).toEqual([`//D1       DD PATH='${PATH}'`]);
});

test('OS/390: a string moves one column right rather than go on with a blank', async () => {
  const PATH = `/${'a'.repeat(56)} end`;
  const cards = await cardsOf(['//S1 EXEC PGM=IEFBR14', "//D1 DD PATH='#PATH#'"], { given: { PATH } });
  expect(cards.slice(1)).toEqual([`//D1 DD  PATH='/${'a'.repeat(55)}`, `${'//'.padEnd(15)}a end'`]);
});

test('OS/390: a string that goes on before column 16 is refused, not joined up', async () => {
  await refusalOf(["//S1 EXEC PGM=OWN,PARM='#TEXT#".padEnd(71, 'A'), "//   END'"], { given: { TEXT: 'B' } });
});

test('BS2000: a string is not cut in front of a slash, which would start a statement', async () => {
  const TEXT = `${'A'.repeat(63)}/${'B'.repeat(10)}`;
  const { faults } = await refusalOf(['/WRITE-TEXT -', "/TEXT='A#TEXT#'"], { os: 'bs2000', given: { TEXT } });
  expect(faults).toContainEqual(expect.stringMatching(/error card-overflow$/));
});

test('OS/390: a mark in column 72 behind a value continues the comment, which is not laid out as a statement', async () => {
  const skeleton = [`${'//S1 EXEC PGM=#PGM#  A COMMENT'.padEnd(71)}X`, '//   THAT GOES ON WITH #WORDS#'];
  const options = (WORDS) => ({ given: { PGM: 'IEFBR14', WORDS } });
  expect((await cardsOf(skeleton, options('MORE')))[1]).toBe('//   THAT GOES ON WITH MORE');
  const { faults } = await refusalOf(skeleton, options('MORE '.repeat(12)));
  expect(faults).toEqual([expect.stringMatching(/error card-overflow$/)]);
});

import { expect, test } from 'vitest';
import { productSite } from '../support/products.js';

const assembling = (STATEMENTS, parameters) =>
  productSite(
    { AAA: { steps: [{ job: 'I055', step: 10, function: 'ASSEM-TEXT', with: { MEMBER: 'X', STATEMENTS } }] } },
    { parameters },
  );
async function cardsOf(...given) {
  const cards = (await assembling(...given).generate()).jobs.split('\n');
  return cards.slice(cards.indexOf('//SYSUT1   DD *') + 1, cards.indexOf('         END'));
}
const marked = (text) => `${text.padEnd(71)}X`;
const SECOND = `${' '.repeat(15)}SIZE=8192`;

test.each([
  ['         NTOS  LE=ON,', {}],
  ['         NTOS  LE=#SWITCHED#,', { SWITCHED: 'ON' }],
])('a mark that is typed in column 72 of %s stays there', async (statement, parameters) => {
  expect(await cardsOf([marked(statement), SECOND], parameters)).toEqual([marked('         NTOS  LE=ON,'), SECOND]);
});

test.each([
  "         EXEC CICS WRITE FILE('PAYMASTR') FROM(RECORD) RIDFLD(KEY) LENGTH(LN)",
  "         AIF   ('&SYSPARM' EQ 'PAYMASTR' OR '&SYSPARM' EQ 'PAYHIST1').SKIPPED",
  "               FILE('PAYMASTR') FROM(RECORD) RIDFLD(KEY) LENGTH(LN) RESP(ANSWER)",
])('blanks do not end the operands of %s', async (statement) => {
  expect(await cardsOf([statement])).toEqual([marked(statement.slice(0, 71)), ' '.repeat(15) + statement.slice(71)]);
});

test.each([' PAYPRM NAME=#COMPANY#,FNR=80', ' PAYPRM NAME=#COMPANY#', ' PAYPRM #COMPANY#,FNR=80'])(
  'a blank that a value brings into %s is refused',
  async (statement) => {
    const { faults } = await assembling([statement], { COMPANY: 'ACME CORP' }).run('generate test');
    expect(faults).toEqual([expect.stringMatching(/error unsafe-value$/)]);
  },
);

test('a blank may stand in a string, in a remark, and before the remark of a value that gives all operands', async () => {
  const statements = [" PAYPRM NAME='#COMPANY#'", ' PAYPRM A=1 FOR #COMPANY#', ' PAYPRM #COMPANY#'];
  expect(await cardsOf(statements, { COMPANY: 'ACME CORP' })).toEqual(
    statements.map((statement) => statement.replace('#COMPANY#', 'ACME CORP')),
  );
});

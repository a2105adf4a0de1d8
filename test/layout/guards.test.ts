import { expect, test } from 'vitest';
import { splitList } from '../../src/model/operands.js';
import { SYSTEMS } from '../../src/systems/index.js';

const LONG = `${'ABCDEFGH.'.repeat(9)}LOAD`;

/** Cards with a `>` in front of those that the test expects to be found. */
function split(rows) {
  const lines = rows.map((row) => row.replace(/^>/, ''));
  return { lines, expected: rows.flatMap((row, index) => (row.startsWith('>') ? [index] : [])) };
}

test.each([
  ['os390', ['>//ONE JOB', '//S EXEC PGM=IEBGENER', '//SYSUT1 DD DATA', '//INNER JOB', '/*', '//* JOB', '>//TWO JOB']],
  ['vse', ['* $$ JOB JNM=A', '>// JOB A', '// EXEC LIBR', ' CATALOG B.Z', '// JOB B', '/+', '/*', '/&', '>// JOB C']],
  ['bs2000', ['>/.A SET-LOG-PAR', '/REMARK LOGON', 'LOGON', '>/LOGON']],
])('%s: the statements that begin a job', (os, rows) => {
  const { lines, expected } = split(rows);
  expect(SYSTEMS[os].jobBounds(lines).starts).toEqual(expected);
});

test.each([
  ['os390', ['//SYSLIB DD DSN=A.B,DISP=SHR', '>//L.SYSLMOD DD DISP=SHR,', '//* A note', `>//  DSN=${LONG}`]],
  [
    'os390',
    [`>//OUT DD DSN=${LONG},UNIT=SYSDA,  A NOTE`, '>//  DISP=(,CATLG)', '//IN DD DSN=A,DISP=SHR  NOT DISP=NEW'],
  ],
  ['os390', ['>//A DD DSN=A,DISP=(OLD,DELETE)', '>//B DD DSN=B,DISP=MOD', '//C DD DSN=C,DISP=(OLD,KEEP)']],
  ['os390', ['//SYSUT1 DD DATA', '>//SYSLMOD DD DISP=SHR,', '>//  DSN=A', '//SYSLIB DD DSN=A,DISP=SHR', '/*']],
  [
    'vse',
    ['* DELETE A.B', `>// LIBDEF PHASE,SEARCH=(${LONG}),`, '>               CATALOG=A.B', '// LIBDEF *,SEARCH=A.B'],
  ],
  ['vse', ['// EXEC LIBR', ' LISTDIR S=A.B', '> RESTORE SUBLIB=X.Y:A.B -', '>   REPLACE=YES', '/*']],
  [
    'bs2000',
    ['/REMARK DELETE-FILE A', '>/DEL-FILE A', '/START-LMS', '>//ADD-ELEMENT FROM-FILE=A,-', '>//  TO-ELEMENT=B'],
  ],
])('%s: the cards that write to a library in %j', (os, rows) => {
  const { lines, expected } = split(rows);
  expect([...lines.keys()].filter(SYSTEMS[os].writesAt(lines))).toEqual(expected);
});

test.each([
  ['', ['']],
  ['A', ['A']],
  ["(A,(B,C),'D,)',)", ['A', '(B,C)', "'D,)'", '']],
  ['A=1, B', ['A=1', ' B']],
  ['(A),(B)', undefined],
  ['(A,(B)', undefined],
  ["A,'B", undefined],
])('splitList(%j)', (text, items) => {
  expect(splitList(text)).toEqual(items);
});

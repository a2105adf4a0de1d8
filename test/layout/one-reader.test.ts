import { describe, expect, test } from 'vitest';
import { cardsOf, refusalOf } from '../support/demo.js';

const ON = '//'.padEnd(15);
const AT_16 = ' '.repeat(15);
const marked = (text, mark) => text.padEnd(71) + mark;

describe('OS/390: layout takes a card for what the checker takes it for', () => {
  const STEPS = ['//ASSEMBLE EXEC PGM=IEFBR14', '//LINKEDIT EXEC PGM=IEFBR14'];
  const tests = { A: 'ASSEMBLE.RC <= 4', B: 'LINKEDIT.RC <= 4', C: 'LINKEDIT.ABEND = FALSE' };

  test.each([
    [
      '// IF(#A# AND #B# AND #C#) THEN',
      ['// IF(ASSEMBLE.RC <= 4 AND LINKEDIT.RC <= 4 AND LINKEDIT.ABEND = FALSE)', `${ON}THEN`],
    ],
    [
      '// IF(#A# AND #B# AND #C#)THEN',
      ['// IF(ASSEMBLE.RC <= 4 AND LINKEDIT.RC <= 4 AND LINKEDIT.ABEND =', `${ON}FALSE)THEN`],
    ],
    ['// IF(#A#) THEN', ['// IF(ASSEMBLE.RC <= 4) THEN']],
    [
      '// IF (#A#)THEN  only if the assembler gave at most a warning this time',
      ['// IF (ASSEMBLE.RC <= 4)THEN', '//* only if the assembler gave at most a warning this time'],
    ],
  ])('%s', async (card, expected) => {
    const parameters = Object.fromEntries(Object.entries(tests).filter(([name]) => card.includes(`#${name}#`)));
    const cards = await cardsOf([...STEPS, card, '//AFTER EXEC PGM=IEFBR14', '// ENDIF'], { parameters });
    expect(cards.slice(2, -2)).toEqual(expected);
  });

  test('all behind ENDCNTL is a comment, so a value there may hold a blank', async () => {
    const cards = await cardsOf([STEPS[0], '//C CNTL *', '//C ENDCNTL #NOTE#'], { parameters: { NOTE: 'THE END' } });
    expect(cards.at(-1)).toBe('//C ENDCNTL THE END');
  });

  test("XMIT's cards are data, which a value cannot end", async () => {
    const cards = [STEPS[0], '//X XMIT DEST=NODE2,DLM=ZZ', '#X#', 'ZZ'];
    const { faults } = await refusalOf(cards, { parameters: { X: 'ZZTOP' } });
    expect(faults).toEqual(['skeletons/os390/OWN.jcl:3:1 error unsafe-value']);
  });

  test('a string may resume with the name of an operation', async () => {
    const filling = 'A'.repeat(50);
    const cards = await cardsOf(["//S1 EXEC PGM=X,PARM='#TEXT#'"], {
      parameters: { TEXT: `${filling}OUTPUT FILE OF THE STEP` },
    });
    expect(cards).toEqual(['//S1 EXEC PGM=X,', `${ON}PARM='${filling}`, `${ON}OUTPUT FILE OF THE STEP'`]);
  });
});

describe('VSE: layout takes a card for what the checker takes it for', () => {
  const os = 'vse';
  const FILE = 'AAAAAAAA.BBBBBBBB.CCCCCCCC.DDDDDDDD.EEEEEEEE';

  test("a command without // behind a program's data is continued", async () => {
    const cards = ['// EXEC PROG', 'DATA', '/*', "SETPARM FIRST='#FILE#',SECOND='#FILE#'"];
    expect((await cardsOf(cards, { os, parameters: { FILE } })).slice(3)).toEqual([
      marked(`SETPARM FIRST='${FILE}',`, 'C'),
      `${AT_16}SECOND='${FILE}'`,
    ]);
  });

  test('so is one that follows an EXEC whose program reads nothing', async () => {
    const cards = await cardsOf(['// EXEC PROG', "DLBL INPUT,'#FILE#',,VSAM,CAT=USERCAT"], {
      os,
      parameters: { FILE },
    });
    expect(cards.slice(1)).toEqual([marked(`DLBL INPUT,'${FILE}',,VSAM,`, 'C'), `${AT_16}CAT=USERCAT`]);
  });

  test('job control in a member for LIBR is continued', async () => {
    const member = ['// EXEC LIBR', ' CATALOG A.PROC', "// DLBL INPUT,'#FILE#',,VSAM,CAT=USERCAT", '/+', '/*'];
    expect((await cardsOf(member, { os, parameters: { FILE } })).slice(2, 4)).toEqual([
      marked(`// DLBL INPUT,'${FILE}',,VSAM,`, 'C'),
      `${AT_16}CAT=USERCAT`,
    ]);
  });

  test("POWER's statement inside data is continued", async () => {
    const CHAIN = 'LIBRARY.SUBLIB01,LIBRARY.SUBLIB02,LIBRARY.SUBLIB03';
    const cards = ['// EXEC PROG', 'DATA', '* $$ SLI MEM=MEMBER01.A,S=(#CHAIN#)', 'MORE', '/*'];
    expect((await cardsOf(cards, { os, parameters: { CHAIN } })).slice(2, 4)).toEqual([
      marked('* $$ SLI MEM=MEMBER01.A,', 'C'),
      `${'* $$'.padEnd(15)}S=(${CHAIN})`,
    ]);
  });
});

describe('BS2000: layout takes a line for what the checker takes it for', () => {
  const os = 'bs2000';

  test('an apostrophe in a comment opens no string, so no blanks get into the real one', async () => {
    const TEXT = `A,${'B'.repeat(70)}`;
    const cards = await cardsOf([`/WRITE-TEXT "it's long" TEXT='#TEXT#'`], { os, parameters: { TEXT } });
    expect(cards).toEqual([
      marked('/WRITE-TEXT', '-'),
      `/    "it's long" TEXT='A,${'B'.repeat(46)}-`,
      `/${'B'.repeat(24)}'`,
    ]);
  });

  test.each(['REMARK', 'REM', 'remark'])('%s takes free text', async (remark) => {
    const cards = await cardsOf([`/${remark} it's #TEXT# THEEND`], { os, parameters: { TEXT: 'A'.repeat(58) } });
    expect(cards.map((card) => card.replace(/^\/\w+ /, '')).join(' ')).toBe(`it's ${'A'.repeat(58)} THEEND`);
    expect(cards.at(-1)).toBe('/REMARK THEEND');
  });
});

test('a card that JES2 takes for a statement, and JES3 for data, may not grow past column 71', async () => {
  const cards = ['//S EXEC PGM=X', "//I DD *,DLM='@@'", '//Y DD DSN=#D#,DISP=SHR,UNIT=SYSDA', '@@'];
  const { stderr } = await refusalOf(cards, { parameters: { D: 'ABCDEFGH.'.repeat(5).slice(0, 44) } });
  expect(stderr).toMatch(/error data-margin: .*JES2 reads up to 71/);
});

test('on VSE, a long comment on the card that ends the data moves behind it', async () => {
  const cards = await cardsOf(['// EXEC LIBR', 'LISTDIR', '/* #A# #A#'], {
    os: 'vse',
    parameters: { A: 'W'.repeat(45) },
  });
  expect(cards).toEqual(['// EXEC LIBR', 'LISTDIR', '/*', `* ${'W'.repeat(45)}`, `* ${'W'.repeat(45)}`]);
});

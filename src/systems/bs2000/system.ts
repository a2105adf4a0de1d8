import type { BaseStatement } from '../../model/statement.js';
import { EBCDIC_BLANK, lengthFault, plainText, type RecordFormat, type System } from '../../model/system.js';
import { memberLayout } from '../shared/layout/data.js';
import { findWritingCards, firstCards } from '../shared/writes.js';
import { checker, readStatements } from './check/index.js';
import { syntax } from './highlight.js';
import { dialect } from './import.js';
import { isComment, layOut, RECORD_LENGTH } from './layout.js';
import { starter } from './starter.js';

/** `:catid:$userid.name`. A user id alone is allowed too, since a library group may be one. */
function nameFault(whole: string): string | undefined {
  const [, catalogue = '', user = '', name = ''] =
    /^(:[A-Z0-9]{1,4}:)?(\$[A-Z0-9$#@]{0,8}(?:\.|$))?(.*)$/.exec(whole) ?? [];
  if (name === '' && user.length > 1 && !user.endsWith('.')) return undefined;
  const isName =
    /[A-Z]/.test(name) &&
    !name.startsWith('$') &&
    name.split('.').every((part) => /^[A-Z0-9$#@]([A-Z0-9$#@-]*[A-Z0-9$#@])?$/.test(part));
  if (!isName)
    return 'is no file name: parts of A-Z 0-9 $ # @ and inner hyphens, joined by dots, after an optional :catid: and $userid.';
  return (
    lengthFault(catalogue + user + name, 54) ??
    (name.length > 41 ? `has ${name.length} characters after the user id; the most is 41` : undefined)
  );
}

/** The newline of BS2000's code pages. Its FTP server and `bs2cp` start a new record of the SAM file at each. */
const NEWLINE = 0x15;

/** Records vary in length, and none is empty. */
const VARIABLE_RECORDS: RecordFormat = {
  make: (line) => Uint8Array.from([...(line.length > 0 ? line : [EBCDIC_BLANK]), NEWLINE]),
  split(file) {
    const lines: Uint8Array[] = [];
    for (let at = 0; at < file.length; ) {
      const end = file.includes(NEWLINE, at) ? file.indexOf(NEWLINE, at) : file.length;
      lines.push(file.subarray(at, end));
      at = end + 1;
    }
    return lines;
  },
};

const WRITES = /\b(TO-ELEMENT|TO-FILE|MODULE-LIBRARY)=|\b(SAVE-LLM|MODIFY-ELEMENT|DELETE-FILE|CREATE-FILE) /;

/** The statements under their full names, and remarks without their text. */
function readInFull(lines: readonly string[]): BaseStatement[] {
  return readStatements(lines).map((statement) => {
    const { command, operation, operands } = statement;
    return { ...statement, operation: command || operation, operands: command === 'REMARK' ? '' : operands };
  });
}

export const bs2000: System = {
  os: 'bs2000',
  title: 'BS2000',
  recordLength: RECORD_LENGTH,
  workLibraries: { load: 'JOBLIB', source: 'JOBLIB' },
  jobStarts: (lines) =>
    firstCards(
      readStatements(lines).filter(({ command }) => command === 'SET-LOGON-PARAMETERS' || command === 'LOGON'),
    ),
  writesAt: (lines) => findWritingCards(lines, readInFull(lines), WRITES),
  jobStart: /^\/(\.\S+ +| *)(SET-LOG|LOGON)/,
  writes: /\b(TO-ELEMENT|TO-FILE|MODULE-LIBRARY)=|\b(SAVE-LLM|MODIFY-ELEMENT|DELETE-FILE|CREATE-FILE) /,
  zaps: { kinds: ['load', 'object'] },
  jobFile: (job) => `E.${job}`,
  isControl: (member) => /^[PE]\./.test(member),
  isComment,
  // SDF reads quotes, & and ; even in a remark, and a hyphen at the end continues it.
  commentText: (text) =>
    plainText(text)
      .replace(/['"]|[- ]+$/g, '')
      .replaceAll('&', 'and')
      .replaceAll(';', ','),
  diskName: (group, delivered) => `${group}.${delivered}`,
  nameFault,
  records: VARIABLE_RECORDS,
  layOut,
  layOutMember: memberLayout(RECORD_LENGTH, isComment),
  checker,
  syntax,
  dialect,
  starter,
};

import { FIXED_RECORDS, lengthFault, plainText, type System } from '../../model/system.js';
import { memberLayout } from '../shared/layout/data.js';
import { findWritingCards, firstCards } from '../shared/writes.js';
import { checker, readStatements } from './check/index.js';
import { buildDeck } from './deck.js';
import { syntax } from './highlight.js';
import { dialect } from './import.js';
import { isComment, layOut } from './layout.js';
import { starter } from './starter.js';

function nameFault(name: string, isLibrary = false): string | undefined {
  if (!isLibrary)
    return /^[A-Z0-9$#@.%_-]+$/.test(name)
      ? lengthFault(name, 44)
      : 'is no file id: it has a character other than A-Z 0-9 $ # @ . -';
  if (/^[A-Z$#@][A-Z0-9$#@]{0,6}\.[A-Z0-9$#@]{1,8}$/.test(name)) return undefined;
  return 'is no sublibrary: a library of up to 7 characters, a dot, and up to 8 more';
}

/** A product's libraries are one sublibrary, named after it. Its sample jobs are a second, with a J. */
function sublibraryOf(delivered: string): string {
  return `${delivered.split('.')[0]}${delivered.endsWith('.LIBJ') ? 'J' : ''}`;
}

/** LIBDEF's target for the linkage editor, and the commands of LIBR and MSHP that change a sublibrary. */
const WRITES = /CATALOG=|\b(DELETE|PATCH|RESTORE) /;

export const vse: System = {
  os: 'vse',
  title: 'VSE/ESA',
  recordLength: 80,
  workLibraries: { load: 'USRLIB', source: 'USRLIB' },
  jobStarts: (lines) =>
    firstCards(readStatements(lines).filter(({ kind, operation }) => kind === 'jcl' && operation === 'JOB')),
  writesAt: (lines) => findWritingCards(lines, readStatements(lines), WRITES),
  jobStart: /^\/\/ +JOB /,
  writes: /CATALOG=|\b(DELETE|PATCH|RESTORE) /,
  zaps: { kinds: ['load', 'object'], linked: 'object' },
  jobFile: (job) => `${job}.jcl`,
  isControl: () => false,
  isComment,
  commentText: (text) => plainText(text).replace(/^ ?\$\$/, '$ $'),
  datasetFacts: { SUBLIB: sublibraryOf },
  diskName: (group, delivered, isLibrary) => `${group}.${isLibrary ? sublibraryOf(delivered) : delivered}`,
  nameFault,
  records: FIXED_RECORDS,
  layOut,
  layOutMember: memberLayout(80, isComment),
  deck: { format: 'libr', build: buildDeck },
  checker,
  syntax,
  dialect,
  starter,
};

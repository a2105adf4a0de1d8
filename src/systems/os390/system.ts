import { FIXED_RECORDS, lengthFault, plainText, type System } from '../../model/system.js';
import { checker } from './check/index.js';
import { buildDeck } from './deck.js';
import { layOut } from './layout.js';

/** A member or generation may follow the name, and a symbol such as `&SYSUID` is left to the host. */
function nameFault(whole: string): string | undefined {
  if (/^[\w$#@&.()+-]*&[\w$#@&.()+-]+$/.test(whole)) return undefined;
  const name = whole.replace(/\(([A-Z$#@][A-Z0-9$#@]{0,7}|[+-]?\d{1,3})\)$/, '');
  const odd = name.split('.').find((qualifier) => !/^[A-Z$#@][A-Z0-9$#@-]{0,7}$/.test(qualifier));
  if (odd === undefined) return lengthFault(name, 44);
  return `is no data set name: the qualifier ${odd || 'between two dots'} must be 1 to 8 of A-Z 0-9 $ # @ -, with no digit or hyphen first`;
}

export const os390: System = {
  os: 'os390',
  title: 'OS/390',
  recordLength: 80,
  workLibraries: { load: 'DSN-SMALOAD', source: 'DSN-SMASRCE' },
  jobStart: /^\/\/\S* +JOB( |$)/,
  writes: /^\/\/(\w+\.)?(SYSLMOD|SYSUT2|SYSPUNCH) |DISP=\(?(NEW|MOD)|DISP=\(\w*,DELETE/,
  zaps: { kinds: ['load'] },
  jobFile: (job) => `${job}.jcl`,
  isControl: () => false,
  isComment: (card) => card.startsWith('//*'),
  commentText: plainText,
  diskName: (group, delivered) => `${group}.${delivered}`,
  nameFault,
  records: FIXED_RECORDS,
  layOut,
  deck: { format: 'iebupdte', build: buildDeck },
  checker,
};

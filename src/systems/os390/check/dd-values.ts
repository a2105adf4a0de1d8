import { didYouMean } from '../../../model/diagnostics/nearest.js';
import { shown } from '../../shared/findings.js';
import { isList, isNumberIn, isQuoted, itemsOf, type Operand, unquote, wordSet } from '../../shared/operands.js';
import { delimiterText } from '../read/index.js';
import {
  asPositional,
  expectChoice,
  expectForm,
  expectItems,
  expectName,
  expectNumber,
  expectValue,
  isUnknown,
  reject,
  type StatementContext,
} from './context.js';
import { checkDatasetName } from './dataset-name.js';

const STATUSES = wordSet('NEW OLD SHR MOD');
const NORMAL_ENDS = wordSet('DELETE KEEP PASS CATLG UNCATLG');
const ABNORMAL_ENDS = wordSet('DELETE KEEP CATLG UNCATLG');

export function checkDisp(operand: Operand, context: StatementContext): void {
  const [status, normal, abnormal] = expectItems('disp', operand, 3, 'DISP', context);
  // SHARE is an old spelling that the host still takes.
  if (status?.value !== 'SHARE') expectChoice('disp', status, STATUSES, 'The status in DISP', context);
  expectChoice('disp', normal, NORMAL_ENDS, 'The normal disposition', context);
  expectChoice('disp', abnormal, ABNORMAL_ENDS, 'The disposition after an abend', context);
}

const RELEASE = wordSet('RLSE');
const CONTIGUITY = wordSet('CONTIG MXIG ALX');
const ROUNDING = wordSet('ROUND');
const LARGEST_QUANTITY = 16_777_215;

export function checkSpace(operand: Operand, context: StatementContext): void {
  const [unit, quantities, release, contiguity, rounding] = expectItems('space', operand, 5, 'SPACE', context);
  if (!unit) return;
  const units = /^(TRK|CYL|ABSTR|\d{1,5})$/;
  expectForm('space', unit, units, 'The unit of SPACE is TRK, CYL, ABSTR or a block length', context);
  if (/^\d{5}$/.test(unit.value)) expectNumber('space', unit, 65_535, 'A block length', context);
  // SymbolValues may stand for any number of subparameters, but not for a comma outside them.
  if (/^\((TRK|CYL)\(.*&|&.*\)[A-Z]/.test(operand.value)) {
    reject('space', operand, context, 'A comma is missing next to a parenthesis in SPACE.');
    return;
  }
  if ((!quantities || /^(\(\))?$/.test(quantities.value)) && !isUnknown(unit) && units.test(unit.value)) {
    reject('space', operand, context, 'SPACE needs a quantity after its unit.', 'For example, SPACE=(CYL,(10,5)).');
  }
  for (const quantity of quantities ? expectItems('space', asPositional(quantities), 3, 'The quantity', context) : []) {
    if (isUnknown(quantity) || isNumberIn(asPositional(quantity).value, 0, LARGEST_QUANTITY)) continue;
    const message = `A quantity in SPACE is a number up to ${LARGEST_QUANTITY}, not ${shown(asPositional(quantity).value)}.`;
    reject('space', asPositional(quantity), context, message);
  }
  if (unit.value.includes('&') || quantities?.value.startsWith('&')) return;
  expectChoice('space', release, RELEASE, 'The third subparameter of SPACE', context);
  expectChoice('space', contiguity, CONTIGUITY, 'The fourth subparameter of SPACE', context);
  expectChoice('space', rounding, ROUNDING, 'The fifth subparameter of SPACE', context);
}

const LABEL_TYPES = wordSet('SL SUL AL AUL NSL NL BLP LTM');
const PROTECTIONS = wordSet('PASSWORD NOPWREAD');
const DIRECTIONS = wordSet('IN OUT');
export const EXPIRY_DATE = /^(\d{1,4}|\d\d([0-2]\d\d|3[0-5]\d|36[0-6])|\d{4}\/([0-2]?\d?\d|3[0-5]\d|36[0-6]))$/;

export function checkLabel(operand: Operand, context: StatementContext): void {
  const items = expectItems('label', operand, 5, 'LABEL', context);
  const [file, type, protection, direction] = items.filter(({ keyword }) => keyword === undefined);
  expectNumber('label', file, 65_535, "The file's place on the tape", context);
  expectChoice('label', type, LABEL_TYPES, 'The label type', context);
  expectChoice('label', protection, PROTECTIONS, 'The third subparameter of LABEL', context);
  expectChoice('label', direction, DIRECTIONS, 'The fourth subparameter of LABEL', context);
  for (const item of items) {
    if (item.keyword === undefined || item.keyword.includes('&')) continue;
    const date = { ...item, keyword: undefined };
    if (item.keyword === 'EXPDT')
      expectForm('label', date, EXPIRY_DATE, 'EXPDT is yyddd or yyyy/ddd, with a day up to 366', context);
    else if (item.keyword === 'RETPD') expectForm('label', date, /^\d{1,5}$/, 'RETPD is a number of days', context);
    else rejectSubparameter('label', item, 'LABEL', ['EXPDT', 'RETPD'], context);
  }
}

const PRIVATE = wordSet('PRIVATE');
const RETAIN = wordSet('RETAIN');

export function checkVolume(operand: Operand, context: StatementContext): void {
  const items = expectItems('volume', operand, 5, 'VOLUME', context);
  const [use, retain, sequence, count] = items.filter(({ keyword }) => keyword === undefined);
  if (use && !isUnknown(use) && !PRIVATE.has(use.value)) {
    const message = `VOLUME starts with PRIVATE, SER= or REF=, not ${shown(use.value)}.`;
    reject('volume', use, context, message, 'A volume is named as VOL=SER=serial.');
    return;
  }
  expectChoice('volume', retain, RETAIN, 'The second subparameter of VOLUME', context);
  expectNumber('volume', sequence, 255, 'The volume sequence', context);
  expectNumber('volume', count, 255, 'The volume count', context);
  const [, second] = items.filter(({ keyword }) => keyword === 'SER' || keyword === 'REF');
  if (second) context.findings.atKeyword('volume', context.statement, second, 'VOLUME takes one SER or one REF.');
  for (const item of items) {
    if (item.keyword !== undefined && !expectValue(item, context)) continue;
    if (item.keyword === 'SER') for (const serial of itemsOf(item)) checkSerial(asPositional(serial), context);
    else if (item.keyword === 'REF') checkDatasetName(item, context);
    else if (item.keyword !== undefined && !item.keyword.includes('&')) {
      rejectSubparameter('volume', item, 'VOLUME', ['SER', 'REF'], context);
    }
  }
}

function checkSerial(serial: Operand, context: StatementContext): void {
  if (isUnknown(serial)) return;
  const { value } = serial;
  const { length } = unquote(value);
  if (length > 6) {
    reject('volume', serial, context, `The volume serial ${shown(value)} has ${length} characters; the limit is 6.`);
  } else if (!isQuoted(value) && !/^[A-Z0-9$#@£§-]+$/.test(value)) {
    reject('volume', serial, context, `A volume serial has capitals, digits, $ # @ and hyphens, unlike ${value}.`);
  }
}

export function checkUnit(operand: Operand, context: StatementContext): void {
  const items = itemsOf(operand);
  const [device, count, defer] = items.filter(({ keyword, value }) => keyword === undefined && value !== 'SMSHONOR');
  const name = /^(\/?[A-Z0-9$#@£§/-]{1,8}|'[^']{1,8}')$/;
  expectForm('value', device, name, 'UNIT names a device, a type or a group in up to 8 characters', context);
  // A symbol may bring the comma of a subparameter along.
  if (device?.value.includes('&') && count?.value === 'DEFER') return;
  expectForm('value', count, /^([0-5]?\d|P)$/, 'The unit count is a number up to 59, or P', context);
  expectForm('value', defer, /^DEFER$/, 'The third subparameter of UNIT is DEFER', context);
  for (const item of items) {
    if (item.keyword === 'SEP') checkSeparateFrom(item, context);
    else if (item.keyword !== undefined && !/^AFF$|&/.test(item.keyword)) {
      rejectSubparameter('value', item, 'UNIT', ['AFF', 'SEP'], context);
    }
  }
}

export function checkSeparateFrom(operand: Operand, context: StatementContext): void {
  for (const item of itemsOf(operand)) expectName(item, 'DD name', context);
}

export function checkSysout(operand: Operand, context: StatementContext): void {
  const [outputClass, writer, form] = expectItems('value', operand, 3, 'SYSOUT', context);
  expectForm(
    'value',
    outputClass,
    /^([A-Z0-9*$]|'[A-Z0-9*$]')$/,
    'A SYSOUT class is one letter or digit, or *',
    context,
  );
  expectForm('value', writer, /^[A-Z0-9$#@£§]{1,8}$/, 'A writer has a name of up to 8 characters', context);
  expectForm('value', form, /^([^']{1,4}|'.{1,4}')$/, 'A form has a name of up to 4 characters', context);
}

export function checkDelimiter(operand: Operand, context: StatementContext): void {
  const { statement, findings } = context;
  const { length } = delimiterText(operand.value);
  if (!statement.data && statement.operation === 'DD' && !statement.operands.startsWith('&')) {
    findings.atKeyword('delimiter', statement, operand, 'DLM needs DD * or DD DATA.', { unsure: true });
  } else if (length !== 2 && !/&[A-Z]/.test(operand.value)) {
    const isLong = length > 2 && length <= 18;
    findings.atValue('delimiter', statement, operand, `A delimiter has 2 characters, not ${length}.`, {
      hint: isLong ? 'If your JES2 takes longer ones, set the rule `delimiter` to warning.' : undefined,
    });
  }
}

export function checkPath(operand: Operand, context: StatementContext): void {
  if (isUnknown(operand) || isList(operand.value)) return;
  const path = unquote(operand.value);
  if (path.length > 255) reject('value', operand, context, `PATH has ${path.length} characters; the limit is 255.`);
  else if (!isQuoted(operand.value) && /[a-z]/.test(path)) {
    reject('value', operand, context, 'A path with lower-case letters must stand in apostrophes.');
  }
}

export function rejectSubparameter(
  code: 'label' | 'volume' | 'value' | 'keyword',
  item: Operand,
  parent: string,
  known: Iterable<string>,
  { statement, findings }: StatementContext,
): void {
  const keyword = item.keyword ?? '';
  findings.atKeyword(code, statement, item, `${parent} has no subparameter ${shown(keyword)}.`, {
    hint: () => didYouMean(keyword, known),
  });
}

import { type Findings, shown } from '../../shared/findings.js';
import { correctTypo } from '../../shared/names.js';
import { closingOf, type Operand, splitOperands, withoutStrings, wordSet } from '../../shared/operands.js';
import { operationSpan, spanOf } from '../../shared/statement.js';
import { abbreviates, PROGRAM_STATEMENTS, SDF_COMMANDS } from '../read/commands.js';
import type { SdfStatement } from '../read/statement.js';
import { elementNameProblem, fileNameProblem } from './file-name.js';
import { checkValue } from './values.js';

const FILE_KEYWORDS = wordSet(
  'FILE-NAME FROM-FILE TO-FILE TO NEW-NAME LIBRARY LIB MACRO-LIBRARY MODULE-LIBRARY JV-NAME JV-CONTENTS MONJV',
);
const LINK_KEYWORDS = wordSet('LINK-NAME LINK');
const ELEMENT_KEYWORDS = wordSet('ELEMENT ELEM ELEMENT-OR-SYMBOL');
/** ISP commands whose first operand is a file. */
const ISP_FILE_COMMANDS = wordSet('CALL DO ENTER FILE CATALOG COPY ERASE EXECUTE LOAD');
/** These take a partly qualified name or a pattern. */
const SELECTING = /^(DELETE-|SHOW-|ERASE|COPY|IMPORT-)/;
const NEED_AN_OPERAND =
  wordSet(`ADD-FILE-LINK ASSIGN-SYSDTA ASSIGN-SYSLST CALL-PROCEDURE COPY-FILE CREATE-FILE CREATE-JV ENTER-JOB
  ENTER-PROCEDURE GOTO MODIFY-JV SKIP-COMMANDS START-PROGRAM CALL DO ENTER SKIP`);
/** Their second operand, too, is usually given without its keyword. */
const TWO_POSITIONALS = wordSet('ADD-FILE-LINK SET-FILE-LINK SET-JV-LINK COPY-FILE');
/** Their values are expressions, with rules of their own. */
const OPAQUE = /^(CON[DITON]*|INI[TAL]*(-V[ALUE]*)?|ERROR)$/;
/** Older names of a command's first operand. */
const SYNONYMS = wordSet('TO-FILE NAME JV');
const DEEPEST_STRUCTURE = 8;

/** The operands inside `*KEYWORD(...)`, `name(...)` or `(...)`. */
export function structureOf({ value, valueStart }: Operand): Operand[] {
  const open = withoutStrings(value).indexOf('(');
  const close = open < 0 ? -1 : closingOf(value, open);
  return close < 0 ? [] : splitOperands(value.slice(open + 1, close), valueStart + open + 1);
}

/** The operand with this keyword or an abbreviation of it, or else the positional one at its place. */
export function findOperand(operands: readonly Operand[], keyword: string, position: number): Operand | undefined {
  const named = operands.find((operand) => operand.keyword && abbreviates(operand.keyword.toUpperCase(), keyword));
  const placed = operands[position];
  return named ?? (placed?.keyword === undefined ? placed : undefined);
}

export function checkOperands(statement: SdfStatement, findings: Findings): void {
  const { command, kind } = statement;
  const operands = splitOperands(statement.operands);
  const [first] = operands;
  if (!first && NEED_AN_OPERAND.has(command))
    findings.add('missing-operand', operationSpan(statement), `${command} has no operands.`);
  if (!first) return;
  const last = operands.at(-1) ?? first;
  const known = (kind === 'statement' ? PROGRAM_STATEMENTS : SDF_COMMANDS).get(command);
  const isIsp = ISP_FILE_COMMANDS.has(command);
  const gap = operands.find(
    (each, index) => each !== last && each.keyword === undefined && each.value === '' && operands[index - 1]?.keyword,
  );
  if (known && gap)
    findings.atValue('missing-operand', statement, gap, 'This comma has no operand before it.', { unsure: true });
  if ((known || isIsp) && last.keyword === undefined && last.value === '') {
    findings.add(
      'dangling-comma',
      spanOf(statement, statement.operands.length - 1),
      'The operands end in a comma, but no continuation follows.',
      {
        hint: 'Remove the comma, or put a hyphen in column 72.',
        // It may hold the place of a positional operand, but none follows a keyword.
        unsure: operands.at(-2)?.keyword === undefined,
      },
    );
  }
  if (!known) {
    for (const operand of command === 'SETSW' || command === 'SYSFILE' ? operands : []) {
      checkValue(operand.keyword ?? '', operand, statement, findings);
      if (/^SYS(DTA|IPT|LST|OPT|OUT)$/.test(operand.keyword ?? ''))
        checkName('FILE-NAME', operand, statement, findings);
    }
    if (!isIsp) return;
    if (first.keyword === undefined) checkName('FILE-NAME', first, statement, findings);
    for (const operand of operands) if (operand.keyword === 'LINK') checkName('LINK', operand, statement, findings);
    return;
  }
  const named = operands.map((operand, index) => {
    if (operand.keyword === undefined) return index < (TWO_POSITIONALS.has(command) ? 2 : 1) ? known[index] : undefined;
    return checkKeyword(operand, known, statement, findings);
  });
  checkLevel(operands, named, 0, statement, findings);
  const [needed = ''] = known;
  // A keyword that the list lacks may be another name for it, and a parameter may bring it along.
  const isClear =
    named.every((name) => name !== undefined && known.includes(name)) && !/&|=[^,]*=/.test(statement.operands);
  if (NEED_AN_OPERAND.has(command) && isClear && !named.some((name) => name === needed || SYNONYMS.has(name ?? ''))) {
    findings.add('missing-operand', operationSpan(statement), `${command} needs ${needed}.`);
  }
}

/** Gives the keyword in full. The lists are not complete, so only a near miss is reported. */
function checkKeyword(operand: Operand, known: readonly string[], statement: SdfStatement, findings: Findings): string {
  const keyword = operand.keyword?.toUpperCase() ?? '';
  const full = known.includes(keyword) ? keyword : known.find((each) => abbreviates(keyword, each));
  const meant = full === undefined && correctTypo(keyword, known);
  if (meant) {
    findings.atKeyword('keyword', statement, operand, `${statement.command} has no keyword ${shown(keyword)}.`, {
      hint: `Did you mean ${meant}?`,
      // So few letters may be short for a keyword that the list lacks.
      unsure: keyword.length <= 3,
    });
  }
  return full ?? keyword;
}

function checkLevel(
  operands: readonly Operand[],
  keywords: readonly (string | undefined)[],
  depth: number,
  statement: SdfStatement,
  findings: Findings,
): void {
  const seen = new Set<string>();
  for (const [index, operand] of operands.entries()) {
    const written = operand.keyword?.toUpperCase();
    const keyword = keywords[index] ?? '';
    if (!checkSeparation(operand, keyword, statement, findings)) continue;
    if (written !== undefined) {
      if (seen.has(written))
        findings.atKeyword('duplicate-keyword', statement, operand, `${shown(written)} is coded twice.`, {
          unsure: true,
        });
      seen.add(written);
      if (operand.value === '' && !written.startsWith('&')) {
        const isNeeded = isName(keyword) || keyword === 'TO-LABEL';
        findings.atValue(
          isNeeded ? 'missing-operand' : 'empty-operand',
          statement,
          operand,
          `${shown(written)} has no value.`,
        );
      }
    }
    checkName(keyword, operand, statement, findings);
    checkValue(keyword, operand, statement, findings);
    if (depth >= DEEPEST_STRUCTURE || OPAQUE.test(keyword) || !operand.value.includes('(')) continue;
    const inner = structureOf(operand);
    if (keyword.includes('-') && abbreviates(keyword, 'PROCEDURE-PARAMETERS')) {
      // The procedure gives these their names and meanings.
      for (const parameter of inner) checkSeparation(parameter, '', statement, findings);
      continue;
    }
    checkLevel(
      inner,
      inner.map((each) => each.keyword?.toUpperCase()),
      depth + 1,
      statement,
      findings,
    );
  }
}

/** Finds where an operand has run into the next, and tells whether it stands alone. */
function checkSeparation(operand: Operand, keyword: string, statement: SdfStatement, findings: Findings): boolean {
  if (!operand.value.includes('=') && !operand.keyword?.includes(' ')) return true;
  const syntax = withoutStrings(operand.value);
  const open = syntax.indexOf('(');
  const close = open < 0 ? -1 : closingOf(syntax, open);
  const outer = close < 0 ? syntax : syntax.slice(0, open + 1).padEnd(close, '_') + syntax.slice(close);
  const match = /(?<=[\s)'])[A-Z][A-Z0-9-]*\s*=/i.exec(outer);
  const blank = /(?<=\s)\S/.exec(operand.keyword ?? '');
  if (OPAQUE.test(keyword) && !match && !blank) return true;
  if (match || blank) {
    const start = blank ? operand.start + blank.index : operand.valueStart + (match?.index ?? 0);
    const word = /^[^=]*/.exec(statement.operands.slice(start, operand.end))?.[0] ?? '';
    findings.add(
      'missing-comma',
      spanOf(statement, start, start + word.length),
      `A comma is missing before ${shown(word)}.`,
    );
    return false;
  }
  if (operand.keyword === undefined || !outer.includes('=')) return true;
  findings.atValue(
    'missing-comma',
    statement,
    operand,
    `The value of ${shown(operand.keyword)} runs into the next keyword.`,
    { unsure: !isName(keyword) && !operand.value.startsWith('*') },
  );
  return false;
}

function isName(keyword: string): boolean {
  return FILE_KEYWORDS.has(keyword) || LINK_KEYWORDS.has(keyword) || ELEMENT_KEYWORDS.has(keyword);
}

function checkName(keyword: string, operand: Operand, statement: SdfStatement, findings: Findings): void {
  if (!isName(keyword)) return;
  // What follows a name in parentheses is a generation, a version or an element.
  const name = operand.value.replace(/\s*\(.*/s, '');
  if (name === '' || /^[*']|^[CX]'/.test(name) || operand.value.includes('&')) return;
  const span = spanOf(statement, operand.valueStart, operand.valueStart + name.length);
  if (FILE_KEYWORDS.has(keyword)) {
    const isPattern =
      /[*/<]|[.:]$|^[#@]$|^-/.test(name) && (SELECTING.test(statement.command) || statement.kind === 'statement');
    const problem = isPattern ? undefined : fileNameProblem(name);
    if (problem) findings.add('dataset-name', span, problem);
  } else if (LINK_KEYWORDS.has(keyword) && name.length > 8) {
    findings.add('name', span, `The link name ${shown(name)} has ${name.length} characters; the limit is 8.`);
  } else if (ELEMENT_KEYWORDS.has(keyword)) {
    const problem = elementNameProblem(name);
    if (problem) findings.add('member-name', span, problem);
  }
}

import type { RuleTable } from './findings.js';

/** Rules that several systems have. A code means one thing everywhere, so that a site switches it in one place. */
const SHARED_RULES = {
  'card-length': ['warning', 'A card is longer than 80 columns.'],
  'past-column-71': ['error', 'Operands run past column 71.'],
  'column-72': ['error', 'Column 72 announces a continuation that does not come.'],
  'missing-comma': ['error', 'Two operands have no comma between them.'],
  'dangling-comma': ['error', 'Operands end in a comma, but no continuation follows.'],
  continuation: ['error', 'A continuation is missing, or resumes in the wrong column.'],
  'lost-operand': ['warning', 'An operand or statement stands where it is read as a comment.'],
  quote: ['error', 'A string has no closing apostrophe.'],
  parenthesis: ['error', 'A parenthesis has no partner.'],
  name: ['error', 'The name of a job, statement, label, program, procedure or symbol is not valid.'],
  operation: ['error', 'The operation is missing or unknown.'],
  keyword: ['error', 'The statement has no such keyword.'],
  'duplicate-keyword': ['error', 'A keyword is coded twice.'],
  positional: ['error', 'A positional operand is unknown or out of place.'],
  'missing-operand': ['error', 'An operand that the statement needs is missing.'],
  'empty-operand': ['warning', 'A keyword has no value, and overrides nothing.'],
  value: ['error', 'An operand does not take this value.'],
  volume: ['error', 'VOLUME or a volume serial is not valid.'],
  'dataset-name': ['error', 'The name of a data set or file is not valid.'],
  'member-name': ['error', 'A member name, element name or generation number is not valid.'],
  'parm-length': ['error', 'PARM is longer than 100 characters.'],
  'data-end': ['warning', 'In-stream data does not end where it seems meant to.'],
  'stray-data': ['warning', 'A card is neither a statement nor part of in-stream data.'],
  misplaced: ['error', 'A statement cannot stand here.'],
  'job-end': ['error', 'A job or procedure lacks its closing statement, or that statement closes nothing.'],
  'if-syntax': ['error', 'A condition is not valid, or its IF has no THEN.'],
  'if-nesting': ['error', 'IF, ELSE and ENDIF, or other blocks, do not pair or nest too deep.'],
  'jump-target': ['error', 'A jump names a label that it cannot reach.'],
  'proc-call': ['error', 'A call does not match the procedure that it calls.'],
} as const satisfies RuleTable<string>;

type Shared = typeof SHARED_RULES;

export function sharedRules<Code extends keyof Shared>(...codes: Code[]): Pick<Shared, Code> {
  return Object.fromEntries(codes.map((code) => [code, SHARED_RULES[code]])) as Pick<Shared, Code>;
}

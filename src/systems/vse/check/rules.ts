import type { Findings, RuleTable } from '../../shared/findings.js';
import { sharedRules } from '../../shared/shared-rules.js';

export const VSE_RULES = {
  ...sharedRules(
    'card-length',
    'past-column-71',
    'column-72',
    'missing-comma',
    'dangling-comma',
    'continuation',
    'lost-operand',
    'quote',
    'parenthesis',
    'name',
    'operation',
    'keyword',
    'duplicate-keyword',
    'positional',
    'missing-operand',
    'value',
    'volume',
    'dataset-name',
    'member-name',
    'parm-length',
    'data-end',
    'stray-data',
    'misplaced',
    'job-end',
    'if-syntax',
    'jump-target',
  ),
  'logical-unit': ['error', 'A logical unit is not valid.'],
  sublibrary: ['error', 'The name of a sublibrary is not valid.'],
  'member-end': ['error', 'A member for LIBR has no end, or holds a card that ends it or the job too soon.'],
} as const satisfies RuleTable<string>;

export type Code = keyof typeof VSE_RULES;
export type Report = Findings<Code>;

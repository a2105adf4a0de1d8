import type { Findings, RuleTable } from '../../shared/findings.js';
import { sharedRules } from '../../shared/shared-rules.js';

export const BS2000_RULES = {
  ...sharedRules(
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
    'missing-operand',
    'empty-operand',
    'value',
    'data-end',
    'dataset-name',
    'member-name',
    'stray-data',
    'misplaced',
    'job-end',
    'if-nesting',
    'jump-target',
    'proc-call',
  ),
  'past-column-72': ['error', 'A command runs past column 72.'],
  'job-start': ['error', 'An ENTER file or a procedure does not start as it must.'],
  'duplicate-label': ['warning', 'Two commands have one label.'],
  'procedure-parameter': [
    'warning',
    'A procedure uses a parameter that it does not declare, or where it is not replaced.',
  ],
} as const satisfies RuleTable<string>;

export type Code = keyof typeof BS2000_RULES;
export type Report = Findings<Code>;

import { ADOPTION_CODES } from './adoption.js';
import { ENGINE_CODES } from './engine.js';
import { REPORT_CODES } from './report.js';
import type { RuleCode } from './rules.js';

/** Every code but those of the checker's rules, with what it means. */
export const CODES = { ...ENGINE_CODES, ...ADOPTION_CODES, ...REPORT_CODES };

/** The code of a diagnostic. */
export type Code = keyof typeof CODES | RuleCode;

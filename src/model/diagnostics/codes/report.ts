/** Codes of `report` and `explain`. */
export const REPORT_CODES = {
  'incomplete-report': 'The input has errors, so a report may lack what depends on them.',
  'secret-unset': 'A secret is not set, so a report was made with a stand-in for it.',
  'stale-job': 'A job on disk is not what generating now would give.',
  'unknown-line': 'A job has no such line, or its lines cannot be counted while it has errors.',
} as const;

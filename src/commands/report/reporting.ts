import { REPORT_CODES } from '../../model/diagnostics/codes/report.js';
import type { Result } from '../../model/diagnostics/reporter.js';
import type { Workspace } from '../../stages/load/workspace.js';
import type { Variables } from '../../stages/resolve/variables.js';
import { inWorkspace, type WorkspaceOptions } from '../in-workspace.js';

export interface EnvironmentOptions extends WorkspaceOptions {
  environment: string;
  /** Where secrets come from. Default: `process.env`. */
  variables?: Variables | undefined;
}

/** What every report has. */
export interface Report {
  /** False if the input has errors. The report then lacks whatever depends on them. */
  complete: boolean;
}

/** The other warnings are about the jobs, and belong to `plan`. */
const SHOWN_WARNINGS = new Set([...Object.keys(REPORT_CODES), 'ledger-conflict', 'file-encoding', 'empty-file']);

/**
 * Makes a report from as much as can be read. People turn to one just when something is wrong, so it is given beside
 * the errors, and says that it is incomplete.
 */
export function reporting<T extends object>(
  options: WorkspaceOptions,
  work: (workspace: Workspace) => T | undefined,
): Result<T & Report> {
  let value: T | undefined;
  const result = inWorkspace(options, (workspace) => {
    value = work(workspace);
    return value;
  });
  const diagnostics = result.diagnostics.filter(
    ({ severity, code }) => severity === 'error' || SHOWN_WARNINGS.has(code),
  );
  if (!value) return { ok: false, diagnostics };
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) {
    const { file, line, column } = error;
    const message = 'The errors above stop jobs from being generated. This report lacks whatever depends on them.';
    diagnostics.push({ file, line, column, severity: 'warning', code: 'incomplete-report', message });
  }
  const report = { ...value, complete: !error };
  return error ? { ok: false, value: report, diagnostics } : { ok: true, value: report, diagnostics };
}

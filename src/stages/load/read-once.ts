import type { Reporter } from '../../model/diagnostics/reporter.js';

/** All that reading a file needs of a reporter. */
export type ReadReporter = Pick<Reporter, 'error' | 'warning'>;

/** Gives what was read, and reports what was wrong with it. */
export type Reading<T> = (reporter?: ReadReporter) => T;

/**
 * Reads at the first call only, but gives the diagnostics to every caller that passes a reporter. So a file can be read
 * ahead without one, and its errors appear only if it is used.
 */
export function readOnce<T>(read: (reporter: ReadReporter) => T): Reading<T> {
  const reports: ((reporter: ReadReporter) => void)[] = [];
  const recorder: ReadReporter = {
    error: (...report) => void reports.push((reporter) => reporter.error(...report)),
    warning: (...report) => void reports.push((reporter) => reporter.warning(...report)),
  };
  let result: { value: T } | undefined;
  return (reporter) => {
    result ??= { value: read(recorder) };
    if (reporter) for (const report of reports) report(reporter);
    return result.value;
  };
}

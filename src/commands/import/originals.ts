import { basename, resolve } from 'node:path';
import type { CodePage } from '../../model/code-pages.js';
import { fileOrigin, originAt, type Source } from '../../model/diagnostics/origin.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import type { Original } from '../../model/dialect.js';
import { linesOf, readSource } from '../../stages/load/read-source.js';
import { isDeck, unloadDeck } from '../../systems/os390/import-deck.js';
import { detectOs, looksLikeJob } from '../lint/detect.js';
import { findJobs, hasJobName } from '../lint/find-jobs.js';

export interface Inputs {
  /** Files, folders and globs, in the order in which the jobs run. */
  files: readonly string[];
  /** The folder from which they count. Default: the current one. */
  cwd?: string | undefined;
  /** Take the members out of a job that loads a deck with IEBUPDTE, in place of the job. */
  members?: boolean | undefined;
}

/** The jobs in some files, in their order. A file that is named twice counts once. */
export function readOriginals(inputs: Inputs, ebcdic: CodePage | undefined, reporter: Reporter): Original[] {
  const { files, cwd = process.cwd(), members = false } = inputs;
  const sources = new Map<string, Source>();
  for (const argument of files) {
    const errorsBefore = reporter.errors;
    const found = findJobs(argument, cwd, reporter).flatMap(({ path, named }) => {
      const own = new Reporter();
      const source = readSource(path, own, { ebcdic });
      // The lenient reading loses bytes. It only tells whether a file that was refused is a job, and so must be reported.
      const text = (source ?? readSource(path, new Reporter(), { ebcdic, binaryData: true }))?.text ?? '';
      const isMeant = named || hasJobName(path) || looksLikeJob(text) || isDeck(linesOf(text));
      // Control characters are text in a file that is UTF-8, and otherwise bytes that no skeleton can hold.
      const binary = own.diagnostics.length > 0 ? text.search(/[^\P{Cc}\t\n\f]/u) : -1;
      if (source && binary >= 0) {
        const hint = 'Put that data into a data set, and let the job read it from there.';
        own.error(
          'import-refused',
          'The job holds binary data, whose bytes would change in a skeleton.',
          { source, offset: binary },
          { hint },
        );
      }
      return (isMeant && reporter.take(own.result(source))) || [];
    });
    if (found.length === 0 && reporter.errors === errorsBefore) {
      reporter.error('file-unreadable', 'No job was found here.', fileOrigin(resolve(cwd, argument)), {
        hint: 'In folders and globs, files that hold no job control are skipped.',
      });
    }
    for (const source of found) if (!sources.has(source.path)) sources.set(source.path, source);
  }
  return [...sources.values()].flatMap((source) => {
    const lines = linesOf(source.text);
    if (isDeck(lines) || (members && detectOs(source.text) === 'os390')) return unloadDeck(source, lines, reporter);
    if (!members) return [{ source, file: basename(source.path), offset: 0, lines }];
    return (
      reporter.error('import-refused', 'This is no IEBUPDTE deck, nor a job that loads one.', originAt(source, 1)) ?? []
    );
  });
}

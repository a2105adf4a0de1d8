import { join } from 'node:path';
import { type CodePage, charactersOf } from '../../model/code-pages.js';
import { fileOrigin, type Origin, originAt } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { ManifestJob } from '../../model/manifest.js';
import { linesOf } from '../../stages/load/read-source.js';
import { isIntact, type Jobs } from '../../stages/write/jobs.js';
import { SYSTEMS } from '../../systems/index.js';

/** An EXEC statement of a job, and the step of the table that it belongs to. */
export interface Exec {
  name: string;
  /** Undefined in the job's frame. */
  step: string | undefined;
  maxRc: number;
  origin: Origin;
}

/** A generated job, ready to be sent. */
export interface ReadyJob extends ManifestJob {
  /** The name on its JOB statement. */
  jobName: string;
  text: string;
  sha256: string;
  hasSecrets: boolean;
  execs: Exec[];
  origin: Origin;
}

/** z/OSMF converts a job to this page unless it is told another. */
const HOST_PAGE = 'IBM-1047';

/** The jobs of a folder. One that is not wanted, since it has passed, need not be fit to send. */
export function readyJobs(
  { manifest, files }: Jobs,
  folder: string,
  page: CodePage | undefined,
  isWanted: (job: string) => boolean,
  reporter: Reporter,
): ReadyJob[] {
  const characters = new Set(charactersOf(page ?? HOST_PAGE));
  return manifest.jobs.map((job) => {
    const path = join(folder, job.file);
    const { sha256 = '', secretLines = [] } = manifest.files.find(({ name }) => name === job.file) ?? {};
    const content = Buffer.from(files.find(({ name }) => name === job.file)?.content ?? []);
    const text = content.toString().replaceAll('\r\n', '\n');
    const lines = linesOf(text);
    // Messages show cards, so those with a secret are blank in what they show.
    const source = {
      path,
      name: job.file,
      text: lines.map((line, index) => (secretLines.includes(index + 1) ? '' : line)).join('\n'),
    };
    const statements = SYSTEMS[manifest.os].syntax.readStatements(lines);
    const cards = statements.filter(({ operation }) => operation === 'JOB');
    const lowest = Math.min(...job.steps.map(({ maxRc }) => maxRc));
    const execs: Exec[] = [];
    let inProcedure = false;
    let skipped = false;
    for (const { kind, operation, name, first } of statements) {
      // The host skips all cards from a null statement to the next JOB statement.
      if (kind === 'null' || operation === 'JOB') skipped = kind === 'null';
      if (operation === 'PROC' || operation === 'PEND') inProcedure = operation === 'PROC';
      if (operation !== 'EXEC' || inProcedure || skipped) continue;
      const step = job.steps.find(({ firstLine, lastLine }) => firstLine <= first && first <= lastLine);
      execs.push({ name, step: step?.step, maxRc: step?.maxRc ?? lowest, origin: originAt(source, first) });
    }
    const origin = fileOrigin(path);
    const byHand = `Run it by hand, then add --done ${job.name}.`;
    const refuse = (message: string, hint: string): void => reporter.error('submit-refused', message, origin, { hint });
    const odd = lines.findIndex((line) => [...line].some((character) => !characters.has(character)));
    if (!isWanted(job.name))
      return { ...job, jobName: cards[0]?.name ?? job.name, text, sha256, hasSecrets: true, execs, origin };
    if (!isIntact(content, sha256)) {
      refuse(
        `${job.name} has been edited, so it is not what the ledger would record.`,
        `Make the change in a skeleton and generate again. Or: ${byHand}`,
      );
    } else if (cards.length === 0 || !text.startsWith('/')) {
      refuse(`${job.name} does not start with a JOB statement.`, `Give it a job card. Or: ${byHand}`);
    } else if (cards.length > 1) {
      refuse(
        `${job.name} holds ${cards.length} jobs, and z/OSMF tells of one.`,
        `Make each a job of the table. Or: ${byHand}`,
      );
    } else if (odd >= 0) {
      reporter.error('unencodable', `${page ?? HOST_PAGE} lacks a character of this card.`, originAt(source, odd + 1), {
        hint: "Replace it, or name the host's code page with --job-encoding.",
      });
    }
    return { ...job, jobName: cards[0]?.name ?? '', text, sha256, hasSecrets: secretLines.length > 0, execs, origin };
  });
}

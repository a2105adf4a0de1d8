import { type Card, type Trail, valuesIn } from '../../model/card.js';
import { lineAt } from '../../model/diagnostics/origin.js';
import type { Result } from '../../model/diagnostics/reporter.js';
import type { OutputFile } from '../../stages/expand/job-files.js';
import type { ExpandedStep } from '../../stages/expand/step.js';
import type { Run } from '../../stages/pipeline.js';
import type { Resolver } from '../../stages/resolve/resolver.js';
import { type FileLine, fileLineOf } from '../report/file-line.js';
import { type Report, reporting } from '../report/reporting.js';
import { secretsOf } from '../report/secrets.js';
import { trace, traceAll, type ValueTrace } from '../report/trace.js';
import { type DiskState, type LineOptions, locateLine } from './locate.js';
import { plannedVerdict, type StepVerdict } from './verdict.js';

/** An include or a block that a line came through. */
export interface TrailEntry extends FileLine {
  kind: Trail['kind'];
  /** The skeleton's name, or the condition or list as it is written. */
  text: string;
  /** Whether the condition held, or which turn of the loop it was, from 1. */
  outcome: boolean | number | null;
  values: ValueTrace[];
}

export interface ExplainedValue extends ValueTrace {
  /** Its first column on this card, from 1, and how many it takes there. It may run on in the next card. */
  column: number;
  length: number;
}

export interface LineExplanation extends Report {
  environment: string;
  file: string;
  /** The line that was asked for, and the same in the job as the tables give it now. */
  line: number;
  generatedLine: number;
  /** With asterisks for secrets. */
  text: string;
  disk: DiskState;
  /** How the job was generated, where that is not as a plain `generate` would now: `--restart I060.0020`. */
  generatedWith: string[];
  /** None for a job's frame; several where equal steps became one, or share a member. */
  steps: StepVerdict[];
  skeleton: FileLine & { text: string };
  /** Outermost first. */
  trail: TrailEntry[];
  values: ExplainedValue[];
}

/** Where one line of a generated job came from. */
export function explainLine(options: LineOptions): Result<LineExplanation> {
  return reporting(options, (workspace) => {
    const located = locateLine(options, workspace);
    const card = located?.file.cards[located.line - 1];
    if (!located || !card) return undefined;
    const { run, file, line, disk } = located;
    const { resolver, generatedWith } = run;
    const secrets = secretsOf(resolver);
    return {
      environment: resolver.setup.environment.name,
      file: file.name,
      line: options.line,
      generatedLine: line,
      text: secrets.maskCard(card),
      disk,
      generatedWith,
      steps: stepsBehind(card, file, run).map((step) => plannedVerdict(step, resolver)),
      skeleton: { ...fileLineOf(card.origin), text: secrets.mask(lineAt(card.origin).trimEnd()) },
      trail: trailOf(card.trail, resolver),
      values: valuesIn(card).map(({ start, end, value }) => ({
        ...trace(value, resolver),
        column: start + 1,
        length: end - start,
      })),
    };
  });
}

function stepsBehind(card: Card, { job, name }: OutputFile, { jobs }: Run): ExpandedStep[] {
  if (job) return [...job.steps, ...job.merged].filter(({ step }) => step.step === card.step);
  return jobs.flatMap(({ steps }) => steps).filter(({ members }) => members.some((member) => member.name === name));
}

function trailOf(trail: Trail | undefined, resolver: Resolver): TrailEntry[] {
  if (!trail) return [];
  const { kind, text, outcome = null, origin, outer, reads = [] } = trail;
  const values = traceAll(reads, resolver);
  const entry = { kind, text: secretsOf(resolver).mask(text), outcome, ...fileLineOf(origin), values };
  return [...trailOf(outer, resolver), entry];
}

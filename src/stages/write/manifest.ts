import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import { effectsSchema, FORMAT } from '../../model/ledger/format.js';
import { digest } from '../../model/ledger/state.js';
import { LIMITS } from '../../model/limits.js';
import { OS_NAMES } from '../../model/os.js';
import { readSource } from '../load/read-source.js';
import type { ManualStep } from '../plan/choice.js';

export const MANIFEST_FILE = 'manifest.json';

const step = z.object({
  step: z.string(),
  function: z.string(),
  product: z.string(),
  description: z.string(),
  /** The highest return code that counts as success. */
  maxRc: z.int(),
  /** The step's cards in the job's file, counted from 1. */
  firstLine: z.int(),
  lastLine: z.int(),
});

/** A name that cannot lead out of the folder. */
const fileName = z.string().check(z.regex(/^[\w$#@][\w$#@.-]*$/));

const job = z.object({
  name: z.string(),
  file: fileName,
  description: z.string(),
  /** The job is meant to stay up, as a database nucleus does. */
  keepsRunning: z.boolean(),
  steps: z.array(step),
});

const manual: z.ZodMiniType<ManualStep> = z.object({
  job: z.string(),
  step: z.string(),
  product: z.string(),
  description: z.string(),
  text: z.string(),
  before: z.nullable(z.string()),
});

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  id: z.string(),
  environment: z.string(),
  os: z.enum(OS_NAMES),
  /** Only some of the planned jobs were written, so it cannot be committed. */
  partial: z.boolean(),
  /** The step from which on the jobs were written again; null if they are whole. */
  restart: z.nullable(z.string()),
  /** The EBCDIC code page of the files; null for text. */
  encoding: z.nullable(z.string()),
  files: z.array(z.object({ name: fileName, sha256: z.string(), secretLines: z.array(z.int()) })),
  jobs: z.array(job),
  manual: z.array(manual),
  /** The state of the ledger that the jobs were made for. */
  basis: z.string(),
  effects: effectsSchema,
});

export type Manifest = z.infer<typeof manifestSchema>;
export type ManifestJob = z.infer<typeof job>;
export type ManifestStep = z.infer<typeof step>;

/** The id names what the jobs do, and shows whether that has been edited. */
export function withId(manifest: Manifest): Manifest {
  const { environment, os, partial, basis, effects } = manifest;
  return { ...manifest, id: digest([environment, os, partial, basis, effects]) };
}

export function sha256(content: Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export function readManifest(folder: string, reporter: Reporter): Manifest | undefined {
  const json = readAs(manifestSchema, folder, reporter);
  return !json || withId(json).id === json.id
    ? json
    : refuse(folder, 'The manifest was changed after it was written.', reporter);
}

/** The files that a folder's manifest lists. That is all that writing needs, and far less to check. */
export function readFileList(folder: string): Manifest['files'] | undefined {
  return readAs(z.pick(manifestSchema, { format: true, files: true }), folder, new Reporter())?.files;
}

function refuse(folder: string, message: string, reporter: Reporter, hint = 'Generate the jobs again.'): undefined {
  return reporter.error('bad-manifest', message, fileOrigin(join(folder, MANIFEST_FILE)), { hint });
}

function readAs<T extends { format: number }>(
  schema: z.ZodMiniType<T>,
  folder: string,
  reporter: Reporter,
): T | undefined {
  const path = join(folder, MANIFEST_FILE);
  if (!existsSync(path))
    return refuse(
      folder,
      'There is no manifest here.',
      reporter,
      'Generate the jobs first, or name their folder with --from.',
    );
  const source = readSource(path, reporter, { maxBytes: LIMITS.recordBytes });
  if (!source) return undefined;
  let json: T;
  try {
    json = { ...JSON.parse(source.text) };
  } catch {
    return refuse(folder, 'The manifest is not whole JSON.', reporter);
  }
  if (json.format > FORMAT)
    return refuse(
      folder,
      `The manifest has format ${json.format}, and this release reads up to ${FORMAT}.`,
      reporter,
      'Update jclgen.',
    );
  return schema.safeParse(json).success ? json : refuse(folder, 'This is no manifest of jclgen.', reporter);
}

import { createHash } from 'node:crypto';
import type { OsName } from '../os.js';
import type {
  BuildRecord,
  CommitEntry,
  Effects,
  LedgerEntry,
  LibraryMember,
  PostponedRecord,
  StepRecord,
  ZapRecord,
} from './format.js';

type Dated<T> = T & { time: string; environment: string };

/** The last record of a step. */
export interface CommittedStep extends StepRecord {
  commit: CommitEntry;
}

/** What the ledger says of one environment. */
export interface EnvironmentState {
  name: string;
  os: OsName;
  group: string;
  /** The commits that stand, oldest first. */
  commits: CommitEntry[];
  products: Map<string, Dated<Effects['products'][number]>>;
  parameters: Map<string, string>;
  libraries: Record<string, string>;
  /** By product code, then by `stepKey`. */
  steps: Map<string, Map<string, CommittedStep>>;
  /** The steps that are due and have not run since, by product code and `stepKey`. */
  postponed: Map<string, PostponedRecord[]>;
  /** By product code, then by `JOB.STEP`. */
  builds: Map<string, Map<string, BuildRecord>>;
  /** The INPL updates that are applied. */
  zaps: Map<string, Dated<ZapRecord>>;
}

/** What the ledger says of one library group. */
export interface GroupState {
  name: string;
  os: OsName;
  /** What is on disk, by `datasetKey`. */
  datasets: Map<string, Dated<Effects['datasets'][number]>>;
  /** The corrections that are applied, in their order. */
  zaps: Map<string, Dated<ZapRecord>>;
}

export interface Ledger {
  /** Every entry, in order, those taken back included. */
  entries: LedgerEntry[];
  reverted: Set<string>;
  /** By name in lower case. */
  environments: Map<string, EnvironmentState>;
  groups: Map<string, GroupState>;
}

export function digest(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 16);
}

/** Works out the present from the entries. Their order in the file does not matter, and a repeated one counts once. */
export function foldLedger(unordered: LedgerEntry[]): Ledger {
  const sorted = unordered.toSorted((a, b) => a.sequence - b.sequence || (a.time + a.id < b.time + b.id ? -1 : 1));
  const seen = new Set<string>();
  const entries = sorted.filter((entry) => !seen.has(entry.id) && seen.add(entry.id));
  const reverted = new Set(entries.flatMap((entry) => (entry.action === 'revert' ? [entry.reverts] : [])));
  const ledger: Ledger = { entries, reverted, environments: new Map(), groups: new Map() };
  for (const entry of entries) if (entry.action === 'commit' && !reverted.has(entry.id)) apply(entry, ledger);
  return ledger;
}

export function environmentState(ledger: Ledger, name: string, os: OsName): EnvironmentState {
  return (
    ledger.environments.get(name.toLowerCase()) ?? {
      name,
      os,
      group: '',
      commits: [],
      products: new Map(),
      parameters: new Map(),
      libraries: {},
      steps: new Map(),
      postponed: new Map(),
      builds: new Map(),
      zaps: new Map(),
    }
  );
}

/** Groups of one name on two systems are different disks. */
export function groupState(ledger: Ledger, name: string, os: OsName): GroupState {
  return ledger.groups.get(`${os} ${name}`) ?? { name, os, datasets: new Map(), zaps: new Map() };
}

/** The name on disk is not enough: on VSE several delivered data sets go into one sublibrary. */
export function datasetKey(name: string, dsn: string): string {
  return `${name} ${dsn}`;
}

export function nameOfStep({ job, step }: { job: string; step: string }): string {
  return `${job}.${step}`;
}

export type StepIdentity = Pick<StepRecord, 'job' | 'step' | 'alternative'>;

/** Tells a step from the other steps of its table. */
export function stepKey(step: StepIdentity): string {
  return step.alternative ? `${nameOfStep(step)}/${step.alternative}` : nameOfStep(step);
}

export function memberKey({ library, member }: LibraryMember): string {
  return `${library}(${member})`;
}

/** The ledger's version, unless `installed:` has changed since the commit: then someone upgraded without jclgen. */
export function versionInPlace(
  recorded: Effects['products'][number] | undefined,
  declared: string | undefined,
): string | undefined {
  return recorded && (declared === undefined || declared === recorded.declared) ? recorded.version : declared;
}

/** A step's record, unless that is of another version of its product. */
export function recordOf(
  { code, version }: { code: string; version: string },
  step: StepIdentity,
  { steps, products }: EnvironmentState,
): CommittedStep | undefined {
  const first = steps.get(code)?.get(nameOfStep(step));
  // Version 0.1.0 did not tell the steps of one number apart.
  const record = steps.get(code)?.get(stepKey(step)) ?? (first?.holds === undefined ? first : undefined);
  const recordedVersion = record?.version ?? products.get(code)?.version ?? version;
  return recordedVersion === version ? record : undefined;
}

/** The committed value of a product's parameter. Version 0.1.0 kept it apart from other products' only in the steps. */
export function recordedParameter(
  { parameters, steps }: EnvironmentState,
  code: string | undefined,
  name: string,
): string | undefined {
  const readers = [...(steps.get(code ?? '')?.values() ?? [])].filter(({ values }) => name in values);
  const latest = readers.sort((a, b) => a.commit.sequence - b.commit.sequence).at(-1);
  const owned = parameters.get(`${code}:${name}`);
  return owned ?? latest?.values[name] ?? parameters.get(name);
}

function apply(entry: CommitEntry, ledger: Ledger): void {
  const { effects, os } = entry;
  const dated = { time: entry.time, environment: entry.environment };
  const environment = environmentState(ledger, entry.environment, os);
  const group = groupState(ledger, effects.group, os);
  ledger.environments.set(entry.environment.toLowerCase(), environment);
  ledger.groups.set(`${os} ${effects.group}`, group);
  environment.commits.push(entry);
  environment.group = effects.group;
  environment.libraries = effects.libraries;
  for (const product of effects.products) {
    // A reinstallation may leave steps out that ran the first time; another version starts afresh.
    if (environment.products.get(product.code)?.version !== product.version) {
      environment.steps.delete(product.code);
      environment.builds.delete(product.code);
    }
    environment.products.set(product.code, { ...product, ...dated });
  }
  for (const [name, value] of Object.entries(effects.parameters)) environment.parameters.set(name, value);
  applySteps(entry, environment);
  for (const build of effects.builds) put(environment.builds, build);
  for (const dataset of effects.datasets) {
    const key = datasetKey(dataset.name, dataset.dsn);
    if (!group.datasets.has(key)) group.datasets.set(key, { ...dataset, ...dated });
  }
  for (const zap of effects.zaps) {
    const { zaps } = zap.scope === 'group' ? group : environment;
    if (zap.action === 'apply') zaps.set(zap.id, { ...zap, ...dated });
    else zaps.delete(zap.id);
  }
}

function applySteps(commit: CommitEntry, { steps, postponed }: EnvironmentState): void {
  for (const step of commit.effects.steps) {
    const earlier = steps.get(step.code)?.get(stepKey(step));
    // Version 0.1.0 did not tell the steps of one number apart. The one that ran counts.
    if (earlier?.commit === commit && earlier.ran) continue;
    put(steps, { ...step, commit });
    postponed.delete(`${step.code} ${stepKey(step)}`);
  }
  for (const record of commit.effects.postponed ?? []) {
    const key = `${record.code} ${stepKey(record)}`;
    postponed.set(key, [...(postponed.get(key) ?? []), record]);
  }
}

function put<T extends StepRecord | BuildRecord>(byCode: Map<string, Map<string, T>>, record: T): void {
  byCode.set(record.code, (byCode.get(record.code) ?? new Map()).set(stepKey(record), record));
}

/**
 * The state that a generation starts from. A manifest is stale once this has moved. Other environments' corrections
 * count only for a manifest that has corrections or builds of its own, since those depend on what the libraries hold.
 */
export function basisOf(ledger: Ledger, name: string, os: OsName, effects: Effects): string {
  const commits = environmentState(ledger, name, os).commits.map((commit) => commit.id);
  const applied = [...groupState(ledger, effects.group, os).zaps.values()];
  const read = [...effects.builds.flatMap((build) => build.inputs), ...effects.zaps.flatMap((zap) => zap.members)];
  const related = (zap: ZapRecord): boolean =>
    effects.zaps.some((own) => own.id === zap.id || own.requires.includes(zap.id) || zap.requires.includes(own.id));
  return digest([commits, zapsIn(read, applied), applied.filter(related).map((zap) => zap.id)]);
}

/** The ids of the corrections that change any of these members. */
export function zapsIn(members: LibraryMember[], zaps: Iterable<ZapRecord>): string[] {
  const holds = (changed: LibraryMember): boolean =>
    members.some(({ library, member }) => library === changed.library && member === changed.member);
  return [...zaps].flatMap((zap) => (zap.members.some(holds) ? [zap.id] : [])).sort();
}

export interface PendingRelink {
  environment: string;
  build: BuildRecord;
  /** The corrections that were applied or undone since it was built. */
  zaps: string[];
}

/** The members, in all environments of a group, that were built from something which has been corrected since. */
export function pendingRelinks(
  ledger: Ledger,
  group: GroupState,
  applied: ZapRecord[] = [...group.zaps.values()],
): PendingRelink[] {
  const members = [...ledger.environments.values()].filter((each) => each.os === group.os && each.group === group.name);
  return members.flatMap((environment) =>
    [...environment.builds.values()].flatMap((builds) =>
      [...builds.values()].flatMap((build) => {
        const zaps = differing(build.zaps, zapsIn(build.inputs, applied));
        return zaps.length > 0 ? [{ environment: environment.name, build, zaps }] : [];
      }),
    ),
  );
}

/** What is in only one of two lists. */
function differing(a: string[], b: string[]): string[] {
  return [...a.filter((each) => !b.includes(each)), ...b.filter((each) => !a.includes(each))];
}

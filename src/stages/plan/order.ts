import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import type { JobDeclaration } from '../../model/tables/product.js';
import { child, keyOrigin } from '../../model/tables/yaml-tree.js';
import { declaredAnywhere } from '../resolve/mentions.js';
import type { Resolver } from '../resolve/scope.js';
import type { ChosenStep } from './choice.js';
import { INPL_JOB, LIBRARY_JOB } from './zaps.js';

/** What the products that have a part in a job say of it. */
export function declarationOf(
  name: string,
  choices: readonly ChosenStep[],
  { reporter }: Resolver,
): JobDeclaration | undefined {
  const all = [...new Set(choices.map(({ product }) => product))].flatMap(
    (product) => product?.table?.jobs.get(name) ?? [],
  );
  for (const key of ['job-card', 'job-end'] as const) {
    const first = all.find((job) => job[key]);
    const other = all.find((job) => job[key] && job[key] !== first?.[key]);
    if (!first || !other) continue;
    const notes = [{ message: 'This is the other.', origin: first.origin }];
    reporter.error('step-conflict', `Two products give ${name} a different ${key}.`, other.origin, { notes });
  }
  return all.length === 0 ? undefined : Object.assign({}, ...all.reverse());
}

/** The jobs that each job must follow. That holds whichever product's steps are in it. */
function precedences(resolver: Resolver): Map<string, { after: string[]; origin: Origin }> {
  const merged = new Map<string, { after: string[]; origin: Origin }>();
  for (const { table } of resolver.setup.products.values()) {
    for (const [name, job] of table?.jobs ?? []) {
      if (job.after)
        merged.set(name, { after: [...(merged.get(name)?.after ?? []), ...job.after], origin: job.origin });
      checkNames(name, job, resolver);
    }
  }
  return merged;
}

function checkNames(name: string, job: JobDeclaration, resolver: Resolver): void {
  const { jobs } = declaredAnywhere(resolver);
  for (const each of [name, ...(job.after ?? [])].filter((it) => !jobs.has(it) && !/^[TZ]\w{3}$/.test(it))) {
    const origin = each === name ? keyOrigin(job.origin) : (child(job.origin, 'after') ?? job.origin);
    resolver.reporter.error('unknown-job', `No table has a step in a job ${each}.`, origin, {
      hint: didYouMean(each, jobs),
    });
  }
}

export function rankOf(name: string, choices: readonly ChosenStep[]): number {
  if (choices.some(({ reason }) => reason === 'zap')) return name === LIBRARY_JOB ? -1 : name === INPL_JOB ? 4 : 3;
  if (choices.some(({ reason }) => reason === 'tape')) return 1;
  return /^[PTI]\d{3}/.test(name) ? 'PTI'.indexOf(name.charAt(0)) : 3;
}

/** Preparation, tape copies, installation, the others; by name within each. A job with `after` waits for its turn. */
export function orderJobs<T extends { name: string; choices: readonly ChosenStep[] }>(
  jobs: T[],
  resolver: Resolver,
): T[] {
  const declarations = precedences(resolver);
  const ranks = new Map(jobs.map(({ name, choices }) => [name, rankOf(name, choices)]));
  const usual = jobs.toSorted(
    (a, b) => (ranks.get(a.name) ?? 0) - (ranks.get(b.name) ?? 0) || (a.name < b.name ? -1 : 1),
  );
  /** A job that is not planned passes on what it would have waited for. */
  const awaitedBy = (name: string): string[] => {
    const reached = new Set(declarations.get(name)?.after);
    for (const each of reached)
      if (!ranks.has(each)) for (const earlier of declarations.get(each)?.after ?? []) reached.add(earlier);
    return [...reached].filter((each) => ranks.has(each));
  };
  const done = new Map<string, T>();
  const waiting = new Map<string, T[]>();
  for (const next of usual) {
    const ready = [next];
    for (let job = ready.pop(); job; job = ready.pop()) {
      const awaited = awaitedBy(job.name).find((name) => !done.has(name));
      if (awaited !== undefined) waiting.set(awaited, [...(waiting.get(awaited) ?? []), job]);
      else {
        done.set(job.name, job);
        ready.push(...(waiting.get(job.name) ?? []).sort((a, b) => usual.indexOf(b) - usual.indexOf(a)));
      }
    }
  }
  const stuck = usual.filter(({ name }) => !done.has(name));
  const path: string[] = [];
  for (let name = stuck[0]?.name; name !== undefined; name = awaitedBy(name).find((each) => !done.has(each))) {
    const origin = declarations.get(name)?.origin;
    if (origin && path.includes(name)) {
      resolver.reporter.error(
        'cycle',
        `The jobs follow each other: ${[...path.slice(path.indexOf(name)), name].join(' -> ')}.`,
        origin,
      );
      break;
    }
    path.push(name);
  }
  return [...done.values(), ...stuck];
}

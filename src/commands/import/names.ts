import type { Dialect } from '../../model/dialect.js';
import { isMemberName } from '../../model/member-name.js';
import type { ImportedJob } from './job.js';

/** The names that are in use. */
export class UniqueNames extends Set<string> {
  /** Takes the wanted name, or else the first free one that `numbered` makes from 2 on. */
  claim(wanted: string, numbered = (number: number): string => `${wanted}-${number}`): string {
    let name = wanted;
    for (let number = 2; this.has(name); number++) name = numbered(number);
    this.add(name);
    return name;
  }
}

/** Any text as part of the name of a parameter or skeleton. */
export function nameFrom(text: string): string {
  return (text.toUpperCase().match(/[A-Z0-9_]+/g) ?? []).join('-').slice(0, 48);
}

/** A file whose name is legal keeps it, wherever it stands in the order. The others get the nearest that is free. */
export function nameJobs(jobs: readonly ImportedJob[], dialect: Dialect): void {
  const names = new UniqueNames(dialect.reservedJobs);
  const stemOf = (job: ImportedJob): string =>
    dialect.stem(job.original.file).replace(/[a-z]/g, (it) => it.toUpperCase());
  for (const job of jobs) {
    const stem = stemOf(job);
    if (job.isMember) job.name = dialect.memberName?.(job.original.file, job.original.lines) ?? '';
    else if (isMemberName(stem) && !names.has(stem)) job.name = names.claim(stem);
  }
  for (const job of jobs) job.name ||= claimJobName(stemOf(job), names);
}

export function claimJobName(stem: string, names: UniqueNames): string {
  const letters = stem.replace(/[^A-Z0-9$#@]/g, '').replace(/^(?=\d|$)/, 'J');
  return names.claim(letters.slice(0, 8), (number) => letters.slice(0, 8 - String(number).length) + number);
}

/** The distinct items, the most frequent first. Among equals the earlier wins. */
export function byFrequency<T>(items: Iterable<T>): [item: T, count: number][] {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

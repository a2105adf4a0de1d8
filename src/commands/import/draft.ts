import type { Dialect } from '../../model/dialect.js';
import { RAW_CHARACTER } from '../../model/raw-character.js';
import { markWideData, type Row } from './cards.js';
import type { Job } from './job.js';
import { claimJobName, Names, nameFrom } from './names.js';
import { rowsOf, share, type Values } from './share.js';
import { marginOf, wholeWord } from './slots.js';

export interface DraftStep {
  step: string;
  function: string;
  description: string;
  values: Values;
}

export interface DraftJob {
  name: string;
  description: string;
  /** The skeletons of its frame: `none`, or undefined for the system's own. */
  card: string | undefined;
  end: string | undefined;
  steps: DraftStep[];
}

/** The product that some jobs become. */
export interface Draft {
  jobs: DraftJob[];
  skeletons: Map<string, Row[]>;
}

export interface DraftOptions {
  dialect: Dialect;
  /** What every skeleton's name starts with. */
  prefix: string;
  /** The skeletons that exist already. */
  taken: Iterable<string>;
  /** Placeholders will be filled in, so the width that they give a card says nothing about its data. */
  awaitsValues: boolean;
}

/** Cuts jobs into frames and steps, and gives each a skeleton. */
export function draftProduct(all: readonly Job[], { dialect, prefix, taken, awaitsValues }: DraftOptions): Draft {
  const names = new Names(taken);
  const skeletons: Draft['skeletons'] = new Map();
  const isWide = ({ text, lines: [line] }: Row): boolean => {
    if (line?.role !== 'data' || !dialect.rejoinsStrings) return false;
    if (awaitsValues && line.slots.some(({ parameter }) => parameter?.kind === 'placeholder')) return false;
    const runsOn = marginOf(line, undefined, dialect).width > 72;
    return RAW_CHARACTER.test(text) || (line.text.length > 72 && (text === line.text || runsOn));
  };
  const add = (name: string, rows: Row[]): string => {
    const claimed = names.claim(`${prefix}-${nameFrom(name) || 'JOB'}`);
    skeletons.set(claimed, markWideData(rows, isWide));
    return claimed;
  };
  const tag = (text: string): Row => ({ text, lines: [] });
  const members = new Map(
    all
      .filter(({ isMember }) => isMember)
      .map((job) => [
        job,
        add(job.name, [tag(`{{#member "${job.name}"}}`), ...rowsOf(job.lines, dialect), tag('{{/member}}')]),
      ]),
  );
  const jobs = all.filter(({ isMember }) => !isMember);
  const includes = (users: readonly Job[]): Row[][] =>
    membersOf(users, [...members.keys()]).map((own) => own.map((member) => tag(`#I-${members.get(member)}#`)));
  if (jobs.length === 0) {
    const called = outermost([...members.keys()]);
    const jobNames = new Names(dialect.reservedJobs);
    const calling = includes(called).map((rows, index): DraftJob => {
      const member = called[index]?.name ?? '';
      const name = claimJobName(dialect.stem(member), jobNames);
      const description = `Calls ${member}`;
      const skeleton = add(`CALL-${name}`, [...rows, tag(dialect.call?.(member) ?? '')]);
      return {
        name,
        description,
        card: undefined,
        end: undefined,
        steps: [{ step: '0010', function: skeleton, description, values: {} }],
      };
    });
    return { jobs: calling, skeletons };
  }

  const frames = (kind: string, rowsByJob: Row[][]): string[] => {
    const keys = rowsByJob.map((rows) => rows.map(({ text }) => text).join('\n'));
    const isUniform = new Set(keys.filter((_, index) => rowsByJob[index]?.length)).size === 1;
    const made = new Map<string, string>();
    return rowsByJob.map((rows, index) => {
      const key = keys[index] ?? '';
      if (rows.length === 0) return 'none';
      if (!made.has(key)) made.set(key, add(`${isUniform ? 'JOB' : jobs[index]?.name}-${kind}`, rows));
      return made.get(key) ?? '';
    });
  };
  const included = includes(jobs);
  const cards = frames(
    'CARD',
    jobs.map(({ lines, outline }, index) => [
      ...(included[index] ?? []),
      ...rowsOf(lines.slice(0, outline.steps[0]?.start), dialect),
    ]),
  );
  const ends = frames(
    'END',
    jobs.map(({ lines, outline }) => rowsOf(lines.slice(outline.end), dialect)),
  );
  const parts = jobs.flatMap((job) =>
    job.outline.steps.map(({ start, name, program }, index, steps) => {
      const step = String((index + 1) * (steps.length < 1000 ? 10 : 1)).padStart(4, '0');
      const description = [name, program && `${name ? 'runs' : 'Runs'} ${program}`].filter(Boolean).join(' ');
      const draft: DraftStep = {
        step,
        function: '',
        description: description || `The cards of ${job.name}`,
        values: {},
      };
      const title = steps.length > 1 ? `${job.name}-${name || step}` : job.name;
      return { job, draft, title, program, lines: job.lines.slice(start, steps[index + 1]?.start ?? job.outline.end) };
    }),
  );
  for (const { rows, users } of share(parts, dialect)) {
    const { program = '', title = '' } = users[0]?.part ?? {};
    const name = add(users.length > 1 && program ? program : title, rows);
    for (const { part, values } of users) Object.assign(part.draft, { function: name, values });
  }
  return {
    jobs: jobs.map((job, index) => ({
      name: job.name,
      description: `From ${job.original.file}`,
      card: cards[index],
      end: ends[index],
      steps: parts.filter((part) => part.job === job).map(({ draft }) => draft),
    })),
    skeletons,
  };
}

function mentions(job: Job, member: Job): boolean {
  const name = wholeWord(member.name, '');
  return job !== member && job.lines.some(({ role, text }) => role !== 'comment' && name.test(text));
}

/** The members that each job names, itself or through others. The first job also writes those that none names. */
function membersOf(jobs: readonly Job[], members: readonly Job[]): Job[][] {
  const reached = jobs.map((job) => {
    const found = new Set([job]);
    for (const each of found) for (const member of members) if (mentions(each, member)) found.add(member);
    return found;
  });
  const isSpare = (member: Job): boolean => !reached.some((found) => found.has(member));
  return reached.map((found, index) =>
    members.filter((member) => found.has(member) || (index === 0 && isSpare(member))),
  );
}

/** The procedures that no other calls. */
function outermost(members: readonly Job[]): Job[] {
  const procedures = members.filter(({ lines }) => lines[0]?.role !== 'data');
  return procedures.filter((member) => !procedures.some((other) => mentions(other, member)));
}

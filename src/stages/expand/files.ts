import { Expansion, type Member } from '../../language/expansion.js';
import type { Card } from '../../model/card.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import type { ManualStep } from '../../model/manifest.js';
import { plainText } from '../../model/system.js';
import { itemsIn, list, record, type Text, type Value } from '../../model/value.js';
import { faultySteps } from '../layout/faulty-steps.js';
import type { Reason } from '../plan/choice.js';
import { jobName } from '../resolve/placeholders.js';
import type { Resolver } from '../resolve/scope.js';
import { hasSkeleton, signatureOf } from '../resolve/skeletons.js';
import { type ExpandedJob, keepsRunning } from './job.js';

/** A job, procedure or data member, laid out. */
export interface OutputFile {
  name: string;
  kind: 'job' | 'procedure' | 'data';
  cards: Card[];
  origin: Origin;
  /** The job, if it is one of the plan's. */
  draft: ExpandedJob | undefined;
  /** A fault in it has been reported, so the checker could only add noise: in these steps, or anywhere. */
  faulty: Set<string | undefined>;
}

const USUAL: Partial<Record<Reason, string>> = { tape: 'Copy from tape', zap: 'Corrections' };

export function descriptionOf({ declaration, steps }: ExpandedJob): string {
  const ids = [...new Set(steps.map(({ id }) => id))];
  const named = ids.length > 4 ? `${ids.length} products` : ids.join(', ');
  return (
    declaration?.description?.replace(/\s+/g, ' ') ?? `${USUAL[steps[0]?.reason ?? 'install'] ?? 'Steps'} for ${named}`
  );
}

/** Frames the jobs, gathers the members that their steps wrote, and lays all of it out. */
export class Binder {
  readonly files = new Map<string, OutputFile>();
  /** What the frames read. */
  readonly reads: Value[] = [];
  readonly #members = new Map<string, Member & { failed: boolean }>();
  readonly #lists: Map<string, Value>;

  constructor(
    drafts: ExpandedJob[],
    manual: ManualStep[],
    readonly resolver: Resolver,
  ) {
    this.#lists = planLists(drafts, manual, resolver);
    const jobs = itemsIn(this.#lists.get('@jobs') ?? list([], resolver.setup.environment.origin));
    for (const [index, draft] of drafts.entries()) this.#job(draft, jobs[index] as Value);
    if (hasSkeleton('EXTRAS', resolver) && drafts.length + manual.length > 0) this.#extras();
    for (const member of this.#members.values()) this.#layOutMember(member);
  }

  #frame(
    name: string,
    facts: Record<string, string | number>,
    lists: [string, Value][],
    draft?: ExpandedJob,
  ): { cards: Card[]; failed: boolean } {
    const { resolver } = this;
    const [first] = draft?.steps ?? [];
    const origin = draft?.declaration?.origin ?? first?.step.origin ?? resolver.setup.environment.origin;
    // A frame speaks for a product only in a job that is all its own.
    const product = draft?.steps.every((step) => step.product === first?.product) ? first?.product : undefined;
    const isOwn = name !== 'JOB-CARD' && name !== 'JOB-END';
    const place = { facts, given: new Map([...this.#lists, ...lists]), takes: signatureOf(name, resolver).takes };
    const scope = resolver.scope(isOwn ? product : undefined, {
      ...place,
      facts: { ...facts, PRODUCT: product?.id ?? '' },
    });
    const expansion = new Expansion(scope);
    expansion.skeleton(name, origin);
    for (const value of scope.reads) this.reads.push(value);
    this.#gather(expansion.members, scope.failed);
    return { cards: expansion.cards, failed: scope.failed };
  }

  #job(draft: ExpandedJob, job: Value): void {
    const { resolver } = this;
    const { system, environment } = resolver.setup;
    const { name, steps, maxRc } = draft;
    const file = system.jobFile(name);
    const facts = {
      JOB: name,
      MEMBER: file.replace(/\.jcl$/, ''),
      DESCRIPTION: descriptionOf(draft),
      'JOB-RC': maxRc,
    };
    const items = steps.map(({ step, id }) =>
      record(step.step, step.origin, {
        FUNCTION: step.function ?? '',
        PRODUCT: id,
        DESCRIPTION: prose(step.description, step.origin, resolver),
      }),
    );
    const lists: [string, Value][] = [
      ['@job', job],
      ['@steps', list(items, environment.origin)],
    ];
    const [head, tail] = (['job-card', 'job-end'] as const).map((key) => {
      const skeleton = draft.declaration?.[key] ?? key.toUpperCase();
      return skeleton === 'NONE' ? undefined : this.#frame(skeleton, facts, lists, draft);
    });
    const faulty = new Set<string | undefined>(steps.filter(({ scope }) => scope.failed).map(({ step }) => step.step));
    if (head?.failed || tail?.failed) faulty.add(undefined);
    for (const { members, scope } of steps) this.#gather(members, scope.failed);
    const cards = [...(head?.cards ?? []), ...steps.flatMap((step) => step.cards), ...(tail?.cards ?? [])];
    if (
      head &&
      !head.failed &&
      !draft.declaration?.['job-card'] &&
      !cards.some(({ text }) => system.jobStart.test(text))
    ) {
      resolver.reporter.warning(
        'no-job-card',
        'JOB-CARD gives no statement that begins a job.',
        head.cards[0]?.origin ?? environment.origin,
      );
    }
    this.#add({ name: file, kind: 'job', cards, origin: steps[0]?.step.origin ?? environment.origin, draft, faulty });
  }

  #extras(): void {
    const { system, environment } = this.resolver.setup;
    const names = [...this.files.keys(), ...this.#members.keys()];
    const members = names.map((name) =>
      record(name, environment.origin, { DATA: !this.files.has(name) && !system.isControl(name) }),
    );
    const [stray] = this.#frame('EXTRAS', {}, [['@members', list(members, environment.origin)]]).cards.filter(
      (card) => card.text,
    );
    if (stray)
      this.resolver.reporter.error(
        'skeleton-syntax',
        'EXTRAS writes members only, and this line is in none.',
        stray.origin,
      );
  }

  #gather(members: Member[], failed: boolean): void {
    const textOf = ({ cards }: Member): string =>
      cards.map(({ text, mark }) => text + (mark?.character ?? '')).join('\n');
    for (const member of members) {
      const other = this.#members.get(member.name);
      if (!other) this.#members.set(member.name, { ...member, failed });
      else if (!failed && !other.failed && textOf(other) !== textOf(member)) {
        const differing = member.cards.find((card, index) => card.text !== other.cards[index]?.text);
        const notes = [{ message: 'This is the other.', origin: other.origin }];
        const hint = 'Put #P-JOB# and #P-STEP# into its name, or pass what differs as a parameter.';
        this.resolver.reporter.error(
          'member-conflict',
          `Two steps write ${member.name}, with different lines.`,
          differing?.origin ?? member.origin,
          { notes, hint },
        );
      }
    }
  }

  #layOutMember({ name, cards, origin, failed }: Member & { failed: boolean }): void {
    const kind = this.resolver.setup.system.isControl(name) ? 'procedure' : 'data';
    if (this.files.has(name)) this.resolver.reporter.error('member-conflict', `${name} is the name of a job.`, origin);
    else this.#add({ name, kind, cards, origin, draft: undefined, faulty: new Set(failed ? [undefined] : []) });
  }

  #add(file: OutputFile): void {
    const { reporter, setup } = this.resolver;
    const errorsBefore = reporter.errors;
    const cards =
      file.kind === 'data'
        ? setup.system.layOutMember(file.cards, reporter)
        : setup.system.layOut(file.cards, reporter);
    if (reporter.errors > errorsBefore)
      for (const step of file.draft ? faultySteps(file.cards, setup, reporter) : [undefined]) file.faulty.add(step);
    this.files.set(file.name, { ...file, cards });
  }
}

function prose(content: string, origin: Origin, { setup }: Resolver): Text {
  return { kind: 'text', text: setup.system.commentText(content), origin, prose: true };
}

function planLists(drafts: ExpandedJob[], manual: ManualStep[], resolver: Resolver): Map<string, Value> {
  const { products, system, environment, workspace } = resolver.setup;
  const { origin } = environment;
  const safe = (content: string): Text => prose(content, origin, resolver);
  const instructions = manual.map(({ job, step, product, description, text, before }) => ({
    ...record(plainText(text), origin, {
      COMMENT: safe(text),
      JOB: job,
      STEP: step,
      PRODUCT: product,
      DESCRIPTION: safe(description),
      BEFORE: before ?? '',
    }),
    prose: true,
  }));
  const jobs = drafts.map((draft) =>
    record(draft.name, origin, {
      JOBNAME: jobName(draft.name, origin, resolver.scope()),
      FILE: system.jobFile(draft.name),
      DESCRIPTION: safe(descriptionOf(draft)),
      'KEEPS-RUNNING': keepsRunning(draft),
      'OWN-END':
        draft.declaration?.['job-end'] !== undefined ||
        workspace.skeletonFiles(system.os).get('JOB-END')?.own !== undefined,
      MANUAL: list(
        instructions.filter((_, index) => manual[index]?.before === draft.name),
        origin,
      ),
    }),
  );
  const installing = [...products.values()].filter((product) => product.installing);
  const named = installing.map(({ id, table, version }) =>
    record(id, origin, { NAME: safe(table?.name ?? ''), VERSION: version }),
  );
  return new Map([
    ['@jobs', list(jobs, origin)],
    ['@manual', list(instructions, origin)],
    ['@products', list(named, origin)],
  ]);
}

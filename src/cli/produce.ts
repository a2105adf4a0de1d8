import { generateDeck } from '../commands/generate/deck.js';
import { generate, type Plan, plan } from '../commands/generate/generate.js';
import { printable } from '../model/diagnostics/render.js';
import { count } from '../model/words.js';
import type { PlanOptions } from '../stages/pipeline.js';
import { jobFolder, writeFile, writeJobs } from '../stages/write/jobs.js';
import type { OutputFlags } from './commands/options.js';
import type { Context } from './context.js';
import { listPlan, summary } from './plan-listing.js';

/** What `generate`, `plan`, `zap` and `tape copy` have in common: list a plan, or write it as files or a deck. */
export function produce(options: PlanOptions, flags: OutputFlags, context: Context): void {
  const { format = 'files', encoding, dryRun, json } = flags;
  let made: Plan | undefined;
  if (format !== 'files') {
    const deck = context.unwrap(generateDeck({ ...options, ...flags, format }));
    if (deck && (dryRun || deliverDeck(deck.content, flags, context))) made = deck.plan;
    if (made && !dryRun) tellOfDeck(made, context);
  } else made = dryRun ? context.unwrap(plan({ ...options, encoding })) : writeFolder(options, flags, context);
  if (made && json) context.printJson(made);
  else if (made && dryRun) context.print(listPlan(made, context));
}

function tellOfDeck({ manual, jobs }: Plan, context: Context): void {
  for (const { before, text } of manual)
    context.say(printable(`By hand, ${before ? `before ${before}` : 'at the end'}: ${text}`));
  if (jobs.length > 0)
    context.say('A deck has no manifest. To commit its jobs once they have run, generate them as files too.');
}

export function deliverDeck(content: Uint8Array, { out }: OutputFlags, context: Context): boolean {
  if (content.length === 0) context.say('There is no job to put into a deck.');
  if (out !== undefined && out !== '-')
    return context.unwrap(writeFile(context.path(out), content, context.workspace)) !== undefined;
  context.print(content);
  return true;
}

function writeFolder(options: PlanOptions, { encoding, out, force }: OutputFlags, context: Context): Plan | undefined {
  const generation = context.unwrap(generate({ ...options, encoding }));
  if (!generation) return undefined;
  const { environment, jobs, manual, products, changes } = generation.plan;
  const written = context.unwrap(
    writeJobs(generation, context.optionalPath(out) ?? jobFolder(context.workspace, environment), { force }),
  );
  if (!written) return undefined;
  const removed = written.removed.length > 0 ? `; removed ${count(written.removed.length, 'file')} from before` : '';
  const isIdle = jobs.length + manual.length + products.length === 0;
  context.say(
    `${environment}: ${isIdle ? 'nothing to do' : summary(generation.plan)} in ${context.display(written.folder)}${removed}.`,
  );
  if (manual.length > 0) context.say('Add --dry-run to read the manual steps, in their order among the jobs.');
  if (changes.length > 0 && !options.changed)
    context.say(`${count(changes.length, 'value')} changed since the commit. See jclgen plan ${environment}.`);
  if (written.manifest.partial) {
    context.say(
      `These are only some of the steps${written.manifest.restart ? ', and the folder did not hold the whole of the same plan' : ''}, so they cannot be committed.`,
    );
  }
  return generation.plan;
}

import type { Plan } from '../commands/generate/generate.js';
import { printable } from '../model/diagnostics/render.js';
import type { ManualStep } from '../model/manifest.js';
import { count } from '../model/words.js';
import { wrapWords } from './columns.js';
import type { Context } from './context.js';

const WIDTH = 100;
const REASONS: Record<string, string> = { affected: 'again', relink: 'relink', changed: 'changed' };

export function summary({ jobs, manual }: Plan): string {
  const steps = jobs.reduce((sum, job) => sum + job.steps.length, 0);
  const parts = [
    count(jobs.length, 'job'),
    count(steps, 'step'),
    ...(manual.length > 0 ? [count(manual.length, 'manual step')] : []),
  ];
  return parts.join(', ');
}

function wrapped(text: string, indent: string): string[] {
  return wrapWords(text, WIDTH - indent.length).map((line) => indent + line);
}

/** The plan as a person reads it: jobs and manual steps in their order. */
export function listPlan(plan: Plan, context: Context): string {
  const { bold, yellow, dim } = context.paint();
  const { environment, os, jobs, manual, products, reruns } = plan;
  const steps = jobs.flatMap((job) => job.steps);
  const [functions, ids] = (['function', 'product'] as const).map((key) =>
    steps.reduce((most, step) => Math.max(most, step[key].length), 0),
  );
  const reasons = new Map(reruns.map(({ job, step, reason }) => [`${job}.${step}`, ` ${dim(`(${REASONS[reason]})`)}`]));
  const listManual = ({ job, step, product, description, text }: ManualStep): string[] => [
    '',
    `${yellow('By hand')} ${printable(`${step === '0000' ? '' : `${job}.${step}  `}${product}  ${description}`.trimEnd())}`,
    ...wrapped(printable(text), '  '),
  ];
  const lines = [
    `${bold(printable(environment))} (${os}): ${jobs.length + manual.length + products.length === 0 ? 'nothing to do' : summary(plan)}`,
  ];
  const installs = products.map(
    ({ code, version, replaces }) =>
      `${code} ${version}${replaces ? (replaces === version ? ' (again)' : ` (over ${replaces})`) : ''}`,
  );
  if (installs.length > 0) lines.push(...wrapped(`Installs ${installs.join(', ')}.`, ''));
  for (const { name, steps: own } of jobs) {
    lines.push(...manual.filter(({ before }) => before === name).flatMap(listManual), '', bold(name));
    for (const step of own) {
      const line = `  ${step.step}  ${step.function.padEnd(functions ?? 0)}  ${step.product.padEnd(ids ?? 0)}  ${printable(step.description)}`;
      lines.push(line.trimEnd() + (reasons.get(`${name}.${step.step}`) ?? ''));
    }
  }
  lines.push(...manual.filter(({ before }) => before === null).flatMap(listManual));
  return `${[...lines, ...listChanges(plan, context)].join('\n')}\n`;
}

function listChanges({ changes, environment, reruns, products }: Plan, context: Context): string[] {
  if (changes.length === 0) return [];
  const lines = changes.flatMap((change) => {
    const names = change.steps.map(({ job, step, rerun }) => `${job}.${step}${rerun === 'never' ? '*' : ''}`);
    return [printable(`  ${describeChange(change)}`), ...wrapped(names.sort().join(' '), '    ')];
  });
  const steps = changes.flatMap((change) => change.steps);
  if (steps.some(({ rerun }) => rerun === 'never')) {
    lines.push(
      'A step with * can destroy data, or is only for an installation. --changed leaves it out: do its work by hand.',
    );
  }
  if (steps.some(({ rerun }) => rerun !== 'never') && !reruns.some(({ reason }) => reason === 'changed')) {
    const when = products.length > 0 ? ', once the installation is committed' : '';
    lines.push(printable(`To generate these steps alone${when}: jclgen generate ${environment} --changed`));
  }
  return ['', context.paint().bold('Changed since the commit, and the steps affected'), ...lines];
}

function describeChange({ name, from, to }: Plan['changes'][number]): string {
  if (to === null) return `${name}: ${from || '(blank)'} -> (no value)`;
  // Of a parameter module, or of a step's values, only the entries that differ are shown.
  const isList = / (batch|online)$/.test(name) || name === 'with';
  const [before, after] = isList ? [entriesNotIn(to, from), entriesNotIn(from, to)] : [from, to];
  return `${name}: ${before || '(blank)'} -> ${after || '(blank)'}`;
}

function entriesNotIn(others: string, entries: string): string {
  const known = new Set(others.split(' '));
  return entries
    .split(' ')
    .filter((entry) => !known.has(entry))
    .join(' ');
}

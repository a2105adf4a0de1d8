import type { Tag, Template } from '../../language/syntax.js';
import { compile } from '../../language/template.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Origin, Source } from '../../model/diagnostics/origin.js';
import type { Result } from '../../model/diagnostics/reporter.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import { memoize } from '../../model/memoize.js';
import { parseSwitch } from '../../model/switch.js';
import type { Typing } from '../../model/tables/parameter.js';
import { PARAMETER_TYPES } from '../../model/tables/parameter.js';
import type { Rerun } from '../../model/tables/product.js';
import { RERUNS } from '../../model/tables/product.js';
import { type TextNode, textNode } from '../../model/tables/yaml-tree.js';
import { namesIn } from './mentions.js';
import type { Resolver } from './resolver.js';
import type { Setup } from './setup.js';

/** A value that a skeleton declares with `takes`. */
export interface Taken extends Typing {
  name: string;
  list: boolean;
  /** It names members of libraries. */
  role: 'module' | 'source' | undefined;
  default: TextNode | undefined;
  description: string;
  origin: Origin;
}

/** What a skeleton and those that it includes ask of a step. */
export interface Signature {
  takes: Map<string, Taken>;
  maxRc: number | undefined;
  rerun: Rerun | undefined;
  /** Search chains and dynamic settings only set up the step's own run, so a change in them does not make it due. */
  ignoresSetup: boolean;
  /** All names that they use. */
  names: Set<string>;
  /** The site has replaced one of them. */
  replaced: boolean;
}

const YES_OR_NO = /^(true|false|Y|N)$/i;
const OPTIONS: Record<'step' | 'takes', Record<string, RegExp | readonly string[]>> = {
  step: { 'max-rc': /^\d{1,4}$/, rerun: RERUNS, 'ignore-setup': YES_OR_NO },
  takes: {
    type: [...PARAMETER_TYPES, 'module', 'source'],
    min: /^-?\d+$/,
    max: /^-?\d+$/,
    'max-length': /^\d+$/,
    choices: /\S/,
    default: /^/,
    list: YES_OR_NO,
    description: /^/,
  },
};

export function hasSkeleton(name: string, { workspace, system }: Setup): boolean {
  return workspace.skeletonFiles(system.os).has(name);
}

/** A skeleton is parsed once, however many resolvers use it. Each of them is told of its errors. */
const parsed = memoize((source: Source): Result<Template> => {
  const reporter = new Reporter();
  const template = compile(source, reporter);
  for (const kind of ['step', 'takes'] as const) {
    for (const tag of template?.[kind] ?? []) checkTag(kind, tag, reporter);
  }
  return { ok: false, value: template, diagnostics: reporter.diagnostics };
});

/** Undefined if there is none, or it has an error, which has been reported. */
export const templateOf = memoize(({ setup, reporter }: Resolver, name: string): Template | undefined => {
  const source = setup.workspace.skeleton(setup.system.os, name);
  return source && reporter.take(parsed(source));
});

export function reportNoSkeleton(name: string, at: Origin, { setup, reporter }: Resolver): void {
  const { workspace, system } = setup;
  if (hasSkeleton(name, setup)) return;
  const advice = `Write skeletons/${system.os}/${name}.jcl, or limit the step to other systems with os:.`;
  const hint = didYouMean(name, workspace.skeletonFiles(system.os).keys(), advice);
  reporter.error('unknown-skeleton', `There is no skeleton ${name} for ${system.os}.`, at, { hint });
}

export const signatureOf = memoize((resolver: Resolver, name: string): Signature => {
  const { workspace, system } = resolver.setup;
  const takes = new Map<string, Taken>();
  const stepOptions: Tag['options'] = new Map();
  const names = new Set<string>();
  let replaced = false;
  // The includer comes before what it includes, and so its tags win.
  const reached = new Set([name]);
  for (const each of reached) {
    const template = templateOf(resolver, each);
    for (const include of template?.includes ?? []) reached.add(include.name);
    for (const tag of template?.takes ?? []) if (!takes.has(tag.name)) takes.set(tag.name, takenFrom(tag));
    for (const [key, value] of template?.step.flatMap((tag) => [...tag.options]) ?? []) {
      if (!stepOptions.has(key)) stepOptions.set(key, value.toLowerCase());
    }
    namesIn(workspace.skeleton(system.os, each)?.text ?? '', names);
    const files = workspace.skeletonFiles(system.os).get(each);
    replaced ||= Boolean(files?.own && files.shipped);
  }
  return {
    takes,
    maxRc: numberIn(stepOptions, 'max-rc'),
    rerun: RERUNS.find((rerun) => rerun === stepOptions.get('rerun')),
    ignoresSetup: parseSwitch(stepOptions.get('ignore-setup') ?? '') === true,
    names,
    replaced,
  };
});

function checkTag(kind: 'step' | 'takes', tag: Tag, reporter: Reporter): void {
  const known = OPTIONS[kind];
  for (const [key, value] of tag.options) {
    const allowed = Object.hasOwn(known, key) ? known[key] : undefined;
    if (!allowed) {
      const hint = didYouMean(key, Object.keys(known), `The keys are ${Object.keys(known).join(', ')}.`);
      reporter.error('unknown-key', `${kind} has no key ${key}.`, tag, { hint });
    } else if (allowed instanceof RegExp ? !allowed.test(value) : !allowed.includes(value.toLowerCase())) {
      const hint = allowed instanceof RegExp ? undefined : `It is one of ${allowed.join(', ')}.`;
      reporter.error('bad-value', `${key} cannot be ${value}.`, tag, { hint });
    }
  }
}

function numberIn(options: Tag['options'], key: string): number | undefined {
  return options.has(key) ? Number(options.get(key)) : undefined;
}

function takenFrom(tag: Tag): Taken {
  const { options, name } = tag;
  const choices = options
    .get('choices')
    ?.trim()
    .split(/[\s,]+/);
  const type = options.get('type')?.toLowerCase() ?? (choices ? 'choice' : 'text');
  const fallback = options.get('default');
  return {
    name,
    type: PARAMETER_TYPES.find((each) => each === type) ?? 'text',
    role: type === 'module' || type === 'source' ? type : undefined,
    list: parseSwitch(options.get('list') ?? '') === true,
    min: numberIn(options, 'min'),
    max: numberIn(options, 'max'),
    maxLength: numberIn(options, 'max-length'),
    choices,
    default: fallback === undefined ? undefined : textNode(fallback, tag),
    description: options.get('description') ?? '',
    origin: tag,
  };
}

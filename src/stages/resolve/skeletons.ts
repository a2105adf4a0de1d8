import type { Tag, Template } from '../../language/syntax.js';
import { compile } from '../../language/template.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import { parseSwitch } from '../../model/switch.js';
import type { Typing } from '../../model/tables/parameter.js';
import { PARAMETER_TYPES } from '../../model/tables/parameter.js';
import type { Rerun } from '../../model/tables/product.js';
import { RERUNS } from '../../model/tables/product.js';
import { type TextNode, textNode } from '../../model/tables/yaml-tree.js';
import { namesIn } from './mentions.js';
import type { Resolver } from './scope.js';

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
  /** All names that they use. */
  names: Set<string>;
  /** The site has replaced one of them. */
  replaced: boolean;
}

const OPTIONS: Record<'step' | 'takes', Record<string, RegExp | readonly string[]>> = {
  step: { 'max-rc': /^\d{1,4}$/, rerun: RERUNS },
  takes: {
    type: [...PARAMETER_TYPES, 'module', 'source'],
    min: /^-?\d+$/,
    max: /^-?\d+$/,
    'max-length': /^\d+$/,
    choices: /\S/,
    default: /^/,
    list: /^(true|false|Y|N)$/i,
    description: /^/,
  },
};

export function hasSkeleton(name: string, { setup }: Resolver): boolean {
  return setup.workspace.skeletonFiles(setup.system.os).has(name);
}

/** Undefined if there is none, or it is faulty, which has been reported. */
export function templateOf(name: string, resolver: Resolver): Template | undefined {
  return resolver.once(`template ${name}`, () => {
    const source = resolver.setup.workspace.skeleton(resolver.setup.system.os, name);
    const template = source && compile(source, resolver.reporter);
    for (const kind of ['step', 'takes'] as const)
      for (const tag of template?.[kind] ?? []) checkTag(kind, tag, resolver);
    return template;
  });
}

export function reportNoSkeleton(name: string, at: Origin, resolver: Resolver): void {
  const { workspace, system } = resolver.setup;
  if (hasSkeleton(name, resolver)) return;
  const advice = `Write skeletons/${system.os}/${name}.jcl, or limit the step to other systems with os:.`;
  const hint = didYouMean(name, workspace.skeletonFiles(system.os).keys(), advice);
  resolver.reporter.error('unknown-skeleton', `There is no skeleton ${name} for ${system.os}.`, at, { hint });
}

export function signatureOf(name: string, resolver: Resolver): Signature {
  return resolver.once(`signature ${name}`, () => {
    const { workspace, system } = resolver.setup;
    const signature: Signature = {
      takes: new Map(),
      maxRc: undefined,
      rerun: undefined,
      names: new Set(),
      replaced: false,
    };
    const reached = new Set([name]);
    for (const each of reached) {
      const template = templateOf(each, resolver);
      for (const include of template?.includes ?? []) reached.add(include.name);
      for (const tag of template?.takes ?? [])
        if (!signature.takes.has(tag.name)) signature.takes.set(tag.name, takenFrom(tag));
      for (const { options } of template?.step ?? []) {
        signature.maxRc ??= numberIn(options, 'max-rc');
        signature.rerun ??= RERUNS.find((rerun) => rerun === options.get('rerun')?.toLowerCase());
      }
      namesIn(workspace.skeleton(system.os, each)?.text ?? '', signature.names);
      const files = workspace.skeletonFiles(system.os).get(each);
      signature.replaced ||= Boolean(files?.own && files.shipped);
    }
    return signature;
  });
}

function checkTag(kind: 'step' | 'takes', tag: Tag, { reporter }: Resolver): void {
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

import { didYouMean } from '../../../model/diagnostics/nearest.js';
import type { Origin } from '../../../model/diagnostics/origin.js';
import { memoize } from '../../../model/memoize.js';
import type { Keyword } from '../../../model/tables/keyword.js';
import type { Mode } from '../../../model/tables/product.js';
import { derived, failure, list, type Text, type Value } from '../../../model/value.js';
import { contributionsTo } from '../contributions.js';
import type { Resolver } from '../resolver.js';
import type { Scope } from '../scope.js';
import { type Claim, type Module, valueText } from './claims.js';
import { inVersion } from './keywords.js';
import { modulesOf, settled } from './merge.js';

const FORMS = ['source', 'dynamic', 'pairs'];
/** With its comma, a line of dynamic parameters stays left of column 72. */
const DYNAMIC_WIDTH = 70;

/** One `KEYWORD=value` or macro call, and the claims in it. */
interface Written {
  text: string;
  macro: string | undefined;
  claims: Claim[];
}

function moduleFor(name: string, at: Origin, scope: Scope): Module | undefined {
  const modules = modulesOf(scope.resolver);
  const module = modules.get(name);
  if (module) contributionsTo(module.owner.code, 'settings', at, scope);
  else
    scope.fail(
      'unknown-module',
      `No product here has a parameter module ${name}.`,
      at,
      didYouMean(name, modules.keys()),
    );
  return module;
}

/** The helper `setting`: one value, or a blank if nobody sets it. */
export function settingValue(name: string, path: string, at: Origin, scope: Scope): Value {
  const module = moduleFor(name, at, scope);
  if (!module) return failure(at);
  const [keyword = ''] = path.split('.');
  const claim = settled(module, scope.place.mode ?? 'batch', scope.resolver).find(
    (each) => each.path.join('.') === path,
  );
  if (!claim && !Object.hasOwn(module.keywords ?? {}, keyword)) {
    return scope.fail(
      'bad-expression',
      `${name} has no keyword ${keyword}.`,
      at,
      didYouMean(keyword, Object.keys(module.keywords ?? {})),
    );
  }
  return scope.read({
    ...derived(claim ? valueText(claim) : '', claim?.origin ?? at, claim?.values ?? []),
    name: `${name} ${path}`,
    use: { kind: 'setting', module: name, mode: scope.place.mode ?? 'batch', path },
  });
}

/** The helper `settings`. */
export function settingsValue(name: string, form: string, at: Origin, scope: Scope): Value {
  if (!FORMS.includes(form)) return scope.fail('bad-expression', `The forms of settings are ${FORMS.join(', ')}.`, at);
  if (form === 'dynamic' && scope.place.withoutSetup) return list([], at);
  const module = moduleFor(name, at, scope);
  if (!module) return failure(at);
  const mode = scope.place.mode ?? 'batch';
  const items = render(scope.resolver, module, mode, form);
  return scope.read({ ...list(items, at), name, use: { kind: 'settings', module: name, mode, form } });
}

const render = memoize((resolver: Resolver, module: Module, mode: Mode, form: string): Text[] => {
  const claims = settled(module, mode, resolver);
  const known = Object.keys(module.keywords ?? {});
  const names = new Set([...known, ...claims.map((claim) => claim.path[0] ?? '')]);
  const written = [...names].flatMap((name) => {
    const own = claims.filter((claim) => claim.path[0] === name);
    const keyword = known.includes(name) ? module.keywords?.[name] : undefined;
    return own.length === 0 ? [] : write(name, inVersion(keyword ?? {}, module.owner.version), own, form === 'source');
  });
  const lines = form === 'source' ? macroCalls(written, module) : form === 'dynamic' ? joinLines(written) : written;
  return lines.map(({ text, claims: within }) => {
    const parts = within.map((claim) => ({
      ...derived(valueText(claim), claim.origin, claim.values),
      name: `${module.name} ${claim.path.join('.')}`,
    }));
    return { ...derived(text, parts[0]?.origin ?? module.origin, parts), name: module.name };
  });
});

function pair(key: string, claim: Claim): string[] {
  if (claim.keyword?.type !== 'flag') return [`${key}=${valueText(claim)}`];
  return claim.items[0] === 'ON' ? [key] : [];
}

/** A keyword's occurrences: one, or one for each entry or subparameter. */
function write(name: string, keyword: Keyword, claims: Claim[], isSource: boolean): Written[] {
  const macro = (isSource && keyword.macro?.toUpperCase()) || undefined;
  const given = isSource ? keyword.source : keyword.dynamic;
  if (given === 'none') return [];
  const [first] = claims;
  if (first && given === undefined && !macro && !keyword.entries && claims.every((claim) => claim.path.length === 1)) {
    return pair(name, first).map((text) => ({ text, macro, claims }));
  }
  const whole = keyword.entries ? '{entry},{list}' : '{list}';
  const form = given ?? (macro ? whole : `${name}=(${whole})`);
  const depth = keyword.entries ? 2 : 1;
  const entries = [...new Set(claims.map((claim) => (keyword.entries ? (claim.path[1] ?? '') : '')))];
  const order = ['', ...Object.keys(keyword.subparameters ?? {})];
  const rank = (claim: Claim): number =>
    (order.indexOf(claim.path[depth] ?? '') + order.length + 1) % (order.length + 1);
  return entries
    .sort((a, b) => Number(a) - Number(b) || 0)
    .flatMap((entry) => {
      const own = claims
        .filter((claim) => !keyword.entries || claim.path[1] === entry)
        .sort((a, b) => rank(a) - rank(b));
      const groups = form.includes('{key}') ? own.map((claim) => [claim]) : [own];
      return groups.map((group) => ({ text: fill(form, entry, group, depth), macro, claims: group }));
    });
}

function fill(form: string, entry: string, claims: Claim[], depth: number): string {
  const keyOf = (claim: Claim): string => claim.path[depth] ?? '';
  const named = new Set(Array.from(form.matchAll(/\{([A-Z][\w-]*)\}/g), (match) => match[1]));
  const rest = claims.filter((claim) => !named.has(keyOf(claim)));
  const nested = (claim: Claim): string => claim.path.slice(depth).join('.');
  const fields: Record<string, () => string> = {
    entry: () => entry,
    key: () => claims.map(keyOf).join(),
    value: () =>
      claims
        .map((claim) => (keyOf(claim) || form.includes('={value}') ? valueText(claim) : claim.items.join(',')))
        .join(),
    list: () => rest.flatMap((claim) => (keyOf(claim) ? pair(nested(claim), claim) : claim.items)).join(','),
    pairs: () => rest.flatMap((claim) => (keyOf(claim) ? [nested(claim), valueText(claim)] : claim.items)).join(','),
  };
  const filled = form.replace(/\{([\w-]+)\}/g, (_, name: string) => {
    const claim = claims.find((each) => keyOf(each) === name);
    return Object.hasOwn(fields, name) ? (fields[name]?.() ?? '') : claim ? valueText(claim) : '';
  });
  // Positions that are left empty at the end need no commas.
  return filled.replace(/,+(\)?)$/, '$1');
}

/** The module's own macro comes first, with every keyword that names no other. */
function macroCalls(written: Written[], { macro }: Module): Written[] {
  // The assembler reads a lone & as the start of a variable symbol.
  const call = (name: string | undefined, operands: string): string =>
    `${name ? `${name.padEnd(5)} ` : ''}${operands.replaceAll('&', '&&')}`.trimEnd();
  const isOwn = (each: Written): boolean => each.macro === undefined || each.macro === macro;
  const own = macro ? written.filter(isOwn) : [];
  const head = {
    text: call(macro, own.map((each) => each.text).join(',')),
    macro,
    claims: own.flatMap((each) => each.claims),
  };
  const others = written
    .filter((each) => !own.includes(each))
    .map((each) => ({ ...each, text: call(each.macro, each.text) }));
  return macro ? [head, ...others] : others;
}

function joinLines(written: Written[]): Written[] {
  const lines: Written[] = [];
  for (const { text, claims } of written) {
    for (const piece of text.length > DYNAMIC_WIDTH ? (text.match(/(?:'[^']*'|[^,'])+|(?<=,)(?=,)/g) ?? []) : [text]) {
      const line = lines.at(-1);
      if (line && line.text.length + 1 + piece.length <= DYNAMIC_WIDTH) {
        line.text += `,${piece}`;
        line.claims = [...new Set([...line.claims, ...claims])];
      } else lines.push({ text: piece, macro: undefined, claims });
    }
  }
  return lines.map((line, index) => (index < lines.length - 1 ? { ...line, text: `${line.text},` } : line));
}

import { interpolate } from '../../language/evaluate.js';
import type { Result } from '../../model/diagnostics/reporter.js';
import { recordedParameter } from '../../model/ledger/state.js';
import type { OsName } from '../../model/os.js';
import type { Parameter } from '../../model/selection.js';
import type { ParameterType } from '../../model/tables/parameter.js';
import { MODES, type Mode } from '../../model/tables/product.js';
import type { YamlNode } from '../../model/tables/yaml-tree.js';
import type { Value } from '../../model/value.js';
import { parameter } from '../../stages/resolve/parameters.js';
import type { Resolver } from '../../stages/resolve/resolver.js';
import { probeOf } from '../../stages/resolve/resolver.js';
import { givenSettings, meets, mergedSettings, modulesOf } from '../../stages/resolve/settings/merge.js';
import { operandText, pathText, type Setting } from '../../stages/resolve/settings/read.js';
import { parameterNames } from '../../stages/resolve/setup.js';
import { type FileLine, fileLineOf } from './file-line.js';
import { maskedRun, type UnsetSecret } from './masked-run.js';
import { type EnvironmentOptions, type Report, reporting } from './reporting.js';
import { layersOf, secretsOf } from './secrets.js';
import { isNode, type Override, overridesOf, shown, written } from './trace.js';
import { type Reader, readersIn, type StepUse } from './uses.js';

interface Traced {
  name: string;
  /** Null if it is secret, has none, or has one only within a step. */
  value: string | null;
  secret: boolean;
  setAt: FileLine | null;
  /** Nearest first. */
  overrides: Override[];
  usedBy: StepUse[];
}

export interface ParameterValue extends Traced {
  /** With its placeholders, as it stands at `setAt`. */
  written: string | null;
  /** `global`: it stands in jclgen.yaml, and its name starts with `G-`. */
  source: 'environment' | 'default' | 'variable' | 'global' | 'unset';
  /** The environment variable that a secret is, or would be, read from. */
  variable: string | null;
  /** Null if nothing declares it. */
  type: ParameterType | null;
  /** The id of the product that declares it. */
  product: string | null;
  group: string;
  description: string;
  /** The job cards, or something else outside the steps, draw on it. */
  usedByFrames: boolean;
  /** What the ledger has, if that is something else. */
  committed: string | null;
}

export interface SettingValue extends Traced {
  module: string;
  modes: Mode[];
  source: Setting['strength'];
  /** The id of the product that asks for it. */
  product: string | null;
}

export interface ParametersReport extends Report {
  environment: string;
  os: OsName;
  /** By group, then by name. */
  parameters: ParameterValue[];
  /** The keywords of the parameter modules. */
  settings: SettingValue[];
}

/** Each value of an environment: where it was set, what it overrides, and which steps use it. */
export function reportParameters(options: EnvironmentOptions): Result<ParametersReport> {
  return reporting(options, (workspace) => {
    const run = maskedRun(workspace, { ...options, allowDowngrade: true });
    if (!run) return undefined;
    const { resolver, unset } = run;
    const { environment } = resolver.setup;
    const uses = new Uses(readersIn(run));
    const names = parameterNames(resolver.setup);
    const rows = [
      ...names.flatMap((name) => parameterRows(name, { uses, unset }, resolver)),
      ...globalRows(uses, resolver),
    ];
    return {
      environment: environment.name,
      os: environment.os,
      parameters: rows.sort((a, b) => `${a.group} ${a.name}`.localeCompare(`${b.group} ${b.name}`, 'en')),
      settings: settingRows(uses, resolver),
    };
  });
}

/** Finds the readers of a name without a search through every step for each. */
class Uses {
  readonly #readers = new Map<string, { reader: Reader | undefined; value: Value }[]>();

  constructor({ steps, frames }: ReturnType<typeof readersIn>) {
    for (const reader of [...steps, undefined]) {
      for (const value of reader?.values ?? frames) {
        // A setting is known by its module and keyword, with a blank between.
        const name = value.use?.kind === 'parameter' ? value.use.name : value.name?.includes(' ') && value.name;
        if (!name) continue;
        if (!this.#readers.has(name)) this.#readers.set(name, []);
        this.#readers.get(name)?.push({ reader, value });
      }
    }
  }

  of(
    name: string,
    counts: (value: Value, reader: Reader | undefined) => boolean = () => true,
  ): Pick<ParameterValue, 'usedBy' | 'usedByFrames'> {
    const found = this.#readers.get(name)?.filter(({ value, reader }) => counts(value, reader)) ?? [];
    const readers = new Set(found.map(({ reader }) => reader));
    const usedByFrames = readers.has(undefined);
    const usedBy = [...readers].flatMap((reader): StepUse[] =>
      reader ? [{ job: reader.job, step: reader.step, product: reader.product, status: reader.status }] : [],
    );
    return { usedBy, usedByFrames };
  }
}

/** Where several products declare a name and it comes out differently for them, each has a row. */
function parameterRows(
  name: string,
  { uses, unset }: { uses: Uses; unset: UnsetSecret[] },
  resolver: Resolver,
): ParameterValue[] {
  const { environment, parameters, state, variables } = resolver.setup;
  const secrets = secretsOf(resolver);
  const node = environment.parameters.get(name);
  const rowOf = (declared: Parameter | undefined, isAlone: boolean): ParameterValue => {
    const { declaration, product } = declared ?? {};
    const value = parameter(name, environment.origin, probeOf(resolver).scope(product, { anywhere: true }));
    const variable =
      node?.kind === 'map' ? written(node.entries.get('env') ?? node) : node ? undefined : declaration?.env;
    const isUnset = unset.some((each) => each.name === name);
    const isOutside =
      variable !== undefined && !isUnset && Object.hasOwn(variables, variable) && variables[variable] !== undefined;
    const given: YamlNode | undefined = node ?? declaration?.defaults[environment.os] ?? declaration?.defaultWhen;
    const hasValue = !isUnset && (given !== undefined || declaration?.type === 'switch');
    const source = isOutside ? 'variable' : !hasValue ? 'unset' : node ? 'environment' : 'default';
    const secret = secrets.hides(value) || secrets.has(name);
    const [now, committed] = [shown(value, resolver), recordedParameter(state, product?.code, name)];
    const origin = source === 'variable' ? value.origin : (given ?? declaration?.origin);
    return {
      name,
      value: now,
      written: secrets.has(name) || given?.kind !== 'text' ? null : secrets.mask(given.text),
      secret,
      source,
      variable: variable ?? null,
      setAt: source === 'unset' || !origin ? null : fileLineOf(origin),
      overrides: overridesOf({ ...value, secret, origin: origin ?? value.origin }, resolver),
      type: declaration?.type ?? null,
      product: product?.id ?? null,
      group: declaration?.group ?? '',
      description: declaration?.description ?? '',
      ...uses.of(name, ({ use }) => isAlone || (use?.kind === 'parameter' && use.parameter === declared)),
      committed: now !== null && committed !== undefined && committed !== now ? secrets.mask(committed) : null,
    };
  };
  const declarations = [...(parameters.get(name)?.values() ?? [])];
  const apart = declarations.length > 1 ? declarations.map((declared) => rowOf(declared, false)) : [];
  return apart.some(({ value }) => value !== apart[0]?.value) ? apart : [rowOf(declarations[0], true)];
}

function globalRows(uses: Uses, resolver: Resolver): ParameterValue[] {
  const { workspace, state } = resolver.setup;
  const secrets = secretsOf(resolver);
  return [...workspace.siteFile.globals].map(([bare, node]) => {
    const name = `G-${bare}`;
    const value = interpolate(node, probeOf(resolver).scope(undefined, { anywhere: true }));
    const [now, committed] = [shown(value, resolver), state.parameters.get(name)];
    return {
      name,
      value: now,
      written: secrets.mask(node.text),
      secret: secrets.hides(value),
      source: 'global',
      variable: null,
      setAt: fileLineOf(node),
      overrides: [],
      type: null,
      product: null,
      group: '',
      description: '',
      ...uses.of(name),
      committed: now !== null && committed !== undefined && committed !== now ? secrets.mask(committed) : null,
    };
  });
}

/** A setting that is the same in both modes has one row. */
function settingRows(uses: Uses, resolver: Resolver): SettingValue[] {
  const secrets = secretsOf(resolver);
  const isSecret = ({ values }: Setting): boolean => values.some((value) => secrets.hides(value));
  const textOf = (claim: Setting): string | null =>
    isSecret(claim) ? null : secrets.mask((claim.bound ?? '') + operandText(claim));
  const rows = new Map<string, SettingValue>();
  for (const module of modulesOf(resolver).values()) {
    for (const mode of MODES) {
      const claims = givenSettings(probeOf(resolver), module, mode);
      for (const claim of mergedSettings(resolver, module, mode)) {
        const {
          node: origin,
          strength,
          product,
          found: { keyword },
        } = claim;
        const name = pathText(claim);
        const secret = isSecret(claim);
        const under = (isNode(origin) ? layersOf(origin).slice(1) : []).map((node) => ({
          value: secret ? null : secrets.mask(written(node)),
          ...fileLineOf(node),
        }));
        // The lists of an additive keyword are joined, so none of them is overridden.
        const beaten = claims
          .filter((other) => !keyword?.additive && pathText(other) === name && !meets(claim, other))
          .map((other) => ({ value: secret ? null : textOf(other), ...fileLineOf(other.node) }));
        const row = {
          module: module.name,
          name,
          value: textOf(claim),
          secret,
          source: strength,
          product: product?.id ?? null,
          setAt: fileLineOf(origin),
          overrides: [...under, ...beaten.reverse()],
        };
        const key = JSON.stringify(row);
        const modes = [...(rows.get(key)?.modes ?? []), mode];
        const { usedBy } = uses.of(`${module.name} ${name}`, (_, reader) => modes.some((it) => it === reader?.mode));
        rows.set(key, { ...row, modes, usedBy });
      }
    }
  }
  return [...rows.values()].sort((a, b) => `${a.module} ${a.name}`.localeCompare(`${b.module} ${b.name}`, 'en'));
}

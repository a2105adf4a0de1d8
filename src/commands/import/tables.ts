import type { RuleLevels } from '../../model/checker.js';
import { printable } from '../../model/diagnostics/render.js';
import type { OsName } from '../../model/os.js';
import { escaped } from './cards.js';
import type { Draft, DraftJob, DraftStep } from './draft.js';
import type { ImportedParameter } from './job.js';
import { schemaLine } from './new-files.js';

/** All that the tables of an import say. */
export interface Adoption {
  os: OsName;
  code: string;
  version: string;
  name: string;
  environment: string;
  parameters: readonly ImportedParameter[];
  draft: Draft;
  /** Some placeholder makes its card invalid, so no job may be generated until all are filled in. */
  awaitsValues: boolean;
}

const GROUPS: Record<ImportedParameter['kind'], [group: string, heading: string]> = {
  placeholder: ['VENDOR', "The vendor's placeholders. Replace each value."],
  named: ['BASIC', 'Named at import'],
  card: ['JOBCARD', 'Job cards'],
  qualifier: ['BASIC', 'Leading qualifiers'],
  volume: ['STORAGE', 'Volumes'],
  unit: ['STORAGE', 'Units'],
};

/** Bare where YAML would read it back as it is, in a flow map too. */
function scalar(text: string): string {
  return /^[A-Za-z0-9$][\w$.-]*( [\w$.-]+)*$/.test(text) && !/^null$/i.test(text) ? text : JSON.stringify(text);
}

function flow(entries: Record<string, string | string[] | undefined>): string {
  const show = (value: string | string[]): string =>
    Array.isArray(value) ? `[${value.map(scalar).join(', ')}]` : scalar(value);
  const given = Object.entries(entries).filter((entry): entry is [string, string | string[]] => entry[1] !== undefined);
  return `{ ${given.map(([key, value]) => `${key}: ${show(value)}`).join(', ')} }`;
}

function section(lines: string[], ...heading: string[]): string[] {
  return lines.length > 0 ? ['', ...heading, ...lines] : [];
}

/** The environment variable from which a secret may come. */
export function variableOf({ name }: ImportedParameter): string {
  return name.replaceAll('-', '_');
}

export function productPath({ code, version }: Pick<Adoption, 'code' | 'version'>): string {
  return `products/${code.toLowerCase()}/${version}.yaml`;
}

export function productTable(adoption: Adoption): string {
  const { os, code, version, name, parameters, draft, awaitsValues } = adoption;
  const declarations = parameters
    .filter(({ shared }) => !shared)
    .map((parameter) => {
      const { type, kind, secret, description } = parameter;
      const hidden = secret ? { secret: 'Y', env: variableOf(parameter) } : {};
      return `  ${parameter.name}: ${flow({ type: type === 'text' ? undefined : type, ...hidden, group: GROUPS[kind][0], description: printable(description) })}`;
    });
  // The type dsn refuses a placeholder by itself.
  const checks = parameters
    .filter(({ kind, type }) => kind === 'placeholder' && type === 'text')
    .flatMap(({ name: parameter, value }) => [
      `  - when: '(eq ${parameter} ${JSON.stringify(escaped(value)).replaceAll("'", "''")})'`,
      `    ${awaitsValues ? 'error' : 'warning'}: ${parameter} has not been filled in.`,
    ]);
  return `${[
    schemaLine('product', productPath(adoption)),
    '# Written by jclgen import, and yours to edit. The parameters have their values in the environments.',
    `code: ${code}`,
    `version: ${version}`,
    `name: ${scalar(name)}`,
    `os: ${os}`,
    ...section(declarations, 'parameters:'),
    ...section(
      draft.jobs.flatMap(jobEntry),
      '# Add keeps-running: Y to a job that starts a server and is not meant to end.',
      'jobs:',
    ),
    ...section(
      draft.jobs.flatMap((job) => job.steps.flatMap((step) => stepEntry(job, step))),
      '# A step succeeds with a return code of up to 4. Give it a max-rc if it has another limit.',
      'steps:',
    ),
    ...section(checks, '# Remove a check if the text was no placeholder, and is meant to stay.', 'checks:'),
  ].join('\n')}\n`;
}

function jobEntry({ name, description, card, end }: DraftJob, index: number, jobs: DraftJob[]): string[] {
  const entry = { after: jobs[index - 1]?.name, 'job-card': card, 'job-end': end, description: printable(description) };
  return [`  ${scalar(name)}: ${flow(entry)}`];
}

function stepEntry({ name }: DraftJob, { values, description, ...step }: DraftStep): string[] {
  const head = { job: name, ...step, description: printable(description) };
  const given = Object.keys(values).length === 0 ? '' : `, with: ${flow(values)}`;
  const short = `  - ${flow(head).slice(0, -' }'.length)}${given} }`;
  if (short.length <= 132 || given === '') return [short];
  return [
    ...Object.entries(head).map(([key, value], index) => `  ${index === 0 ? '-' : ' '} ${key}: ${scalar(value)}`),
    '    with:',
    ...Object.entries(values).flatMap(([key, value]) =>
      Array.isArray(value)
        ? [`      ${key}:`, ...value.map((item) => `        - ${JSON.stringify(item)}`)]
        : [`      ${key}: ${scalar(value)}`],
    ),
  ];
}

export function environmentPath({ environment }: Pick<Adoption, 'environment'>): string {
  return `environments/${environment}.yaml`;
}

/** `values` are those that differ from what stood in the jobs. */
export function environmentTable(
  adoption: Adoption,
  values: ReadonlyMap<ImportedParameter, string>,
  rules: RuleLevels,
): string {
  const { os, code, version, environment, parameters } = adoption;
  const entry = (parameter: ImportedParameter): string[] => {
    const { name, value, kind, secret, description } = parameter;
    const remark = description && (kind === 'card' || kind === 'placeholder') ? ` # ${printable(description)}` : '';
    return [
      ...(secret && !parameter.shared
        ? [
            `  # A secret. To keep it out of git, remove the next line and set the environment variable ${variableOf(parameter)}.`,
          ]
        : []),
      `  ${name}: ${scalar(escaped(values.get(parameter) ?? value))}${remark}`,
    ];
  };
  const groups = Object.entries(GROUPS).flatMap(([kind, [, heading]]) =>
    section(parameters.filter((each) => each.kind === kind).flatMap(entry), `  # ${heading}`),
  );
  return `${[
    schemaLine('environment', environmentPath(adoption)),
    '# Written by jclgen import, with the values that stood in the jobs.',
    `# For another system, write a second file with "extends: ${environment}" and the parameters that differ.`,
    `os: ${os}`,
    `products: ${flow({ [code]: version })}`,
    ...section(groups.slice(1), 'parameters:'),
    ...section(
      Object.entries(rules).map(([rule, level]) => `  ${rule}: ${level}`),
      'rules:',
    ),
  ].join('\n')}\n`;
}

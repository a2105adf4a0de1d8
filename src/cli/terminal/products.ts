import { placeText } from '../../commands/report/place.js';
import type { DeclaredParameter, ProductReport, ProductStep, ProductsReport } from '../../commands/report/products.js';
import type { Paint } from '../../model/diagnostics/render.js';
import { groupBy } from '../../model/group-by.js';
import type { OsName } from '../../model/os.js';
import { nameOfStep } from '../../stages/plan/choice.js';
import { facts, indented, line, oneLine, paragraph, type Rows, section, table, title, type View } from './view.js';

function rangesText(ranges: Record<string, string>): string {
  return Object.entries(ranges)
    .map(([code, range]) => `${code} ${range}`)
    .join(', ');
}

function productRows({ products }: ProductsReport): Rows {
  return [
    ['Code', 'Version', 'Id', 'Name', 'Systems', 'Requires', 'Table'],
    ...products.map(({ code, version, id, name, os, requires, definedAt }) => [
      code,
      version,
      id,
      name,
      os.join(' '),
      rangesText(requires),
      definedAt.file,
    ]),
  ];
}

export const productsView: View<ProductsReport> = {
  table: productRows,
  text: (report, paint) => table(productRows(report), paint) || line('There is no product table.'),
};

/** One text if it holds for all systems, else each with its systems. */
function bySystem(texts: Partial<Record<OsName, string>>, systems: readonly OsName[]): string {
  const groups = [...groupBy(Object.entries(texts), ([, text]) => text || '(blank)')];
  const isCommon = groups.length === 1 && groups[0]?.[1].length === systems.length;
  return groups.map(([text, own]) => (isCommon ? text : `${text} (${own.map(([os]) => os).join(', ')})`)).join(', ');
}

function typeText({ type, min, max, maxLength, choices }: DeclaredParameter): string {
  if (choices) return choices.join('|');
  if (min !== null || max !== null) return `${type} ${min ?? ''}..${max ?? ''}`;
  return maxLength === null ? type : `${type}(${maxLength})`;
}

function defaultText({ secret, variable, defaultWhen, defaults, os, type }: DeclaredParameter): string {
  if (secret) return variable === null ? '(secret)' : `(secret, from ${variable})`;
  if (defaultWhen !== null) return `Y if ${oneLine(defaultWhen)}`;
  return bySystem(defaults, os) || (type === 'switch' ? 'N' : '(none)');
}

function parameterGroups({ parameters, shownFor: systems }: ProductReport, paint: Paint): string {
  const rowOf = (each: DeclaredParameter): string[] => [
    each.name,
    typeText(each),
    defaultText(each),
    oneLine(each.description) + (each.os.length < systems.length ? ` (${each.os.join(', ')})` : ''),
  ];
  return [...groupBy(parameters, ({ group }) => group)]
    .map(([group, own]) =>
      section(
        group ? `Parameters: ${group}` : 'Parameters',
        table([['Name', 'Type', 'Default', 'Description'], ...own.map(rowOf)], paint),
        paint,
      ),
    )
    .join('');
}

function stepList(steps: ProductStep[], paint: Paint): string {
  const rows = steps.map((step) => [nameOfStep(step), step.function ?? 'by hand', step.description]);
  const [head = '', ...lines] = table([['Step', 'Function', 'Description'], ...rows], paint).split(/(?<=\n)/);
  const notes = ({ when, manual }: ProductStep): string =>
    indented(paragraph(when ?? '', 'when ') + paragraph(manual ?? ''), 4);
  return head + steps.map((step, index) => lines[index] + notes(step)).join('');
}

/** Systems that have the same steps share one list. */
function stepSections({ steps, shownFor: systems }: ProductReport, paint: Paint): string {
  const listOn = (os: OsName): string =>
    stepList(
      steps.filter((step) => step.os.includes(os)),
      paint,
    );
  return [...groupBy(systems, listOn)]
    .map(([list, own]) => section(`Steps on ${own.join(', ')}`, list, paint))
    .join('');
}

function contributionsText({ contributions, shownFor: systems }: ProductReport): string {
  return contributions
    .map(({ to, modes, os, when, modules, libraries, settings }) => {
      const limits = [...(modes.length === 1 ? modes : []), ...(os.length < systems.length ? os : [])];
      const what = facts([
        ['when', when],
        ['modules', modules.join(', ')],
        ['libraries', libraries.join(', ')],
        ...settings.map(({ strength, module, values }) => [strength, `${module} ${values}`] as const),
      ]);
      return line(`To ${to}${limits.length > 0 ? ` (${limits.join(', ')})` : ''}`) + indented(what);
    })
    .join('');
}

export const productView: View<ProductReport> = {
  table: ({ steps }) => [
    ['Step', 'Function', 'Systems', 'Condition', 'Description', 'Manual', 'Defined at'],
    ...steps.map((step) => [
      nameOfStep(step),
      step.function ?? '',
      step.os.join(' '),
      step.when ?? '',
      step.description,
      step.manual ?? '',
      placeText(step.definedAt),
    ]),
  ],
  text(report, paint) {
    const { name, version, id, os, datasets, checks, parameterModules } = report;
    const datasetRows = datasets.map(({ name: own, kind, deliveredAs, description }) => {
      const delivered = bySystem(deliveredAs, report.shownFor);
      return [own, kind, delivered === own ? '' : delivered, oneLine(description)];
    });
    return [
      title(`${name} ${version} (${id})`, paint),
      paragraph(report.description),
      facts([
        ['Systems', os.join(', ')],
        ['Requires', rangesText(report.requires)],
        ['Compatible with', rangesText(report.compatible)],
        ['Required by', report.requiredBy.join(', ')],
        ['Other versions', report.versions.filter((each) => each !== version).join(', ')],
        ['Table', report.definedAt.file],
      ]),
      section('Data sets', table([['Name', 'Kind', 'Delivered as', 'Description'], ...datasetRows], paint), paint),
      parameterGroups(report, paint),
      stepSections(report, paint),
      section('Contributions', contributionsText(report), paint),
      section(
        'Checks',
        checks
          .map(({ severity, when, message }) => paragraph(when, `${severity} when `) + paragraph(message, '  '))
          .join(''),
        paint,
      ),
      ...parameterModules.map((module) =>
        section(
          `Parameter module ${module.name}`,
          paragraph(module.description) + paragraph(module.keywords.join(' ')),
          paint,
        ),
      ),
    ].join('');
  },
};

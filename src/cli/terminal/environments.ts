import type {
  EnvironmentReport,
  EnvironmentSummary,
  EnvironmentsReport,
  ProductStatus,
} from '../../commands/report/environments.js';
import { relinkRows } from './ledger.js';
import { facts, line, moment, paragraph, type Rows, section, table, title, type View } from './view.js';

function statusText({ status, installedVersion }: ProductStatus): string {
  if (status === 'to-be-installed') return `to be installed${installedVersion ? `, over ${installedVersion}` : ''}`;
  return status === 'declared' ? 'installed by other means' : 'installed';
}

function statusRows(environments: EnvironmentSummary[]): Rows {
  const head = ['Environment', 'System', 'Library group', 'Product', 'Version', 'Name', 'Status'];
  return [
    [...head, 'Installed version', 'Installed at'],
    ...environments.flatMap(({ name, os, libraryGroup, products }) =>
      (products.length > 0 ? products : [undefined]).map((product) =>
        [
          name,
          os,
          libraryGroup,
          product?.code,
          product?.version,
          product?.name,
          product?.status,
          product?.installedVersion,
          product?.installedAt,
        ].map((cell) => cell ?? ''),
      ),
    ),
  ];
}

export const environmentsView: View<EnvironmentsReport> = {
  table: ({ environments }) => statusRows(environments),
  text({ environments }, paint) {
    const rows = environments.flatMap(({ name, os, libraryGroup, products, definedAt }) => {
      const lead = [definedAt ? name : `${name} (ledger only)`, os, libraryGroup ?? '?'];
      if (products.length === 0) return [[...lead, '', '', 'no products']];
      return products.map((product, index) => [
        ...lead.map((cell) => (index === 0 ? cell : '')),
        product.code,
        product.version,
        statusText(product),
        moment(product.installedAt),
      ]);
    });
    const head = ['Environment', 'System', 'Library group', 'Product', 'Version', 'Status', 'Since'];
    return table([head, ...rows], paint) || line('There is no environment.');
  },
};

export const environmentView: View<EnvironmentReport> = {
  table: (report) => statusRows([report]),
  text(report, paint) {
    const { name, os, products, datasets, zaps, pendingRelinks, changed } = report;
    const tables: Record<string, Rows> = {
      Products: [
        ['Code', 'Version', 'Name', 'Status', 'Since'],
        ...products.map((each) => [each.code, each.version, each.name, statusText(each), moment(each.installedAt)]),
      ],
      'Data sets': [
        ['Name', 'Kind', 'Name on disk', 'Tape', 'Status'],
        ...datasets.map(({ name: own, kind, dsn, tapes, onDisk }) => [
          own,
          kind,
          dsn ?? '?',
          tapes.join(' '),
          tapes.length === 0 ? '' : onDisk ? 'on disk' : 'on tape only',
        ]),
      ],
      Corrections: [
        ['Id', 'Product', 'Applied'],
        ...zaps.map(({ id, product, appliedAt }) => [id, product, moment(appliedAt)]),
      ],
      'Pending relinks': relinkRows(pendingRelinks),
    };
    return [
      title(`${name} (${os})`, paint),
      paragraph(report.description),
      facts([
        ['Table', report.definedAt?.file ?? null],
        ['Extends', report.extends.join(', ')],
        ['Library group', report.libraryGroup ?? '?'],
        ...Object.entries(report.workLibraries).map(([parameter, dsn]) => [parameter, dsn ?? '?'] as const),
        ['Last commit', moment(report.lastCommitAt) || 'none'],
        ['Changed since', changed.join(', ')],
      ]),
      ...Object.entries(tables).map(([heading, rows]) => section(heading, table(rows, paint), paint)),
    ].join('');
  },
};

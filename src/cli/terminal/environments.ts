import type { EnvironmentReport, EnvironmentSummary, EnvironmentsReport } from '../../commands/report/environments.js';
import { statusText, timeText } from '../../commands/report/wording.js';
import { relinkRows } from './ledger.js';
import { facts, line, paragraph, type Rows, section, table, title, type View } from './view.js';

function statusRows(environments: EnvironmentSummary[]): Rows {
  const head = ['Environment', 'System', 'Library group', 'Product', 'Version', 'Name', 'Status'];
  const rows = environments.flatMap(({ name, os, libraryGroup, products }) => {
    const lead = [name, os, libraryGroup];
    if (products.length === 0) return [[...lead, ...Array(6).fill('')]];
    return products.map(({ code, version, name, status, installedVersion, installedAt }) => {
      return [...lead, code, version, name, status, installedVersion, installedAt];
    });
  });
  return [[...head, 'Installed version', 'Installed at'], ...rows];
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
        timeText(product.installedAt),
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
        ...products.map((each) => [each.code, each.version, each.name, statusText(each), timeText(each.installedAt)]),
      ],
      'Data sets': [
        ['Name', 'Kind', 'Name on disk', 'Tape', 'Status'],
        ...datasets.map(({ name, kind, dsn, tapes, onDisk }) => {
          const place = onDisk ? 'on disk' : 'on tape only';
          return [name, kind, dsn ?? '?', tapes.join(' '), tapes.length > 0 ? place : ''];
        }),
      ],
      Corrections: [
        ['Id', 'Product', 'Applied'],
        ...zaps.map(({ id, product, appliedAt }) => [id, product, timeText(appliedAt)]),
      ],
      'Pending relinks': relinkRows(pendingRelinks),
    };
    return [
      title(`${name} (${os})`, paint),
      paragraph(report.description),
      facts([
        ['Table', report.definedAt?.file],
        ['Extends', report.extends.join(', ')],
        ['Library group', report.libraryGroup ?? '?'],
        ...Object.entries(report.workLibraries).map(([parameter, dsn]) => [parameter, dsn ?? '?']),
        ['Last commit', timeText(report.lastCommitAt) || 'none'],
        ['Changed since', changed.join(', ')],
      ]),
      ...Object.entries(tables).map(([heading, rows]) => section(heading, rows, paint)),
    ].join('');
  },
};

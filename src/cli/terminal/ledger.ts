import type { HistoryEntry, HistoryReport } from '../../commands/report/history.js';
import type { LibrariesReport } from '../../commands/report/libraries.js';
import { placeText } from '../../commands/report/place.js';
import type { Application, Relink, ZapsReport } from '../../commands/report/zaps.js';
import { count } from '../../model/words.js';
import { nameOfStep } from '../../stages/plan/choice.js';
import { facts, indented, line, moment, oneLine, type Rows, section, table, title, type View } from './view.js';

export function relinkRows(relinks: Relink[]): Rows {
  return [
    ['Environment', 'Library', 'Member', 'Step', 'Because of'],
    ...relinks.map((each) => [each.environment, each.library, each.member, nameOfStep(each), each.zaps.join(' ')]),
  ];
}

export const librariesView: View<LibrariesReport> = {
  table: ({ groups }) => [
    ['Library group', 'System', 'Data set', 'Name on disk', 'Tape', 'Recorded at', 'Recorded by', 'Corrections'],
    ...groups.flatMap(({ name: group, os, datasets }) =>
      datasets.map(({ name, dsn, tape, recordedAt, environment, zaps }) => [
        group,
        os,
        name,
        dsn,
        tape ?? '',
        recordedAt,
        environment,
        zaps.join(' '),
      ]),
    ),
  ],
  text({ groups }, paint) {
    const texts = groups.map(({ name: group, os, environments, datasets }) => {
      const users = environments.map(({ name, workLibraries }) => {
        const libraries = Object.values(workLibraries).map((dsn) => dsn ?? '?');
        return [`Used by ${name}`, `work libraries ${libraries.join(', ')}`] as const;
      });
      const rows = datasets.map(({ name, dsn, tape, recordedAt, environment, zaps }) => [
        name,
        dsn,
        tape ?? '',
        moment(recordedAt),
        environment,
        zaps.join(' '),
      ]);
      const listing = table([['Data set', 'Name on disk', 'From tape', 'Since', 'By', 'Corrections'], ...rows], paint);
      return (
        title(`${group} (${os})`, paint) +
        indented(facts(users) + (listing || line('The ledger shows nothing on disk yet.')))
      );
    });
    return texts.join('\n') || line('There is no library group.');
  },
};

function whereApplied({ scope, libraryGroup, environment, os }: Application): string {
  return scope === 'group' ? `group ${libraryGroup} (${os})` : `environment ${environment}`;
}

export const zapsView: View<ZapsReport> = {
  table: ({ zaps, pendingRelinks }) => [
    [
      'Id',
      'Product',
      'Changes',
      'Requires',
      'Applied to',
      'Applied at',
      'Pending relinks',
      'Description',
      'Defined at',
    ],
    ...zaps.flatMap(({ id, product, changes, requires, applied, description, definedAt }) =>
      (applied.length > 0 ? applied : [undefined]).map((application) => [
        id,
        product ?? '',
        changes.join(' '),
        requires.join(' '),
        application ? whereApplied(application) : '',
        application?.appliedAt ?? '',
        pendingRelinks
          .filter((relink) => relink.zaps.includes(id))
          .map(({ environment, member }) => `${member} in ${environment}`)
          .join(', '),
        description,
        placeText(definedAt),
      ]),
    ),
  ],
  text({ zaps, pendingRelinks }, paint) {
    const rows = zaps.flatMap(({ id, product, changes, requires, applied, description, definedAt }) => {
      const [first = ['not applied', ''], ...others] = applied.map((each) => [
        whereApplied(each),
        moment(each.appliedAt),
      ]);
      return [
        [
          id,
          product ?? '',
          changes.join(' '),
          requires.join(' '),
          ...first,
          definedAt ? oneLine(description) : '(its file is gone)',
        ],
        ...others.map((cells) => ['', '', '', '', ...cells]),
      ];
    });
    const head = ['Id', 'Product', 'Changes', 'Requires', 'Applied to', 'Since', 'Description'];
    return (
      (table([head, ...rows], paint) || line('There is no correction.')) +
      section('Pending relinks', table(relinkRows(pendingRelinks), paint), paint)
    );
  },
};

function summaryOf({ reverts, products, zaps, copied, steps, reverted }: HistoryEntry): string {
  if (reverts !== null) return `took back ${reverts}`;
  const listed = (verb: string, names: string[]): string[] => (names.length > 0 ? [`${verb} ${names.join(' ')}`] : []);
  const zapIds = (wanted: string): string[] => zaps.filter(({ action }) => action === wanted).map(({ id }) => id);
  const parts = [
    ...listed(
      'installed',
      products.map(({ id }) => id),
    ),
    ...listed('applied', zapIds('apply')),
    ...listed('undid', zapIds('undo')),
    ...(copied.length > 0 ? [`copied ${count(copied.length, 'data set')}`] : []),
    ...(steps.length > 0 ? [`ran ${count(steps.length, 'step')}`] : []),
  ];
  return parts.join('; ') + (reverted ? ' (taken back)' : '');
}

export const historyView: View<HistoryReport> = {
  table: ({ entries }) => [
    ['Time', 'Environment', 'System', 'Library group', 'Id', 'Action', 'Taken back', 'What'],
    ...entries.map((entry) => [
      entry.time,
      entry.environment,
      entry.os,
      entry.libraryGroup ?? '',
      entry.id,
      entry.action,
      entry.reverted ? 'Y' : 'N',
      summaryOf(entry),
    ]),
  ],
  text({ entries }, paint) {
    const rows = entries.map((entry) => [moment(entry.time), entry.environment, entry.id, summaryOf(entry)]);
    return table([['Time', 'Environment', 'Id', 'What'], ...rows], paint) || line('Nothing has been committed.');
  },
};

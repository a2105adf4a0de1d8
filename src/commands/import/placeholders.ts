import { type ImportedParameter, isSecretName, type Line } from './job.js';
import { type Names, nameFrom } from './names.js';
import { literally, NAME_PART, type Slotter } from './slots.js';

/** Forms that mean a placeholder wherever they stand: `<HLQ>`, `@hlq@`, `{a.b}`. */
const ANYWHERE = new RegExp(
  `<[A-Za-z][\\w.-]*>|(?<!${NAME_PART})@[A-Za-z][\\w.-]*[A-Za-z0-9]@|\\$?(?<!\\{)\\{[A-Za-z][\\w-]*(?:\\.[\\w-]+)+\\}(?!\\})`,
  'g',
);
/** Forms that do so in a statement only, since shell scripts and prose have them too: `${hlq}`, `<JOB PARAMETERS>`. */
const IN_STATEMENTS = /\$?(?<!\{)\{[A-Za-z][\w-]*\}(?!\})|<[A-Za-z][\w-]*(?: [A-Za-z][\w-]*)+>/g;

export interface PlaceholderChoices {
  /** Further texts that are placeholders, such as `#hlq`. */
  placeholders?: readonly string[] | undefined;
  /** Texts that look like placeholders and are none. */
  keep?: readonly string[] | undefined;
}

/** Makes a parameter of each placeholder that a vendor left. One that stands in comments alone is none. */
export function findPlaceholders(
  slotter: Slotter,
  { placeholders = [], keep = [] }: PlaceholderChoices,
  code: string,
  names: Names,
): ImportedParameter[] {
  const found = new Set(placeholders);
  for (const { lines, outline } of slotter.jobs) {
    const whole = lines.map(({ text }) => text).join('\n');
    const isMarkup = (text: string): boolean => whole.includes(`</${text.slice(1)}`) || /\.h>$/.test(text);
    const inData = ({ role, program, text }: Line): string[] =>
      role === 'data' && !slotter.dialect.readsSource.test(program) ? (text.match(ANYWHERE) ?? []) : [];
    const inStatements = outline.statements.flatMap(({ kind, name, operands, first }) => {
      const line = lines[first - 1];
      if (kind === 'data' || line?.role !== 'statement') return [];
      // The reader stops at a blank and at column 71, and a placeholder may do neither.
      const fields = `${name} ${operands}`;
      const own = lines.slice(first - 1, first + operands.split(',').length).map(({ text }) => text);
      const candidates = [ANYWHERE, IN_STATEMENTS].flatMap((form) =>
        [fields, ...own].flatMap((it) => it.match(form) ?? []),
      );
      const cutShort = /(?:<|\$?\{|@)[^<>{}@]*$/.exec(operands)?.[0];
      return candidates.filter((text) => fields.includes(text) || (cutShort && text.startsWith(cutShort)));
    });
    for (const text of [...inStatements, ...lines.flatMap(inData)]) if (!isMarkup(text)) found.add(text);
  }
  const parameters = [...found]
    .filter((value) => !keep.includes(value))
    .map((value): ImportedParameter => {
      const own = nameFrom(value);
      const name = names.claim(/^[A-Z]/.test(own) && !names.has(own) ? own : `${code}-${own || 'VALUE'}`);
      return { name, value, kind: 'placeholder', type: 'text', description: '', secret: isSecretName(name) };
    });
  // `${a.b}` must get its place before the `{a.b}` in it does.
  const placed = new Set(
    parameters
      .toSorted((a, b) => b.value.length - a.value.length)
      .filter((each) =>
        slotter.placeAll(new RegExp(literally(each.value) + (/\w$/.test(each.value) ? '\\b' : ''), 'g'), each),
      ),
  );
  for (const [line] of slotter.lines()) {
    for (const { parameter, start, end } of line.role === 'comment' ? [] : line.slots) {
      if (!parameter) continue;
      const [before, after] = [line.text.slice(0, start), line.text.slice(end)];
      // Its operand tells a reader what is wanted. The rest of the card may hold a password.
      parameter.description ||= `As in ${/[^\s,]*$/.exec(before)?.[0]}${parameter.value}${/^[^\s,]*/.exec(after)?.[0]}`;
      parameter.secret ||= /\b(PASSWORD|PWD)[=(]'?$/.test(before);
      const startsName = line.role === 'statement' && /\bDSN(AME)?=$/.test(before) && /^([.,( ]|$)/.test(after);
      if (startsName && !parameter.value.startsWith('@')) parameter.type = 'dsn';
    }
  }
  return parameters
    .filter((each) => placed.has(each) || slotter.missed.some(({ parameter }) => parameter === each))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

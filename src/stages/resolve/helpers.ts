import type { Call, Expression } from '../../language/syntax.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import { LIMITS } from '../../model/limits.js';
import { parseSwitch } from '../../model/switch.js';
import { derived, failure, isTrue, itemsIn, list, type Text, text, type Value, yesNo } from '../../model/value.js';
import { parseRange, satisfies } from '../../model/versions.js';
import { searchChain } from './contributions.js';
import { findDataset } from './datasets.js';
import { asText, evaluate, isKnown, type Turn, tooLong } from './evaluate.js';
import { librariesOf } from './members.js';
import { declaredAnywhere } from './mentions.js';
import { missing } from './parameters.js';
import type { Scope } from './scope.js';
import { settingsValue, settingValue } from './settings/render.js';

interface Helper {
  /** The least and the most values that it takes. */
  takes: [number, number];
  run(values: Value[], call: Call, scope: Scope): Value;
}

const NUMBER = /^[+-]?\d+$/;

/** A helper whose values are all single. */
function onTexts(least: number, most: number, run: (texts: Text[], call: Call, scope: Scope) => Value): Helper {
  return {
    takes: [least, most],
    run(values, call, scope) {
      const texts = values.map((value) => asText(value, call, scope));
      return texts.some((each) => each.failed) ? failure(call) : run(texts, call, scope);
    },
  };
}

function onNumbers(
  most: number,
  run: (numbers: number[], call: Call, scope: Scope) => Value | number | boolean,
): Helper {
  return onTexts(2, most, (texts, call, scope) => {
    const odd = texts.find((each) => !NUMBER.test(each.text));
    if (odd) {
      const message = `${call.helper} takes whole numbers, and ${odd.secret ? 'a secret' : odd.text || 'a blank'} is none.`;
      return scope.fail('bad-expression', message, call, undefined, [
        { message: 'It is set here.', origin: odd.origin },
      ]);
    }
    const result = run(
      texts.map((each) => Number(each.text)),
      call,
      scope,
    );
    if (typeof result === 'object') return result;
    if (typeof result === 'boolean') return yesNo(result, call);
    if (Number.isSafeInteger(result)) return derived(String(result), call, texts);
    return scope.fail('bad-expression', `${call.helper} gives no whole number here.`, call);
  });
}

function equality(wanted: boolean): Helper {
  return onTexts(2, 2, (texts, call, scope) => {
    const [a, b] = texts as [Text, Text];
    for (const [one, other] of [
      [a, b],
      [b, a],
    ] as const) {
      const { type, choices = [] } = one.typing ?? {};
      const isSwitch = type === 'switch';
      const fits = isSwitch
        ? parseSwitch(other.text) !== undefined
        : type !== 'choice' || other.parts?.length !== 0 || ['', ...choices].some((it) => sameWord(it, other.text));
      if (fits) continue;
      const hint = isSwitch ? 'A switch is Y or N.' : `Its choices are ${choices.join(', ')}.`;
      return scope.fail('bad-expression', `${one.name ?? 'This'} can never be ${other.text}.`, call, hint);
    }
    const types = texts.map((each) => each.typing?.type ?? 'text');
    let equal = types.every((type) => type === 'text') ? a.text === b.text : sameWord(a.text, b.text);
    if (types.includes('switch')) equal = parseSwitch(a.text) === parseSwitch(b.text);
    else if (!types.includes('volser') && NUMBER.test(a.text) && NUMBER.test(b.text))
      equal = BigInt(a.text) === BigInt(b.text);
    return yesNo(equal === wanted, call);
  });
}

function sameWord(a: string, b: string): boolean {
  return a.toUpperCase() === b.toUpperCase();
}

function presence(question: 'has' | 'installing' | 'installed'): Helper {
  return onTexts(1, 2, ([given, versions], call, scope) => {
    const { products, workspace } = scope.setup;
    const code = given?.text.toUpperCase() ?? '';
    const range = versions && parseRange(versions.text);
    if (versions && !range) return scope.fail('bad-expression', `${versions.text} is no version range.`, call);
    const product = products.get(code);
    if (!product && !workspace.catalogue.byCode.has(code) && !declaredAnywhere(scope.resolver).products.has(code)) {
      const hint = didYouMean(code, workspace.catalogue.byCode.keys(), 'If it is meant, list it under compatible:.');
      scope.resolver.reporter.warning('unknown-product', `No table knows a product ${code}.`, call, { hint });
    }
    const { before } = scope.place;
    let version = question === 'installed' || before ? product?.before : product?.version;
    if (question === 'installing' && (before || !product?.installing)) version = undefined;
    if (before) scope.local = true;
    const answer = yesNo(version !== undefined && (!range || satisfies(version, range)), call);
    return scope.read({ ...answer, use: { kind: 'product', code } });
  });
}

const HELPERS = new Map<string, Helper>(
  Object.entries({
    not: { takes: [1, 1], run: (values, call) => yesNo(!values.some(isTrue), call) },
    eq: equality(true),
    ne: equality(false),
    lt: onNumbers(2, ([a = 0, b = 0]) => a < b),
    le: onNumbers(2, ([a = 0, b = 0]) => a <= b),
    gt: onNumbers(2, ([a = 0, b = 0]) => a > b),
    ge: onNumbers(2, ([a = 0, b = 0]) => a >= b),
    add: onNumbers(99, (numbers) => numbers.reduce((a, b) => a + b)),
    sub: onNumbers(2, ([a = 0, b = 0]) => a - b),
    mul: onNumbers(99, (numbers) => numbers.reduce((a, b) => a * b)),
    div: onNumbers(2, ([a = 0, b = 0]) => Math.ceil(a / b)),
    max: onNumbers(99, (numbers) => Math.max(...numbers)),
    min: onNumbers(99, (numbers) => Math.min(...numbers)),
    chunks: onNumbers(2, ([total = 0, size = 0], call, scope) => {
      const length = Math.ceil(total / size);
      if (total < 0 || size < 1 || length > LIMITS.chunks) {
        return scope.fail('bad-expression', `${total} does not make up to ${LIMITS.chunks} chunks of ${size}.`, call);
      }
      scope.resolver.work += length;
      return list(
        Array.from({ length }, (_, index) => text(Math.min(size, total - index * size), call)),
        call,
      );
    }),
    length: {
      takes: [1, 1],
      run(values, call) {
        const [value] = values as [Value];
        if (value.kind === 'text') return text(value.text.length, call);
        return text(value.kind === 'list' ? value.items.length : value.fields.size, call);
      },
    },
    join: {
      takes: [1, 2],
      run([items, separator], call, scope) {
        const texts = (items ? itemsIn(items) : []).map((item) => asText(item, call, scope));
        const between = separator ? asText(separator, call, scope) : text(',', call);
        const length = texts.reduce((sum, each) => sum + each.text.length + between.text.length, 0);
        if (length > LIMITS.valueCharacters) return tooLong(call, scope);
        const joined = derived(texts.map((each) => each.text).join(between.text), items?.origin ?? call, [
          ...texts,
          between,
        ]);
        return { ...joined, name: items?.name };
      },
    },
    has: presence('has'),
    installing: presence('installing'),
    installed: presence('installed'),
    'on-tape': onTexts(1, 1, ([name], call, scope) => {
      const dataset = name && findDataset(name, scope);
      return dataset ? yesNo(!dataset.onDisk, call) : scope.read(failure(call));
    }),
    libraries: { takes: [1, 1], run: (values, call, scope) => librariesOf(values.flatMap(itemsIn), call, scope) },
    'search-chain': onTexts(0, 1, ([code], call, scope) => searchChain(code?.text.toUpperCase(), call, scope)),
    setting: onTexts(2, 2, ([module, path], call, scope) =>
      settingValue(module?.text.toUpperCase() ?? '', path?.text.toUpperCase() ?? '', call, scope),
    ),
    settings: onTexts(2, 2, ([module, form], call, scope) =>
      settingsValue(module?.text.toUpperCase() ?? '', form?.text.toLowerCase() ?? '', call, scope),
    ),
  } satisfies Record<string, Helper>),
);

export function callHelper(call: Call, scope: Scope, turn: Turn | undefined): Value {
  const { helper: name, operands } = call;
  if ((name === 'and' || name === 'or') && operands.length > 0) return logic(name === 'or', call, scope, turn);
  const helper = HELPERS.get(name);
  if (!helper) {
    const hint = didYouMean(
      name,
      ['and', 'or', ...HELPERS.keys()],
      'A helper comes before its values: (eq MODE "BATCH").',
    );
    return scope.fail('bad-expression', `There is no helper ${name} for these values.`, call, hint);
  }
  const [least, most] = helper.takes;
  if (operands.length < least || operands.length > most) {
    const count = least === most ? least : `${least} to ${most}`;
    return scope.fail('bad-expression', `${name} takes ${count} values, not ${operands.length}.`, call);
  }
  const values = operands.map((operand) => evaluate(operand, scope, turn));
  return values.some((value) => value.failed) ? scope.read(failure(call)) : helper.run(values, call, scope);
}

/** It stops at the first value that decides, so that `(and (has "NTC") NTC-EXITS)` works where NTC is absent. */
function logic(decisive: boolean, call: Call, scope: Scope, turn: Turn | undefined): Value {
  for (const [index, operand] of call.operands.entries()) {
    const value = evaluate(operand, scope, turn);
    if (!value.failed && isTrue(value) !== decisive) continue;
    for (const skipped of call.operands.slice(index + 1)) checkNames(skipped, scope, turn);
    return value.failed ? value : yesNo(decisive, call);
  }
  return yesNo(!decisive, call);
}

/** A slip in a name is an error even where its value does not matter today. */
function checkNames(expression: Expression, scope: Scope, turn: Turn | undefined): void {
  if (expression.kind === 'call') for (const operand of expression.operands) checkNames(operand, scope, turn);
  const name = expression.kind === 'name' && !expression.special ? expression.path[0] : undefined;
  if (name === undefined || scope.place.anywhere || isKnown(name, scope, turn)) return;
  if (!declaredAnywhere(scope.resolver).parameters.has(name)) missing(name, expression, scope);
}

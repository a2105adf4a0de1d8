import { didYouMean } from '../model/diagnostics/nearest.js';
import { LIMITS } from '../model/limits.js';
import { parseSwitch } from '../model/switch.js';
import {
  composed,
  derived,
  failure,
  isTrue,
  itemsIn,
  list,
  type Text,
  text,
  type Value,
  yesNo,
} from '../model/value.js';
import type { Context, Helper } from './context.js';
import { asText, evaluate, isKnown, type Turn, tooLong } from './evaluate.js';
import type { Call, Expression } from './syntax.js';

const NUMBER = /^[+-]?\d+$/;

/** A helper whose values are all single. */
export function onTexts<C extends Context>(
  least: number,
  most: number,
  run: (texts: Text[], call: Call, context: C) => Value,
): Helper<C> {
  return {
    takes: [least, most],
    run(values, call, context) {
      const texts = values.map((value) => asText(value, call, context));
      return texts.some((each) => each.failed) ? failure(call) : run(texts, call, context);
    },
  };
}

function onNumbers(
  most: number,
  run: (numbers: number[], call: Call, context: Context) => Value | number | boolean,
): Helper {
  return onTexts(2, most, (texts, call, context) => {
    const odd = texts.find((each) => !NUMBER.test(each.text));
    if (odd) {
      const message = `${call.helper} takes whole numbers, and ${odd.secret ? 'a secret' : odd.text || 'a blank'} is none.`;
      return context.fail('bad-expression', message, call, undefined, [
        { message: 'It is set here.', origin: odd.origin },
      ]);
    }
    const result = run(
      texts.map((each) => Number(each.text)),
      call,
      context,
    );
    if (typeof result === 'object') return result;
    if (typeof result === 'boolean') return yesNo(result, call);
    if (Number.isSafeInteger(result)) return derived(String(result), call, texts);
    return context.fail('bad-expression', `${call.helper} gives no whole number here.`, call);
  });
}

function equality(wanted: boolean): Helper {
  return onTexts(2, 2, (texts, call, context) => {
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
      return context.fail('bad-expression', `${one.name ?? 'This'} can never be ${other.text}.`, call, hint);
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
    chunks: onNumbers(2, ([total = 0, size = 0], call, context) => {
      const length = Math.ceil(total / size);
      if (total < 0 || size < 1 || length > LIMITS.chunks) {
        return context.fail('bad-expression', `${total} does not make up to ${LIMITS.chunks} chunks of ${size}.`, call);
      }
      context.budget.spend(call, 0, length);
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
      run([items, separator], call, context) {
        const texts = (items ? itemsIn(items) : []).map((item) => asText(item, call, context));
        const between = separator ? asText(separator, call, context) : text(',', call);
        const length = texts.reduce((sum, each) => sum + each.text.length + between.text.length, 0);
        if (length > LIMITS.valueCharacters) return tooLong(call, context);
        const joined = composed(texts.map((each) => each.text).join(between.text), items?.origin ?? call, [
          ...texts,
          between,
        ]);
        return { ...joined, name: items?.name };
      },
    },
  } satisfies Record<string, Helper>),
);

export function callHelper(call: Call, context: Context, turn: Turn | undefined): Value {
  const { helper: name, operands } = call;
  if ((name === 'and' || name === 'or') && operands.length > 0) return logic(name === 'or', call, context, turn);
  const helper = HELPERS.get(name) ?? context.helpers.get(name);
  if (!helper) {
    const hint = didYouMean(
      name,
      ['and', 'or', ...HELPERS.keys(), ...context.helpers.keys()],
      'A helper comes before its values: (eq MODE "BATCH").',
    );
    return context.fail('bad-expression', `There is no helper ${name} for these values.`, call, hint);
  }
  const [least, most] = helper.takes;
  if (operands.length < least || operands.length > most) {
    const count = least === most ? least : `${least} to ${most}`;
    return context.fail('bad-expression', `${name} takes ${count} values, not ${operands.length}.`, call);
  }
  const values = operands.map((operand) => evaluate(operand, context, turn));
  return values.some((value) => value.failed) ? context.read(failure(call)) : helper.run(values, call, context);
}

/** It stops at the first value that decides, so that `(and (has "NTC") NTC-EXITS)` works where NTC is absent. */
function logic(decisive: boolean, call: Call, context: Context, turn: Turn | undefined): Value {
  for (const [index, operand] of call.operands.entries()) {
    const value = evaluate(operand, context, turn);
    if (!value.failed && isTrue(value) !== decisive) continue;
    for (const skipped of call.operands.slice(index + 1)) checkNames(skipped, context, turn);
    return value.failed ? value : yesNo(decisive, call);
  }
  return yesNo(!decisive, call);
}

/** A slip in a name is an error even where its value does not matter today. */
function checkNames(expression: Expression, context: Context, turn: Turn | undefined): void {
  if (expression.kind === 'call') for (const operand of expression.operands) checkNames(operand, context, turn);
  const name = expression.kind === 'name' && !expression.special ? expression.path[0] : undefined;
  if (name !== undefined && !isKnown(name, context, turn)) context.checkSpelling(name, expression);
}

import { amend } from '../model/amend.js';
import type { Origin } from '../model/diagnostics/origin.js';
import { LIMITS } from '../model/limits.js';
import type { TextNode } from '../model/tables/yaml-tree.js';
import { composed, failure, isTrue, type Text, text, type Value } from '../model/value.js';
import { type Context, checkBlankPart } from './context.js';
import { warnOfHalfPlaceholder } from './half-placeholders.js';
import { parseCondition } from './handlebars.js';
import { callHelper } from './helpers.js';
import { type Blocks, findName, isKnown, valueOfName } from './names.js';
import { scanValue } from './placeholders.js';
import type { Inline, Literal, Placeholder } from './syntax.js';

/** A table's text with its placeholders filled in. One that is only a placeholder gives its value, which may be a list. */
export function valueOfText(node: TextNode, context: Context): Value {
  if (!node.text.includes('#')) return text(node.text, node);
  const parts = scanValue(node.text, node, context.reporter);
  const [only] = parts;
  if (parts.length > 1 || only?.kind !== 'placeholder') return concatenate(parts, node, context, []);
  const value = evaluate(only, context, []);
  if (value.kind !== 'text') return value;
  return amend(composed(value.text, node, [value]), { typing: value.typing, meaning: value.meaning });
}

/** A table's text with its placeholders filled in, where only a single value can stand. */
export function interpolate(node: TextNode, context: Context): Text {
  return asText(valueOfText(node, context), node, context);
}

/** Whether a `when:` holds. One that cannot be worked out does not. */
export function holds(condition: TextNode | undefined, context: Context): boolean {
  if (!condition) return true;
  const expression = parseCondition(condition.text, condition, context.reporter);
  const value = expression ? evaluateTest(expression, context, []) : context.read(failure(condition));
  return !value.failed && isTrue(value);
}

export function evaluate(inline: Inline, context: Context, blocks: Blocks): Value {
  switch (inline.kind) {
    case 'literal':
      checkLiteral(inline, context, blocks);
      return text(inline.text, inline);
    case 'constant':
      return amend(concatenate(inline.parts, inline, context, blocks), { isNumber: inline.isNumber });
    case 'placeholder':
      return placeholderValue(inline, context, blocks);
    case 'name':
      return valueOfName(inline, context, blocks, false);
    case 'call':
      return callHelper(inline, context, blocks, false);
  }
}

/** For a value that is tested rather than written. A field that is not there is then blank, not an error. */
export function evaluateTest(inline: Inline, context: Context, blocks: Blocks): Value {
  if (inline.kind === 'name') return valueOfName(inline, context, blocks, true);
  return inline.kind === 'call' ? callHelper(inline, context, blocks, true) : evaluate(inline, context, blocks);
}

export function checkLiteral({ halves }: Literal, context: Context, blocks: Blocks): void {
  for (const half of halves) {
    if (half.names?.some((name) => isKnown(name, context, blocks))) warnOfHalfPlaceholder(half, context.reporter);
  }
}

function placeholderValue(placeholder: Placeholder, context: Context, blocks: Blocks): Value {
  if (placeholder.family === '') return findName(placeholder.name, placeholder, context, blocks);
  const argument = placeholder.argument && concatenate(placeholder.argument, placeholder, context, blocks);
  if (argument) checkBlankPart(argument, placeholder, context);
  return argument?.failed ? context.read(argument) : context.placeholder(placeholder, argument);
}

/** A value that is to be written, and so can be no list. */
export function asText(value: Value, at: Origin, context: Context): Text {
  if (value.kind === 'text') return value;
  if (value.failed) return context.read(failure(at));
  const message = `${value.name ?? 'This'} is a ${value.kind}, and only a single value can stand here.`;
  const notes = [{ message: 'It is set here.', origin: value.origin }];
  return context.fail('bad-value', message, at, 'Go through it with {{#each}}, or use (join LIST ",").', notes);
}

function concatenate(inlines: readonly Inline[], origin: Origin, context: Context, blocks: Blocks): Text {
  const values: Text[] = [];
  let content = '';
  for (const inline of inlines) {
    const value = asText(evaluate(inline, context, blocks), inline, context);
    if (inline.kind !== 'literal') values.push(value);
    content += value.text;
    if (content.length > LIMITS.valueCharacters) return tooLong(origin, context);
  }
  context.budget.spend(origin, content.length);
  const typing = inlines.length === 1 ? values[0]?.typing : undefined;
  return amend(composed(content, origin, values), { typing });
}

export function tooLong(origin: Origin, context: Context): Text {
  return context.fail('limit', `This value grows past ${LIMITS.valueCharacters} characters.`, origin);
}

import type { Code } from '../../model/diagnostics/codes/index.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import { type Note, Overrun, type Reporter } from '../../model/diagnostics/reporter.js';
import { LIMITS } from '../../model/limits.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Mode } from '../../model/tables/product.js';
import type { YamlNode } from '../../model/tables/yaml-tree.js';
import { amend, failure, type Text, type Value } from '../../model/value.js';
import type { Setup } from './setup.js';
import type { Taken } from './skeletons.js';

/** Works values out, each once. A look that must leave no diagnostics behind takes a resolver of its own. */
export class Resolver {
  readonly values = new Map<unknown, Value>();
  /** The values that are being worked out, outermost first, with their names. */
  readonly pending = new Map<unknown, string>();
  /** Cards, includes and turns of loops so far, and the characters made. */
  work = 0;
  characters = 0;
  readonly #parts = new Map<unknown, unknown>();

  constructor(
    readonly setup: Setup,
    readonly reporter: Reporter,
    /** Told of a limit that ends the run, even if this resolver's own faults are of no concern. */
    readonly ofRun = reporter,
  ) {}

  scope(product?: SelectedProduct, place: Omit<Place, 'values' | 'product'> = {}): Scope {
    const { origin, facts, mode, with: own, takes, given, before, anywhere } = place;
    return new Scope(this, product, {
      product,
      origin,
      facts,
      mode,
      with: own,
      takes,
      given,
      before,
      anywhere,
      values: new Map(),
    });
  }

  once<T>(key: unknown, make: () => T): T {
    if (!this.#parts.has(key)) this.#parts.set(key, make());
    return this.#parts.get(key) as T;
  }
}

/** Where in the plan a skeleton or value is being worked out. Outside a job or step, less is set. */
export interface Place {
  product: SelectedProduct | undefined;
  /** The step's entry in its table. */
  origin?: Origin | undefined;
  /** `JOB`, `STEP`, `MAX-RC` and the like, for `#P-…#`. */
  facts?: Readonly<Record<string, string | number | undefined>>;
  mode?: Mode;
  with?: ReadonlyMap<string, YamlNode>;
  takes?: ReadonlyMap<string, Taken>;
  /** What the engine gives a step of its own, and the `@` lists. */
  given?: ReadonlyMap<string, Value>;
  /** Products count as they were before this generation. */
  before?: boolean;
  /** No step is meant, and what needs one fails without a word. */
  anywhere?: boolean;
  /** What has been worked out for this place alone. */
  values: Map<unknown, Value>;
}

/** Looks names up for one product in one place, and remembers what was read. */
export class Scope {
  readonly reads: Value[] = [];
  failed = false;
  /** Something was read that another step might see differently. */
  local = false;

  constructor(
    readonly resolver: Resolver,
    readonly product: SelectedProduct | undefined,
    readonly place: Place,
  ) {}

  get setup(): Setup {
    return this.resolver.setup;
  }

  read<T extends Value>(value: T): T {
    this.reads.push(value);
    if (value.failed) this.failed = true;
    return value;
  }

  /** Reports a fault in what is being worked out. In a shipped skeleton, it stands at the step that called it. */
  fail(code: Code, message: string, origin: Origin, hint?: string, notes: Note[] = []): Text {
    const step = this.place.origin;
    const places = [{ message: 'It is used here.', origin }, ...notes];
    if (step && step.source !== origin.source) places.push({ message: 'This is the step.', origin: step });
    this.resolver.reporter.among('error', code, message, places, hint);
    this.failed = true;
    return failure(origin);
  }

  /** Counts one piece of work and the characters that it made. Past a limit, the run ends. */
  spend(at: Origin, characters: number, stepStart = this.resolver.work): void {
    const { resolver } = this;
    resolver.work++;
    resolver.characters += characters;
    let passed: string | undefined;
    if (resolver.work - stepStart > LIMITS.stepWork) passed = `One step expands to more than ${LIMITS.stepWork} pieces`;
    else if (resolver.work > LIMITS.totalWork) passed = `The jobs expand to more than ${LIMITS.totalWork} pieces`;
    else if (resolver.characters > LIMITS.totalCharacters)
      passed = `The jobs expand to more than ${LIMITS.totalCharacters} characters`;
    if (!passed) return;
    resolver.ofRun.error('limit', `${passed}.`, at, {
      hint: 'Look for values, includes or loops that multiply each other.',
    });
    throw new Overrun();
  }

  /** Works a value out once, in the scope of the product that owns it. */
  remember(
    key: unknown,
    name: string,
    at: Origin,
    owner: SelectedProduct | undefined,
    work: (inner: Scope) => Value,
  ): Value {
    const { values, pending } = this.resolver;
    const shared = values.get(key);
    if (shared) return this.read(shared);
    const own = this.place.values.get(key);
    if (own) {
      this.local = true;
      return this.read(own);
    }
    if (pending.has(key)) {
      const circle = [...[...pending.values()].slice([...pending.keys()].indexOf(key)), name];
      return this.fail('cycle', `The values refer to each other: ${circle.join(' -> ')}.`, at);
    }
    if (pending.size >= LIMITS.referenceDepth) {
      return this.fail('limit', `Values refer to each other more than ${LIMITS.referenceDepth} deep.`, at);
    }
    const inner = new Scope(this.resolver, owner, this.place);
    pending.set(key, name);
    const made = work(inner);
    pending.delete(key);
    const value = amend(made, { name, parts: inner.reads, failed: made.failed || inner.failed });
    (inner.local ? this.place.values : values).set(key, value);
    this.local ||= inner.local;
    return this.read(value);
  }
}

import type { Reporter } from '../../model/diagnostics/reporter.js';
import { type EnvironmentState, environmentState } from '../../model/ledger/state.js';
import type { Parameter, SelectedProduct } from '../../model/selection.js';
import type { System } from '../../model/system.js';
import type { Declaration } from '../../model/tables/parameter.js';
import type { Environment } from '../load/environment.js';
import type { Workspace } from '../load/workspace.js';
import { checkPrerequisites } from './prerequisites.js';
import { type ProductChoices, selectProducts } from './products.js';
import type { Variables } from './variables.js';

/** An environment with its products chosen: all that the later stages work from. */
export interface Setup {
  workspace: Workspace;
  environment: Environment;
  system: System;
  state: EnvironmentState;
  products: Map<string, SelectedProduct>;
  productsById: Map<string, SelectedProduct>;
  /** Each name's declarations, by product code; the system's own is first, under a blank. */
  parameters: Map<string, Map<string, Parameter>>;
  variables: Variables;
}

export function setUp(
  workspace: Workspace,
  environment: Environment,
  choices: ProductChoices & { variables?: Variables | undefined },
  reporter: Reporter,
): Setup {
  const { name, os } = environment;
  const state = environmentState(workspace.ledger, name, os);
  if (state.os !== os && state.commits.length > 0) {
    const hint = 'Give the environment on the other system a name of its own.';
    reporter.error('wrong-system', `The ledger has ${name} on ${state.os}, not on ${os}.`, environment.origin, {
      hint,
    });
  }
  const twin = state.commits.find((commit, index) => commit.sequence === state.commits[index - 1]?.sequence);
  if (twin) {
    const message = `Two commits of ${name} were made side by side in different branches; ${twin.id} counts as the later.`;
    reporter.warning('ledger-conflict', message, environment.origin, {
      hint: `If one did not happen: jclgen commit ${name} --undo`,
    });
  }
  const products = selectProducts(environment, workspace.catalogue, state, choices, reporter);
  checkPrerequisites(products, reporter);
  const parameters: Setup['parameters'] = new Map();
  const declare = (declarations: Map<string, Declaration> | undefined, product?: SelectedProduct): void => {
    for (const declaration of declarations?.values() ?? []) {
      if (!declaration.os.includes(os)) continue;
      const others = parameters.get(declaration.name) ?? new Map();
      parameters.set(declaration.name, others.set(product?.code ?? '', { declaration, product }));
    }
  };
  declare(workspace.defaults(os));
  for (const product of products.values()) declare(product.model?.parameters, product);
  return {
    workspace,
    environment,
    system: workspace.systems[os],
    state,
    products,
    productsById: new Map([...products.values()].map((product) => [product.id, product])),
    parameters,
    variables: choices.variables ?? process.env,
  };
}

/** The names of all parameters: those that are declared, and those that the environment only sets. */
export function parameterNames({ parameters, environment }: Setup): string[] {
  return [...new Set([...parameters.keys(), ...environment.parameters.keys()])];
}

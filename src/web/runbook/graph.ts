import type { Runbook } from '../../commands/report/runbook.js';
import { type Html, html } from './html.js';

type Product = Runbook['products'][number];

const BOX = { width: 188, height: 42, across: 52, down: 9, margin: 2 };
const LONGEST_NAME = 27;

/** The products, each to the right of what it requires. A prerequisite that follows from others gets no arrow. */
export function productGraph(products: Product[]): Html {
  const byCode = new Map(products.map((product) => [product.code, product]));
  const required = (product: Product): Product[] =>
    Object.keys(product.requires).flatMap((code) => byCode.get(code) ?? []);
  const behind = new Map(products.map((product) => [product, allBehind(product, required)]));
  // Products that are installed already may require each other; such a pair stands side by side.
  const below = (product: Product): Product[] => required(product).filter((other) => !behind.get(other)?.has(product));
  const direct = (product: Product): Product[] =>
    below(product).filter(
      (one) => !below(product).some((other) => behind.get(other)?.has(one) && !behind.get(one)?.has(other)),
    );

  const columnOf = new Map<Product, number>();
  for (const product of products.toSorted((a, b) => (behind.get(a)?.size ?? 0) - (behind.get(b)?.size ?? 0)))
    columnOf.set(product, Math.max(0, ...below(product).map((other) => (columnOf.get(other) ?? 0) + 1)));
  const columns = Array.from({ length: Math.max(0, ...columnOf.values()) + 1 }, (_, index) =>
    products.filter((product) => columnOf.get(product) === index),
  );
  const rowOf = arrange(columns, direct);
  const at = (product: Product): [number, number] => [
    BOX.margin + (columnOf.get(product) ?? 0) * (BOX.width + BOX.across),
    BOX.margin + (rowOf.get(product) ?? 0) * (BOX.height + BOX.down),
  ];
  const width = columns.length * (BOX.width + BOX.across) - BOX.across + 2 * BOX.margin;
  const height = Math.max(...products.map((product) => at(product)[1])) + BOX.height + BOX.margin;
  const arrows = products.flatMap((product) => direct(product).map((other) => arrow(at(other), at(product))));
  return html`<svg class="graph" role="img" aria-label="The products, each to the right of its prerequisites" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">
    ${arrows}${products.map((product) => box(product, at(product)))}
    </svg>`;
}

/** A product and all that it requires, however indirectly. */
function allBehind(product: Product, required: (product: Product) => Product[]): Set<Product> {
  const found = new Set([product]);
  for (const each of found) for (const other of required(each)) found.add(other);
  return found;
}

/** Each product stands as level with its prerequisites as there is room, so that few arrows cross. */
function arrange(columns: Product[][], direct: (product: Product) => Product[]): Map<Product, number> {
  const rowOf = new Map<Product, number>();
  const rows = Math.max(...columns.map((column) => column.length));
  const mean = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0) / numbers.length;
  for (const column of columns) {
    const wish = (product: Product): number =>
      direct(product).length > 0 ? mean(direct(product).map((other) => rowOf.get(other) ?? 0)) : (rows - 1) / 2;
    const top = Math.min(rows - column.length, Math.max(0, mean(column.map(wish)) - (column.length - 1) / 2));
    for (const [index, product] of column.toSorted((a, b) => wish(a) - wish(b)).entries())
      rowOf.set(product, top + index);
  }
  return rowOf;
}

function arrow([fromX, fromY]: [number, number], [toX, toY]: [number, number]): Html {
  const [x1, y1, x2, y2] = [fromX + BOX.width, fromY + BOX.height / 2, toX - 1, toY + BOX.height / 2];
  const bend = BOX.across / 2;
  return html`<path class="arrow" d="M${x1} ${y1}C${x1 + bend} ${y1} ${x2 - bend - 6} ${y2} ${x2 - 6} ${y2}H${x2}m-5 -4l5 4l-5 4"/>\n`;
}

function box({ code, version, name, status, installedVersion }: Product, [x, y]: [number, number]): Html {
  const isNew = status === 'to-be-installed';
  const versions =
    isNew && installedVersion && installedVersion !== version ? `${installedVersion} → ${version}` : version;
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
  return html`<g class="product ${isNew ? 'new' : 'there'}" transform="translate(${x} ${y})"><title>${name || code} ${version}</title>
    <rect width="${BOX.width}" height="${BOX.height}" rx="6"/>
    <text x="10" y="${short ? 17 : 26}"><tspan class="code">${code}</tspan> ${versions}</text><text class="name" x="10" y="33">${short}</text></g>\n`;
}

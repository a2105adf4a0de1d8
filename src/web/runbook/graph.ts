import type { Runbook } from '../../commands/report/runbook.js';
import { type Html, html } from '../html.js';

type Product = Runbook['products'][number];
type Point = [x: number, y: number];

const BOX = { width: 188, height: 42, gapX: 52, gapY: 9, margin: 2 };
const LONGEST_NAME = 27;

/** The products, each to the right of what it requires. A prerequisite that follows from others gets no arrow. */
export function productGraph(products: Product[]): Html {
  const required = (product: Product): Product[] => products.filter(({ code }) => code in product.requires);
  const closures = new Map(products.map((product) => [product, closureOf(product, required)]));
  const needs = (one: Product, other: Product): boolean => closures.get(one)?.has(other) ?? false;
  // Installed products may require each other. Neither of such a pair comes after the other.
  const follows = (one: Product, other: Product): boolean => needs(one, other) && !needs(other, one);
  const earlier = (product: Product): Product[] => required(product).filter((other) => follows(product, other));
  const direct = (product: Product): Product[] =>
    earlier(product).filter((one, _, all) => !all.some((other) => follows(other, one)));

  const columnOf = new Map<Product, number>();
  for (const product of products.toSorted((a, b) => (closures.get(a)?.size ?? 0) - (closures.get(b)?.size ?? 0)))
    columnOf.set(product, Math.max(0, ...earlier(product).map((other) => (columnOf.get(other) ?? 0) + 1)));
  const columns = Array.from({ length: Math.max(0, ...columnOf.values()) + 1 }, (_, index) =>
    products.filter((product) => columnOf.get(product) === index),
  );
  const rowOf = arrange(columns, direct);
  const at = (product: Product): Point => [
    BOX.margin + (columnOf.get(product) ?? 0) * (BOX.width + BOX.gapX),
    BOX.margin + (rowOf.get(product) ?? 0) * (BOX.height + BOX.gapY),
  ];
  const width = columns.length * (BOX.width + BOX.gapX) - BOX.gapX + 2 * BOX.margin;
  const height = Math.max(...products.map((product) => at(product)[1])) + BOX.height + BOX.margin;
  const arrows = products.flatMap((product) => direct(product).map((other) => arrow(at(other), at(product))));
  return html`<svg class="graph" role="img" aria-label="The products, each to the right of its prerequisites"
    viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">
    ${arrows}${products.map((product) => box(product, at(product)))}
    </svg>`;
}

/** A product and all that it requires, however indirectly. */
function closureOf(product: Product, required: (product: Product) => Product[]): Set<Product> {
  const found = new Set([product]);
  for (const each of found) for (const other of required(each)) found.add(other);
  return found;
}

/** Puts each product near the rows of its prerequisites, so that few arrows cross. */
function arrange(columns: Product[][], direct: (product: Product) => Product[]): Map<Product, number> {
  const rowOf = new Map<Product, number>();
  const rows = Math.max(...columns.map((column) => column.length));
  const mean = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0) / numbers.length;
  for (const column of columns) {
    const bestRow = (product: Product): number =>
      direct(product).length > 0 ? mean(direct(product).map((other) => rowOf.get(other) ?? 0)) : (rows - 1) / 2;
    const top = Math.min(rows - column.length, Math.max(0, mean(column.map(bestRow)) - (column.length - 1) / 2));
    for (const [index, product] of column.toSorted((a, b) => bestRow(a) - bestRow(b)).entries())
      rowOf.set(product, top + index);
  }
  return rowOf;
}

function arrow([fromX, fromY]: Point, [toX, toY]: Point): Html {
  const [x1, y1, x2, y2] = [fromX + BOX.width, fromY + BOX.height / 2, toX - 1, toY + BOX.height / 2];
  const bend = BOX.gapX / 2;
  const curve = `M${x1} ${y1}C${x1 + bend} ${y1} ${x2 - bend - 6} ${y2} ${x2 - 6} ${y2}H${x2}`;
  const head = 'm-5 -4l5 4l-5 4';
  return html`<path class="arrow" d="${curve}${head}"/>\n`;
}

function box({ code, version, name, status, installedVersion }: Product, [x, y]: Point): Html {
  const isNew = status === 'to-be-installed';
  const versions =
    isNew && installedVersion && installedVersion !== version ? `${installedVersion} → ${version}` : version;
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
  const title = html`<title>${name || code} ${version}</title>`;
  return html`<g class="product ${isNew ? 'new' : 'installed'}" transform="translate(${x} ${y})">${title}
    <rect width="${BOX.width}" height="${BOX.height}" rx="6"/>
    <text x="10" y="${short ? 17 : 26}"><tspan class="code">${code}</tspan> ${versions}</text>
    <text class="name" x="10" y="33">${short}</text></g>\n`;
}

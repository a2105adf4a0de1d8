/** Orders by code unit. Unlike `localeCompare`, it gives the same order on every machine. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** What the page asks the library only once. It cannot ask before the library has loaded. */

import { table, type Row } from "./js/dist/index.js";

let known: Row[] | undefined;

export function rows(): readonly Row[] {
  return (known ??= table());
}

export function rowOf(name: string): Row | undefined {
  return rows().find((row: Row): boolean => row.name === name);
}

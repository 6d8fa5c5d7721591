/** What the page asks the library only once. It cannot ask before the library has loaded. */

import { LoginPolicy, table, type Row } from "./js/dist/index.js";

let known: Row[] | undefined;
let policy: LoginPolicy | undefined;

export function rows(): readonly Row[] {
  return (known ??= table());
}

export function defaultPolicy(): LoginPolicy {
  return (policy ??= new LoginPolicy());
}

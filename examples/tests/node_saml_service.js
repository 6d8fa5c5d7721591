// Runs the node-saml example. It prints the address of a request, and then the result for each
// form that is posted on its input.

import { createInterface } from "node:readline";
import { createSaml, signIn } from "./login.js";

const saml = createSaml(JSON.parse(process.argv[2]));
console.log(await saml.getAuthorizeUrlAsync("relay"));
for await (const form of createInterface(process.stdin)) {
  console.log(JSON.stringify(await signIn(saml, JSON.parse(form))));
}

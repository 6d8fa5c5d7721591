// Runs the openid-client example for one browser. It prints the provider's address, and then the
// result for each address that comes back on its input.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { allowInsecureRequests } from "openid-client";
import { connect, signIn, start } from "./login.js";

const [folder, issuer] = process.argv.slice(2);
const keys = JSON.parse(readFileSync(`${folder}/keys.json`));
const load = async (jwk, name, use) => ({
  kid: jwk.kid,
  key: await crypto.subtle.importKey("jwk", jwk, { name, hash: "SHA-256" }, false, [use]),
});
const service = await connect({
  issuer,
  clientId: "node",
  redirectUri: "http://127.0.0.1/back",
  signingKey: await load(keys.sig, "RSASSA-PKCS1-v1_5", "sign"),
  decryptionKey: await load(keys.enc, "RSA-OAEP", "decrypt"),
  options: { execute: [allowInsecureRequests] },
});
const session = {};
console.log((await start(service, session)).href);
for await (const url of createInterface(process.stdin)) {
  console.log(JSON.stringify(await signIn(service, session, url)));
}

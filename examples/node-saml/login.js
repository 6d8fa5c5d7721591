// A login with node-saml 5.1.0 or later. Earlier releases hand over XML that they did not verify.
// Send the citizen to `await saml.getAuthorizeUrlAsync("")`, and pass the posted form to `signIn`.

import { SAML } from "@node-saml/node-saml";
import { LoginPolicy, loginFailure, SpidAttrsError } from "spid-attrs";

export const policy = new LoginPolicy({ level: 2, optional: ["name", "familyName", "email"] });

// `options` has your addresses and keys: issuer, callbackUrl, entryPoint, idpCert and privateKey.
// Call this once, because the object remembers the requests that it sent. If you run several
// processes, give them one `cacheProvider`.
export function createSaml(options) {
  return new SAML({
    wantAuthnResponseSigned: false, // SPID lets a provider sign the Assertion alone.
    attributeConsumingServiceIndex: "0",
    ...options,
    // By default node-saml admits a Response twice, and one that nobody asked for.
    validateInResponseTo: "always",
    wantAssertionsSigned: true,
    signatureAlgorithm: "sha256",
    identifierFormat: "urn:oasis:names:tc:SAML:2.0:nameid-format:transient",
    authnContext: [policy.acrToRequest],
    racComparison: "minimum",
    forceAuthn: true,
  });
}

export async function signIn(saml, form) {
  try {
    const { profile } = await saml.validatePostResponseAsync(form);
    // Only the XML states the level.
    const person = policy.admit("saml", profile?.getAssertionXml());
    return { key: person.key, name: person.attributes.name };
  } catch (error) {
    const isOurs = error instanceof SpidAttrsError;
    const failure = isOurs ? error.failure : loginFailure(error.message);
    // Our messages hold no value. One of node-saml's may go on to quote what was sent.
    const cause = isOurs ? error.message : error.message.match(/^[A-Za-z ]*/)[0];
    console.warn(`login failed, with code ${failure.code}: ${cause}`);
    return { message: failure.messageIt };
  }
}

// Admits the Response that node-saml has verified. `saml` is its SAML object. Give that the options
// `authnContext: [policy.acrToRequest]` and `racComparison: "minimum"`.

import { LoginPolicy, loginFailure, SpidAttrsError } from "spid-attrs";

export const policy = new LoginPolicy({ level: 2, optional: ["name", "familyName", "email"] });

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

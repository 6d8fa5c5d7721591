// Admits the Response that node-saml has verified. `saml` is its SAML object.

import { LoginPolicy, loginFailure } from "spid-attrs";

const policy = new LoginPolicy({ required: ["name", "familyName"], optional: ["email"] });

export async function signIn(saml, form) {
  try {
    const { profile } = await saml.validatePostResponseAsync(form);
    const person = policy.admit("saml", profile?.attributes);
    return { key: person.key, name: person.attributes.name };
  } catch (error) {
    // An error of ours has a failure. One of node-saml's may quote the provider's status.
    return { message: (error.failure ?? loginFailure(error.message)).messageIt };
  }
}

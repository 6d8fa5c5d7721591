// A login over OpenID Connect, with openid-client 6. The userinfo is signed and encrypted, as
// SPID sends it. Joining SPID's federation, and finding a provider through it, is not shown.

import * as client from "openid-client";
import { LoginPolicy, loginFailure, SpidAttrsError } from "spid-attrs";

export const policy = new LoginPolicy({ level: 2, optional: ["name", "familyName", "email"] });

// Call this once. Each of your two private keys is `{ key: CryptoKey, kid: string }`.
export async function connect({
  issuer,
  clientId,
  redirectUri,
  signingKey,
  decryptionKey,
  options,
}) {
  const metadata = { userinfo_signed_response_alg: "RS256" };
  const proof = client.PrivateKeyJwt(signingKey);
  const config = await client.discovery(new URL(issuer), clientId, metadata, proof, options);
  // Anyone can encrypt to your public key, so the signature inside must be checked too.
  client.enableNonRepudiationChecks(config);
  client.enableDecryptingResponses(config, ["A128CBC-HS256", "A256CBC-HS512"], decryptionKey);
  return { config, redirectUri, signingKey };
}

// Returns the address to send the citizen to. `session` is this browser's session on your server.
export async function start({ config, redirectUri, signingKey }, session) {
  const checks = (session.checks = {
    pkceCodeVerifier: client.randomPKCECodeVerifier(),
    expectedState: client.randomState(),
    expectedNonce: client.randomNonce(),
  });
  const request = {
    redirect_uri: redirectUri,
    scope: "openid",
    prompt: "consent login",
    acr_values: policy.acrToRequest,
    claims: JSON.stringify(policy.request.toOidc()),
    state: checks.expectedState,
    nonce: checks.expectedNonce,
    code_challenge: await client.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: "S256",
  };
  const url = await client.buildAuthorizationUrlWithJAR(config, request, signingKey);
  // SPID wants these beside the signed request too.
  for (const name of ["scope", "code_challenge", "code_challenge_method"]) {
    url.searchParams.set(name, request[name]);
  }
  url.searchParams.set("response_type", "code");
  return url;
}

// `url` is the whole address at which the citizen came back.
export async function signIn({ config }, session, url) {
  const { checks } = session;
  delete session.checks;
  try {
    if (!checks) throw new Error("this browser has not started a login");
    const tokens = await client.authorizationCodeGrant(config, new URL(url), checks);
    const idToken = tokens.claims();
    const userinfo = await client.fetchUserInfo(config, tokens.access_token, idToken.sub);
    // The level is in the ID token, and the attributes are in the userinfo. Never merge the two.
    const person = policy.admit("oidc", userinfo, { idToken });
    return { key: person.key, name: person.attributes.name };
  } catch (error) {
    const isOurs = error instanceof SpidAttrsError;
    const failure = isOurs ? error.failure : failureOf(error);
    // Log only the message. The error's `cause` may hold the claims.
    console.warn(`login failed, with code ${failure.code}: ${error.message}`);
    return { message: failure.messageIt };
  }
}

// The policy reads a provider's refusal too, and throws an error with the citizen's message.
function failureOf({ error, error_description }) {
  try {
    if (error) policy.admit("oidc", { error, error_description });
  } catch (refusal) {
    return refusal.failure;
  }
  return loginFailure("");
}

// npm's oidc-provider on loopback. It signs in whoever `next.json` in its folder describes.

import { createPublicKey } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import Provider from "oidc-provider";

const [folder, port, apacheUrl] = process.argv.slice(2);
const read = (name) => JSON.parse(readFileSync(`${folder}/${name}.json`));
const { provider: own, sig, enc } = read("keys");
const publicKey = ({ kid, use, ...key }) => ({
  ...createPublicKey({ key, format: "jwk" }).export({ format: "jwk" }),
  kid,
  use,
});
const names = ["given_name", "family_name", "email", "https://attributes.eid.gov.it/fiscal_number"];

const provider = new Provider(`http://127.0.0.1:${port}`, {
  jwks: { keys: [own] },
  clients: [
    {
      client_id: "node",
      redirect_uris: ["http://127.0.0.1/back"],
      jwks: { keys: [sig, enc].map(publicKey) },
      token_endpoint_auth_method: "private_key_jwt",
      require_signed_request_object: true,
      userinfo_signed_response_alg: "RS256",
      userinfo_encrypted_response_alg: "RSA-OAEP-256",
      userinfo_encrypted_response_enc: "A256CBC-HS512",
    },
    { client_id: "apache", client_secret: "made-up", redirect_uris: [`${apacheUrl}/back`] },
  ],
  acrValues: [1, 2, 3].map((level) => `https://www.spid.gov.it/SpidL${level}`),
  claims: { openid: ["sub", "acr"], profile: names },
  features: {
    claimsParameter: { enabled: true },
    devInteractions: { enabled: false },
    encryption: { enabled: true },
    jwtUserinfo: { enabled: true },
    requestObjects: { enabled: true },
  },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...read("next").claims }) }),
});

async function interact(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  writeFileSync(`${folder}/asked.json`, JSON.stringify(params));
  const { claims, level } = read("next");
  const grant = new provider.Grant({ accountId: "pairwise", clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  grant.addOIDCClaims(names);
  const login = { accountId: "pairwise", acr: `https://www.spid.gov.it/SpidL${level}` };
  const result = claims
    ? { login, consent: { grantId: await grant.save() } }
    : { error: "access_denied", error_description: "ErrorCode nr25" };
  await provider.interactionFinished(request, response, result);
}

const others = provider.callback();
createServer((request, response) =>
  (request.url.startsWith("/interaction/") ? interact : others)(request, response),
).listen(port, "127.0.0.1");

/** The task "Build a request": what the chosen policy costs, whom it refuses, and what to copy. */

import { choice, settings } from "./choice.js";
import { byId, copyable, element, panel, type Child } from "./elements.js";
import {
  LoginPolicy,
  namedSets,
  Request,
  type Conversion,
  type NamedSet,
  type Preview,
  type Reason,
} from "./js/dist/index.js";
import { snippets } from "./snippets.js";
import { labels, say, testPerson, type Word } from "./words.js";

export function drawRequest(): void {
  const chosen = choice();
  const policy = new LoginPolicy(settings(chosen));
  const { request } = policy;
  const forTheKey = new LoginPolicy(settings({ ...chosen, required: [], optional: [] })).request;
  byId("always").textContent = `${say("alwaysAsked")}: ${labels(forTheKey.attributes)}.`;
  byId("weak").textContent = (chosen.level ?? 0) < 2 ? `⚠ ${say("levelAdvice")}` : "";

  byId("cost").replaceChildren(
    element("p", "value", `${say("cost")}: ${request.category}`),
    request.extra.length > 0
      ? element("p", "", `${say("raisedBy")}: ${labels(request.extra)}`)
      : "",
  );
  const refused = policy.preview().filter(({ ok }: Preview): boolean => !ok);
  byId("preview").replaceChildren(
    ...(refused.length > 0 ? refused.map(refusal) : [element("li", "", say("nobody"))]),
  );

  const written = (
    title: Word,
    format: "saml" | "oidc" | "wallet",
    write: () => unknown,
  ): HTMLElement => {
    const conversion = (): Conversion<unknown> => ({
      output: write(),
      findings: request.findings(format),
    });
    return panel(title, say(title), true, ...copyable(conversion, "cannotAsk"));
  };
  byId("request").replaceChildren(
    policy.acrToRequest
      ? element("p", "", `${say("askLevel")}: `, element("code", "", policy.acrToRequest))
      : "",
    chosen.who.includes("companies") ? element("p", "", say("purpose")) : "",
    written("samlMetadata", "saml", (): unknown => request.toSaml()),
    ...(chosen.who.includes("eidas") ? forTheNode(request) : []),
    written("oidcClaims", "oidc", (): unknown => request.toOidc()),
    written("walletQuery", "wallet", (): unknown => request.toWallet()),
  );
  byId("code").replaceChildren(
    ...snippets(settings(chosen)).map(([language, output]: [string, string]): HTMLElement =>
      panel(
        language,
        language,
        true,
        ...copyable((): Conversion<string> => ({ output, findings: [] })),
      ),
    ),
  );
}

function refusal({ who, reasons }: Preview): HTMLElement {
  const part = (word: Word, isMissing: boolean): string[] => {
    const these = reasons.filter(({ code }: Reason): boolean => (code === "missing") === isMissing);
    return these.length > 0
      ? [`${say(word)} ${labels(these.map(({ attribute }: Reason): string => attribute))}`]
      : [];
  };
  const why = [...part("lacks", true), ...part("unusable", false)].join("; ") || say("notListed");
  return element("li", "", element("strong", "", `${testPerson(who)}: `), why);
}

/** The node takes only its own sets. This is the first of those that have most of the request. */
function forTheNode(request: Request): Child[] {
  const shared = (set: NamedSet): number =>
    set.attributes.filter((name: string): boolean => request.attributes.includes(name)).length;
  const [set] = namedSets()
    .filter(({ index }: NamedSet): boolean => index !== null)
    .sort((first: NamedSet, second: NamedSet): number => shared(second) - shared(first));
  if (!set) return [];
  const write = (): Conversion<string> => ({
    output: new Request({ sets: [set.name] }).toSaml(),
    findings: new Request({ sets: [set.name], optional: request.attributes }).findings("flat"),
  });
  return [panel("node", say("nodeService"), true, ...copyable(write))];
}

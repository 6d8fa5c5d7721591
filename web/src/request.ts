/** The task "Build a request": what the chosen policy costs, whom it refuses, and what to copy. */

import { choice, type Choice } from "./choice.js";
import { byId, copyable, element, panel, type Child } from "./elements.js";
import { boxThatAdmits, groupsOf, remembered } from "./groups.js";
import {
  LoginPolicy,
  namedSets,
  Request,
  type Conversion,
  type Name,
  type NamedSet,
  type PolicyOptions,
  type Preview,
  type Problem,
  type Reason,
} from "./js/dist/index.js";
import { policyFile } from "./own.js";
import { PROBLEMS } from "./problems.js";
import { snippets } from "./snippets.js";
import { labels, pick, say, testPerson, type Word } from "./words.js";

export function drawRequest(): void {
  const chosen = choice();
  const { policy: settings, index } = chosen;
  const policy = new LoginPolicy(settings);
  const { request } = policy;
  const forTheKey = new LoginPolicy({ ...settings, required: [], optional: [] }).request;
  byId("always").textContent = `${say("alwaysAsked")}: ${labels(forTheKey.attributes)}.`;
  byId("weak").textContent = (settings.level ?? 0) < 2 ? `⚠ ${say("levelAdvice")}` : "";

  byId("cost").replaceChildren(
    element("p", "value", `${say("cost")}: ${request.category}`),
    request.extra.length > 0
      ? element("p", "", `${say("raisedBy")}: ${labels(request.extra)}`)
      : "",
  );
  const refused = refusals(settings);
  byId("preview").replaceChildren(
    ...(refused.length > 0 ? refused : [element("li", "", say("nobody"))]),
  );

  const who = groupsOf(settings);
  const written = (
    title: Word,
    format: "saml" | "oidc" | "wallet",
    write: (request: Request) => unknown,
  ): HTMLElement => {
    const conversion = (
      required: readonly Name[],
      optional: readonly Name[],
    ): Conversion<unknown> => {
      // With holders, a request leaves optional what only some of them must have.
      write(new LoginPolicy({ required, optional }).request);
      const asked = new LoginPolicy({ ...settings, required, optional }).request;
      return { output: write(asked), findings: asked.findings(format) };
    };
    const { required = [], optional = [] } = settings;
    const advice = works((): unknown => conversion([], [...required, ...optional]))
      ? "cannotRequire"
      : "cannotAsk";
    const content = copyable(
      say(title),
      (): Conversion<unknown> => conversion(required, optional),
      advice,
    );
    return panel(title, say(title), true, ...content);
  };
  byId("request").replaceChildren(
    policy.acrToRequest
      ? element("p", "", `${say("askLevel")}: `, element("code", "", policy.acrToRequest))
      : "",
    who.includes("companies") ? element("p", "", say("purpose")) : "",
    written("samlMetadata", "saml", (it: Request): unknown =>
      it.toSaml({ index, ...named(chosen) }),
    ),
    ...(who.includes("citizens") ? forCie(request, chosen) : []),
    ...(who.includes("eidas") ? forTheNode(request) : []),
    written("oidcClaims", "oidc", (it: Request): unknown => it.toOidc()),
    written("walletQuery", "wallet", (it: Request): unknown => it.toWallet()),
  );
  const files: [string, string][] = [["policy.json", policyFile(settings)], ...snippets(settings)];
  byId("code").replaceChildren(
    ...files.map(([title, output]: [string, string]): HTMLElement =>
      panel(
        title,
        title,
        true,
        ...copyable(title, (): Conversion<string> => ({ output, findings: [] })),
      ),
    ),
  );
}

function works(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

function named({ service }: Choice): { serviceName?: string } {
  return service.trim() ? { serviceName: service } : {};
}

function refusals(settings: PolicyOptions): HTMLElement[] {
  const under = remembered((policy: PolicyOptions): Preview[] => new LoginPolicy(policy).preview());
  return under(settings).flatMap(
    ({ who, problem, reasons }: Preview, at: number): HTMLElement[] => {
      if (!problem) return [];
      const box = boxThatAdmits(
        settings,
        (it: PolicyOptions): Problem | undefined => under(it)[at]?.problem,
      );
      const part = (word: Word, isMissing: boolean): string[] => {
        const these = reasons.filter(
          ({ code }: Reason): boolean => (code === "missing") === isMissing,
        );
        const names = labels(these.map(({ attribute }: Reason): string => attribute));
        return names ? [`${say(word)} ${names}`] : [];
      };
      const faults = [...part("lacks", true), ...part("unusable", false)].join("; ");
      const why = box
        ? `${say("needsTheBox")} “${say(box)}”`
        : faults || pick(PROBLEMS[problem].headline);
      return [element("li", "", element("strong", "", `${testPerson(who)}: `), why)];
    },
  );
}

/** The service that asks a neighbouring system for one of its sets, and what that leaves out. */
function forSet(
  title: Word,
  note: string,
  set: NamedSet,
  request: Request,
  options: object,
): HTMLElement {
  const write = (): Conversion<string> => ({
    output: new Request({ sets: [set.name] }).toSaml(options),
    findings: new Request({ sets: [set.name], optional: request.attributes }).findings("flat"),
  });
  return panel(title, say(title), true, element("p", "", note), ...copyable(say(title), write));
}

function forCie(request: Request, chosen: Choice): Child[] {
  const set = namedSets().find(({ name }: NamedSet): boolean => name === "cie");
  if (!set) return [];
  const note = `${say("cieSends")}: ${labels(set.attributes)}. ${say("cieMetadata")}`;
  return [forSet("cieService", note, set, request, { index: chosen.index, ...named(chosen) })];
}

/** The node takes only its own sets. This is the first of those that have most of the request. */
function forTheNode(request: Request): Child[] {
  const shared = (set: NamedSet): number =>
    set.attributes.filter((name: string): boolean => request.attributes.includes(name)).length;
  const [set] = namedSets()
    .filter(({ index }: NamedSet): boolean => index !== null)
    .sort((first: NamedSet, second: NamedSet): number => shared(second) - shared(first));
  return set ? [forSet("nodeService", say("nodeGoesBeside"), set, request, {})] : [];
}

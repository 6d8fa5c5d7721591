/** tsc compiles this file, to show what a policy's types promise. */

import { LoginPolicy, type Name } from "spid-attrs";

const { attributes } = new LoginPolicy({ required: ["family_name"], optional: ["email"] }).admit(
  "saml",
  {},
);
export const certain: string[] = [attributes.familyName, attributes.fiscalNumber];
// @ts-expect-error an optional attribute may be absent
export const email: string = attributes.email;
// @ts-expect-error a foreigner has no tax code
export const code: string = new LoginPolicy({ key: ["eidas"] }).admit("saml", {}).attributes
  .fiscalNumber;
// @ts-expect-error a list that is not known until it runs promises nothing
export const name: string = new LoginPolicy({ required: [] as Name[] }).admit("saml", {}).attributes
  .name;
// @ts-expect-error the table lacks this name
export const misspelt = new LoginPolicy({ required: ["nome"] });
// @ts-expect-error there is no such level
export const strongest = new LoginPolicy({ level: 4 });
// @ts-expect-error there is no such holder
export const firm = new LoginPolicy({ holders: ["company"] });
// @ts-expect-error only `holders` gives a company's key
export const keyed = new LoginPolicy({ key: ["company"] });
const anyone = new LoginPolicy({ holders: ["person", "organisation"], required: ["familyName"] });
// @ts-expect-error an organisation has no family name
export const family: string = anyone.admit("saml", {}).attributes.familyName;

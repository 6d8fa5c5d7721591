/** The page's own words, in Italian and English. The table has the attributes' labels. */

import type { Code, Row } from "./js/dist/index.js";
import { rows } from "./table.js";

type Pair = readonly [it: string, en: string];

const WORDS = {
  otherLanguage: ["English", "Italiano"],
  private: [
    "Attributi di SPID, CIE e IT-Wallet. Ciò che incolli resta in questo browser: nulla viene inviato o salvato.",
    "Attributes from SPID, CIE and the IT-Wallet. What you paste stays in this browser: nothing is sent or stored.",
  ],
  loading: ["Caricamento…", "Loading…"],
  notLoaded: [
    "La pagina non si è caricata. Aprila da un server web, con un browser recente.",
    "The page did not load. Open it from a web server, in a recent browser.",
  ],
  check: ["Controlla un accesso", "Check a login"],
  build: ["Componi una richiesta", "Build a request"],
  paste: ["Incolla o trascina qui un accesso", "Paste or drop a login here"],
  takes: [
    "Una Response SAML, anche in base64, un token, claim JSON, una cattura HAR o dei metadata.",
    "A SAML Response, in base64 too, a token, JSON claims, a HAR capture or metadata.",
  ],
  open: ["Apri un file", "Open a file"],
  clear: ["Svuota", "Clear"],
  samples: ["Oppure prova un esempio inventato", "Or try a made-up sample"],
  sampleSaml: ["Accesso SAML", "SAML login"],
  sampleOidc: ["Claim OIDC", "OIDC claims"],
  sampleFaults: ["Accento alterato", "Garbled accent"],
  sampleFailed: ["Accesso fallito", "Failed login"],
  sampleMetadata: ["Metadata", "Metadata"],
  noSignature: [
    "Nessuna firma viene verificata. La pagina mostra cosa dice un documento, non che sia autentico.",
    "No signature is checked. This page shows what a document says, and not that it is genuine.",
  ],
  result: ["Risultato", "Result"],
  nothingYet: ["Il risultato compare qui mentre scrivi.", "The result appears here as you type."],
  passed: ["✓ Nessun errore", "✓ No errors"],
  warned: ["⚠ Nessun errore, ma ci sono avvisi", "⚠ No errors, but there are warnings"],
  failed: ["✕ Ci sono errori", "✕ There are errors"],
  unreadable: ["✕ Impossibile leggere il documento", "✕ The document cannot be read"],
  loginFailed: ["✕ L'accesso è fallito", "✕ The login failed"],
  forTheCitizen: ["Messaggio per il cittadino", "Message for the citizen"],
  accountKey: ["Chiave dell'account", "Account key"],
  noKey: [
    "Nessuna: la policy predefinita rifiuta questo accesso.",
    "None: the default policy refuses this login.",
  ],
  otherKeys: [
    "Solo per una policy che indica un altro tipo di chiave:",
    "Only for a policy that names another kind of key:",
  ],
  attributes: ["Attributi", "Attributes"],
  leftOut: ["Scartato", "Left out"],
  otherFormats: ["Altri formati", "Other formats"],
  flat: ["JSON semplice", "Flat JSON"],
  copy: ["Copia", "Copy"],
  copied: ["Copiato", "Copied"],
  selected: ["Selezionato: ora copialo", "Selected: now copy it"],
  error: ["✕ Errore", "✕ Error"],
  warning: ["⚠ Avviso", "⚠ Warning"],
  note: ["ⓘ Nota", "ⓘ Note"],
  service: ["Servizio", "Service"],
  tick: ["Scegli gli attributi", "Choose the attributes"],
  keyIsAsked: [
    "L'attributo che fa da chiave dell'account è sempre richiesto.",
    "The attribute that keys the account is always asked for.",
  ],
  beyondAgid: ["Solo CIE o wallet", "CIE or wallet only"],
  required: ["obbligatorio", "required"],
  optional: ["facoltativo", "optional"],
  yourRequest: ["La tua richiesta", "Your request"],
  cost: ["Classe di costo", "Cost class"],
  raisedBy: ["La alzano", "Raised by"],
  samlMetadata: ["Metadata SAML", "SAML metadata"],
  oidcClaims: ["Parametro claims di OIDC", "OIDC claims parameter"],
  walletQuery: ["Query per il wallet", "Wallet query"],
} as const satisfies Record<string, Pair>;

/** The library's messages are in English, so the Italian page first says what the code means. */
const CODES: Record<Code, string> = {
  invalid: "valore non utilizzabile",
  conflict: "valori in contrasto",
  "no-value": "attributo senza valore",
  missing: "attributo obbligatorio mancante",
  repaired: "valore corretto",
  nonconforming: "valore non conforme alla tabella",
  checksum: "carattere di controllo errato",
  empty: "valore vuoto",
  duplicate: "valore ripetuto",
  alias: "nome alternativo",
  "xsi-type": "tipo XML inatteso",
  "name-format": "NameFormat inatteso",
  namespace: "namespace inatteso",
  encoding: "codifica dei caratteri errata",
  "missing-member": "manca una parte del valore",
  "not-in-version": "assente in questa versione della tabella",
  unrequested: "attributo non richiesto",
  "not-provided": "attributo non fornito",
  unknown: "nome sconosciuto",
  deprecated: "attributo deprecato",
  mismatch: "non concorda con un altro attributo",
  "not-mapped": "non previsto in questo formato",
  unverified: "firma non verificata",
  assumed: "valore presunto",
  misnamed: "nome scritto male",
  "no-attributes": "nessun attributo",
  level: "Il livello di sicurezza manca o non basta.",
  holder: "Il tipo di identità non è ammesso.",
  "unknown-place": "luogo sconosciuto",
};

export type Word = keyof typeof WORDS;

export function isItalian(): boolean {
  return document.documentElement.lang === "it";
}

export function say(word: Word): string {
  return WORDS[word][isItalian() ? 0 : 1];
}

export function meaning(code: Code): string {
  return isItalian() ? CODES[code] : code;
}

/** An attribute's label, or the name itself if the table lacks it. */
export function label(name: string): string {
  const found = rows().find((row: Row): boolean => row.name === name);
  return found?.[isItalian() ? "label_it" : "label_en"] ?? name;
}

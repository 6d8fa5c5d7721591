/** The page's own words, in Italian and English. The table has the attributes' labels. */

import { rowOf } from "./table.js";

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
  admitted: ["✓ Ammesso", "✓ Admitted"],
  refused: ["✕ Rifiutato", "✕ Refused"],
  unreadable: ["✕ Impossibile leggere il documento", "✕ The document cannot be read"],
  loginFailed: ["✕ L'accesso è fallito", "✕ The login failed"],
  metadataPassed: ["✓ Metadata senza errori", "✓ Metadata with no errors"],
  metadataFailed: [
    "✕ I metadata hanno errori: correggili come indicato sotto",
    "✕ The metadata has errors: fix them as shown below",
  ],
  nothingToDo: [
    "Il servizio apre questo account. Non serve fare nulla.",
    "The service opens this account. Nothing needs doing.",
  ],
  level: ["livello", "level"],
  notChecked: ["non controllato", "not checked"],
  noLevel: ["livello non controllato", "level not checked"],
  theLevel: ["Livello di sicurezza", "Security level"],
  theHolder: ["Tipo di identità", "Type of identity"],
  takenAs: ["Deciso come farebbe admit, dalla fonte", "Decided as admit would, from the source"],
  forTheCitizen: ["Messaggio per il cittadino", "Message for the citizen"],
  documents: ["documenti", "documents"],
  noDocument: [
    "✕ Non contiene nessun accesso. Incollane uno, o apri un altro file.",
    "✕ It holds no login. Paste one, or open another file.",
  ],
  notOneFile: [
    "✕ Apri un solo file alla volta, non una cartella.",
    "✕ Open one file at a time, and not a folder.",
  ],
  notInTheBox: [
    "Il file è stato letto per intero, ma non si può mostrare qui",
    "The file was read in full, and cannot be shown here",
  ],
  inForce: ["Policy in vigore", "Policy in force"],
  admits: ["ammette", "it admits"],
  anyLevel: ["non controlla il livello", "it checks no level"],
  fromLevel: ["dal livello", "from level"],
  needsOnlyKey: [
    "non esige altro che la chiave dell'account",
    "it requires nothing but the account's key",
  ],
  needs: ["esige", "it requires"],
  changePolicy: ["Cambia la policy", "Change the policy"],
  nothingToWrite: [
    "Questo formato non prevede nessuno di questi attributi. Usa un altro formato.",
    "This format has none of these attributes. Use another format.",
  ],
  cannotAsk: [
    "Questo formato non può richiedere un attributo che hai scelto. Toglilo, sostituiscilo o rendilo facoltativo.",
    "This format cannot ask for an attribute that you chose. Untick it, replace it, or make it optional.",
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
  note: ["ℹ Nota", "ℹ Note"],
  service: ["Servizio", "Service"],
  yourService: ["Il tuo servizio", "Your service"],
  who: ["Chi deve poter accedere", "Who must sign in"],
  citizens: ["cittadini con codice fiscale", "citizens with a tax code"],
  eidas: ["cittadini UE con eIDAS", "EU citizens through eIDAS"],
  companies: ["imprese, e chi agisce per loro", "companies, and people who act for one"],
  minimumLevel: ["Livello minimo", "Minimum level"],
  noCheck: ["nessun controllo", "not checked"],
  advised: ["consigliato", "advised"],
  levelAdvice: [
    "Sotto il livello 2 basta una password per entrare. Scegli il livello 2.",
    "Below level 2, a password alone signs anyone in. Choose level 2.",
  ],
  tick: ["Scegli gli attributi", "Choose the attributes"],
  alwaysAsked: [
    "Richiesti comunque, per la chiave dell'account",
    "Asked for in any case, for the account's key",
  ],
  deprecated: ["Deprecato; usa", "Deprecated; use"],
  ofCie: ["Solo CIE, con OpenID Connect", "CIE only, over OpenID Connect"],
  ofWallet: ["Solo wallet", "Wallet only"],
  ofOthers: ["Altri", "Others"],
  classes: [
    "«Anagrafica» costa meno di «extra». Pagano solo i servizi privati.",
    "“Anagrafica” costs less than “extra”. Only private services pay.",
  ],
  wouldRefuse: ["Chi verrebbe rifiutato", "Whom it would refuse"],
  nobody: ["Nessuna delle persone di prova.", "None of the test people."],
  lacks: ["manca", "lacks"],
  unusable: ["non utilizzabile", "unusable"],
  notListed: ["tipo di identità non ammesso", "this type of identity is not admitted"],
  nodeService: ["Servizio per il nodo eIDAS", "Service for the eIDAS node"],
  purpose: [
    "Un'impresa accede solo se la AuthnRequest ha l'estensione Purpose, per esempio PX. Questa esclude i privati, quindi dai alle imprese un pulsante a parte.",
    "A company signs in only if the AuthnRequest has the extension Purpose, such as PX. That shuts out private citizens, so give companies a button of their own.",
  ],
  askLevel: [
    "Richiedi questo livello nella AuthnRequest",
    "Ask for this level in the AuthnRequest",
  ],
  notices: ["Licenze di terze parti", "Third-party notices"],
  required: ["obbligatorio", "required"],
  optional: ["facoltativo", "optional"],
  yourRequest: ["La tua richiesta", "Your request"],
  cost: ["Classe di costo", "Cost class"],
  raisedBy: ["La alzano", "Raised by"],
  samlMetadata: ["Metadata SAML", "SAML metadata"],
  oidcClaims: ["Parametro claims di OIDC", "OIDC claims parameter"],
  walletQuery: ["Query per il wallet", "Wallet query"],
} as const satisfies Record<string, Pair>;

/** The built-in test people. One of a user's own table shows as its name. */
const PEOPLE: Readonly<Record<string, Pair>> = {
  citizen: ["Cittadino con SPID", "Citizen with SPID"],
  professional: ["Persona per un'impresa", "Person for a company"],
  company: ["Impresa", "Company"],
  "one-name": ["Chi ha un solo nome", "Person with one name"],
  omocodia: ["Codice fiscale con omocodia", "Tax code with omocodia"],
  provisional: ["Codice fiscale provvisorio", "Provisional tax code"],
  cie: ["CIE con SAML", "CIE over SAML"],
  "cie-oidc": ["CIE con OIDC", "CIE over OIDC"],
  eidas: ["Cittadino UE", "EU citizen"],
  wallet: ["Wallet senza codice fiscale", "Wallet with no tax code"],
};

export type Word = keyof typeof WORDS;

export function isItalian(): boolean {
  return document.documentElement.lang === "it";
}

export function say(word: Word): string {
  return WORDS[word][isItalian() ? 0 : 1];
}

export function testPerson(who: string): string {
  return (Object.hasOwn(PEOPLE, who) && PEOPLE[who]?.[isItalian() ? 0 : 1]) || who;
}

/** An attribute's label, or the name itself if the table lacks it. */
export function label(name: string): string {
  return rowOf(name)?.[isItalian() ? "label_it" : "label_en"] ?? name;
}

export function labels(names: readonly string[]): string {
  return names.map(label).join(", ");
}

/** The page's own words, in Italian and English. The table has the attributes' labels. */

import { rowOf } from "./table.js";

export type Pair = readonly [it: string, en: string];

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
    "Una Response SAML, anche in base64, un token, claim JSON, una cattura HAR o dei metadata. Ogni nuovo accesso sostituisce il precedente.",
    "A SAML Response, in base64 too, a token, JSON claims, a HAR capture or metadata. Each new login replaces the last.",
  ],
  open: ["Apri dei file", "Open files"],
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
  takenAs: ["Deciso come farebbe admit, dalla fonte", "Decided as admit would, from the source"],
  forTheCitizen: ["Messaggio per il cittadino", "Message for the citizen"],
  documents: ["documenti", "documents"],
  noDocument: [
    "✕ Non contiene nessun accesso. Incollane uno, o apri un altro file.",
    "✕ It holds no login. Paste one, or open another file.",
  ],
  notAFile: [
    "✕ Non si può aprire. Scegli dei file, non una cartella.",
    "✕ It cannot be opened. Choose files, and not a folder.",
  ],
  notInTheBox: ["File non mostrati qui", "Files that are not shown here"],
  admittedUnchecked: ["⚠ Ammesso", "⚠ Admitted"],
  chooseALevel: [
    "Il livello non è stato controllato, quindi basterebbe una password. Scegli un livello minimo in «Cambia la policy».",
    "The level was not checked, so a password alone would do. Choose a minimum level in “Change the policy”.",
  ],
  levelCame: ["è arrivato il livello", "it came at level"],
  levelNeeded: ["ma serve il livello", "and the policy needs level"],
  citizensIs: ["è un cittadino con codice fiscale", "this is a citizen with a tax code"],
  eidasIs: ["è un cittadino UE, con eIDAS", "this is an EU citizen, through eIDAS"],
  anprIs: ["è un wallet con il solo numero ANPR", "this is a wallet with only an ANPR number"],
  companiesIs: [
    "è un'impresa, o chi agisce per essa",
    "this is a company, or someone who acts for one",
  ],
  tickTheBox: [
    "Per ammetterlo, in «Cambia la policy» spunta",
    "To admit it, open “Change the policy” and tick",
  ],
  needsTheBox: ["serve la casella", "needs the box"],
  makeItOptional: [
    "Se puoi farne a meno, rendilo facoltativo in «Cambia la policy».",
    "If you can do without it, make it optional in “Change the policy”.",
  ],
  details: ["Fonte, livello e ID token", "Source, level and ID token"],
  source: ["Fonte", "Source"],
  automatic: ["automatica", "automatic"],
  stated: ["Livello con cui ha risposto il gestore", "Level that the provider answered with"],
  notStated: ["quello nel documento", "the one in the document"],
  token: ["ID token dello stesso accesso", "ID token of the same login"],
  detailsHint: [
    "Uno userinfo o una credenziale di solito non indicano il livello. Indicarlo conta solo se la policy ha un livello minimo.",
    "A userinfo or a credential usually states no level. Stating one counts only if the policy has a minimum level.",
  ],
  load: ["Carica policy.json", "Load policy.json"],
  save: ["Salva policy.json", "Save policy.json"],
  reset: ["Azzera la policy", "Reset the policy"],
  back: ["Torna al risultato", "Back to the verdict"],
  policyKept: [
    "✕ Questa policy ha un errore, quindi resta in vigore la precedente.",
    "✕ That policy has a mistake, so the last one stays in force.",
  ],
  badLink: [
    "✕ La policy di questo link ha un errore. Caricane un'altra, oppure azzerala in «Componi una richiesta».",
    "✕ This link's policy has a mistake. Load another, or reset it in “Build a request”.",
  ],
  noPolicy: [
    "✕ Senza una policy valida non c'è risultato.",
    "✕ There is no verdict without a valid policy.",
  ],
  gatewayNames: ["Nomi del gateway", "Gateway's names"],
  gatewayLevels: ["Livelli del gateway", "Gateway's levels"],
  itSends: ["Il gateway invia", "The gateway sends"],
  itMeans: ["Significa", "It means"],
  prefix: [
    "Prefisso dei nomi, per le fonti environment e headers",
    "Prefix of the names, for the sources environment and headers",
  ],
  add: ["Aggiungi", "Add"],
  remove: ["Togli", "Remove"],
  readsNames: ["legge i nomi", "it reads the names"],
  anpr: ["wallet con il solo numero ANPR", "wallets with only an ANPR number"],
  lastGroup: [
    "L'ultimo gruppo non si può togliere, perché nessuno potrebbe accedere.",
    "The last group cannot be unticked, because nobody could then sign in.",
  ],
  serviceName: ["Nome del servizio", "Service's name"],
  serviceIndex: ["Indice del servizio", "Service's index"],
  cannotRequire: [
    "Questo formato non ha un attributo obbligatorio, quindi la policy rifiuterebbe ogni risposta. Toglilo o rendilo facoltativo.",
    "This format lacks a required attribute, so the policy would refuse every answer. Untick it, or make it optional.",
  ],
  cieService: ["Servizio per CIE con SAML", "Service for CIE over SAML"],
  cieSends: ["Con SAML, CIE invia solo", "Over SAML, CIE sends only"],
  cieMetadata: [
    "Metti questo servizio nei metadata per CIE.",
    "Put this service in your metadata for CIE.",
  ],
  nodeGoesBeside: [
    "Mettilo negli stessi metadata, accanto al primo servizio e non al suo posto.",
    "Put it in the same metadata, beside the first service and not in its place.",
  ],
  passVerified: [
    "Passa l'Assertion che la tua libreria SAML ha verificato.",
    "Pass the Assertion that your SAML library has verified.",
  ],
  levelIsIn: [
    "Il livello viene letto da questa Assertion.",
    "The level is read from that Assertion.",
  ],
  overOidc: ["Con OpenID Connect è nell'ID token:", "Over OpenID Connect, it is in the ID token:"],
  noLevelChecked: ["Questa policy non controlla il livello.", "This policy checks no level."],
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
    "Questo formato non può richiedere un attributo che hai scelto. Toglilo o sostituiscilo.",
    "This format cannot ask for an attribute that you chose. Untick it or replace it.",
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
  return pick(WORDS[word]);
}

export function pick([italian, english]: Pair): string {
  return isItalian() ? italian : english;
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

/** The library's messages are in English, so the Italian page first says what to do. */

import type { Code, ErrorKind } from "./js/dist/index.js";
import { isItalian } from "./words.js";

const ASK_TO_CORRECT: string =
  "Chiedi al cittadino di farlo correggere dal suo gestore di identità.";
const TELL_THE_PROVIDER: string = "Puoi segnalarlo al gestore di identità.";

const CODES: Record<Code, string> = {
  invalid: `Il valore non è utilizzabile. ${ASK_TO_CORRECT} Nei metadata, correggilo tu.`,
  conflict:
    "Sono arrivati valori diversi. Controlla la mappa degli attributi del gateway, poi segnalalo al gestore di identità.",
  "no-value": `L'attributo è arrivato senza valore. ${TELL_THE_PROVIDER}`,
  missing:
    "Manca. Controlla che il servizio lo richieda e che il gateway lo passi con questo nome; se non tutti lo hanno, rendilo facoltativo.",
  repaired: "Il valore è stato corretto in modo sicuro. Non serve fare nulla.",
  nonconforming: `Non segue le regole di AgID. ${TELL_THE_PROVIDER}`,
  checksum: `Il carattere di controllo è errato, quindi il valore non vale per l'accesso. ${ASK_TO_CORRECT}`,
  empty:
    "Il valore è vuoto e viene ignorato. Se serve, chiedi al cittadino di indicarlo al suo gestore di identità.",
  duplicate: "Lo stesso valore è arrivato più volte. Non serve fare nulla.",
  alias: "È arrivato con un altro nome. Correggi la mappa degli attributi del gateway.",
  "xsi-type": `Il tipo XML non è quello previsto, ma il valore è stato letto. ${TELL_THE_PROVIDER}`,
  "name-format": `Il NameFormat non è quello previsto, ma il valore è stato letto. ${TELL_THE_PROVIDER}`,
  namespace:
    "Mancano i namespace, come quando si copia solo una parte. Incolla il documento intero.",
  encoding:
    "La codifica dei caratteri è errata. Controlla gli accenti, e che il gateway usi UTF-8.",
  "missing-member": `Manca una parte obbligatoria del valore. ${TELL_THE_PROVIDER}`,
  "not-in-version": "Non esiste in questa versione della tabella. Usa una versione più recente.",
  unrequested: "Non era stato richiesto. Non conservarlo.",
  "not-provided": "Il gestore non lo invia. Non farne dipendere l'accesso.",
  unknown:
    "Questo nome non è nella tabella e viene ignorato. Se è un attributo, correggi la mappa del gateway.",
  deprecated: "L'attributo è deprecato. Richiedi quelli che lo sostituiscono.",
  mismatch:
    "Non concorda con un altro dato. Non blocca l'accesso: verifica quale dei due è giusto.",
  "not-mapped":
    "Questo formato non lo prevede, quindi è stato omesso. Se serve, usa un altro formato.",
  unverified: "Nessuna firma è stata verificata. Non usare questi dati come prova di identità.",
  assumed:
    "Il formato è ambiguo ed è stato letto come JSON semplice. Controlla che i valori siano quelli attesi.",
  misnamed:
    "Probabilmente è arrivato con un altro nome. Se la fonte è affidabile, aggiungi quel nome alla mappa.",
  "no-attributes":
    "Non è arrivato nessun attributo atteso. Controlla l'indice del servizio nella richiesta, e la mappa del gateway.",
  "unknown-place": "Il luogo non è negli elenchi. Aggiornali; alcuni codici veri mancano comunque.",
  level:
    "Il livello di sicurezza non basta o non è indicato. Se è basso, il cittadino deve accedere con un livello più alto; se manca, incolla l'asserzione intera o l'ID token.",
  subject:
    "L'ID token e lo userinfo non riguardano la stessa persona. Usa quelli dello stesso accesso.",
  holder:
    "Il tipo di identità non è ammesso, o non è certo. Chiedi di accedere con l'identità giusta, o controlla la mappa del gateway.",
};

const KINDS: Record<ErrorKind, string> = {
  malformed: "Il testo è incompleto, danneggiato o non è un accesso. Copialo di nuovo per intero.",
  encoding: "La codifica dei caratteri non è leggibile. Salva il file come UTF-8.",
  limit: "Il documento è troppo grande o troppo annidato. Incolla un solo accesso.",
  encrypted: "Il documento è cifrato. Chiedi a chi gestisce il servizio l'asserzione decifrata.",
  "login-failed":
    "Il gestore di identità ha respinto l'accesso. Invia al cittadino il messaggio qui sotto.",
  unsupported:
    "Non è un accesso che si possa leggere. Incolla la Response SAML, i claim o la credenziale di identità.",
  "login-refused": "L'accesso non soddisfa la policy. Invia al cittadino il messaggio qui sotto.",
};

export function adviceOn(code: Code): string {
  return isItalian() ? CODES[code] : "";
}

export function adviceOnError(kind: ErrorKind): string {
  return isItalian() ? KINDS[kind] : "";
}

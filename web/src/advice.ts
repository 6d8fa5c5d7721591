/** The library's messages are in English, so the Italian page first says what to do. */

import type { Code, Finding } from "./js/dist/index.js";
import { rowOf } from "./table.js";
import { isItalian } from "./words.js";

const ASK_TO_CORRECT: string =
  "Chiedi al cittadino di farlo correggere dal suo gestore di identità.";
const TELL_THE_PROVIDER: string = "Puoi segnalarlo al gestore di identità.";

const CODES: Record<Code, string> = {
  invalid: `Il valore non è utilizzabile. ${ASK_TO_CORRECT}`,
  conflict:
    "Sono arrivati valori diversi. Controlla la mappa degli attributi del gateway, poi segnalalo al gestore di identità.",
  "no-value": `L'attributo è arrivato senza valore. ${TELL_THE_PROVIDER}`,
  missing:
    "Manca. Controlla che il servizio lo richieda e che il gateway lo passi con questo nome.",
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
    "Probabilmente è arrivato con un altro nome. Se la fonte è affidabile, aggiungilo in «Cambia la policy», sotto «Nomi del gateway».",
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

/** In metadata the same codes mean other things, and the reader can put them right. */
function forMetadata({ code, attribute }: Finding): string {
  if (code === "missing")
    return "Manca un elemento. Serve almeno un AttributeConsumingService, con un ServiceName che abbia xml:lang e con un RequestedAttribute: «Componi una richiesta» lo scrive.";
  if (code === "conflict")
    return attribute === null
      ? "Due servizi hanno lo stesso indice. Dai a ciascuno un index diverso."
      : "È richiesto due volte. Togli uno dei due RequestedAttribute.";
  if (code === "invalid" && attribute === null)
    return "Correggi il valore: index va da 0 a 65535, e isRequired e isDefault sono true o false.";
  if (code === "invalid")
    return rowOf(attribute ?? "")
      ? "Questo servizio non può richiederlo. Togli il suo RequestedAttribute."
      : "Questo nome non è nella tabella di AgID. Correggi Name nei metadata, maiuscole comprese.";
  if (code === "mismatch") return "Dai al servizio il ServiceName che il nodo eIDAS prescrive.";
  return CODES[code];
}

export function adviceOn(code: Code): string {
  return isItalian() ? CODES[code] : "";
}

export function adviceOnMetadata(finding: Finding): string {
  return isItalian() ? forMetadata(finding) : "";
}

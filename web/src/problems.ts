/** What each refusal means, and what to do next with this page's controls. */

import type { ErrorKind, Mistake, Problem } from "./js/dist/index.js";
import type { Pair } from "./words.js";

export interface Explanation {
  headline: Pair;
  step: Pair;
}

const explain = (headline: Pair, step: Pair): Explanation => ({ headline, step });

export const PROBLEMS: Record<Problem, Explanation> = {
  "wrong-call": explain(
    ["le indicazioni non si adattano a questo accesso", "the details do not fit this login"],
    [
      "Sotto «Fonte, livello e ID token», scegli la fonte automatica e incolla un ID token intero, oppure nessuno.",
      "Under “Source, level and ID token”, choose the automatic source, and paste a whole ID token or none.",
    ],
  ),
  unreadable: explain(
    ["non si può leggere da questa fonte", "it cannot be read from this source"],
    [
      "Incolla un solo accesso, per intero. Sotto «Fonte, livello e ID token», scegli la fonte automatica.",
      "Paste one whole login. Under “Source, level and ID token”, choose the automatic source.",
    ],
  ),
  "login-failed": explain(
    ["il gestore di identità lo ha respinto", "the identity provider turned it down"],
    ["Invia al cittadino il messaggio qui sotto.", "Send the citizen the message below."],
  ),
  "subject-mismatch": explain(
    ["l'ID token è di un altro accesso", "the ID token is from another login"],
    [
      "Sotto «Fonte, livello e ID token», incolla l'ID token dello stesso accesso. Entrambi devono avere lo stesso sub.",
      "Under “Source, level and ID token”, paste the ID token of the same login. Both must have the same sub.",
    ],
  ),
  "level-too-low": explain(
    ["il livello è troppo basso", "the level is too low"],
    [
      "Il cittadino deve accedere di nuovo con un livello più alto. Controlla che il servizio chieda il livello della policy.",
      "The citizen must sign in again at a higher level. Check that the service asks for the policy's level.",
    ],
  ),
  "level-missing": explain(
    ["il livello non è indicato", "no level is stated"],
    [
      "Incolla l'asserzione intera, oppure apri «Fonte, livello e ID token» e indica l'ID token o il livello. Se il gateway dà un altro nome al livello, aggiungilo in «Cambia la policy», sotto «Nomi del gateway».",
      "Paste the whole assertion, or open “Source, level and ID token” and give the ID token or the level. If the gateway has its own name for the level, add it in “Change the policy”, under “Gateway's names”.",
    ],
  ),
  "level-unknown": explain(
    ["la policy non conosce questo livello", "the policy does not know this level"],
    [
      "Chiedi al gateway che cosa significa il valore. Poi aggiungilo in «Cambia la policy», sotto «Livelli del gateway».",
      "Ask the gateway what the value means. Then add it in “Change the policy”, under “Gateway's levels”.",
    ],
  ),
  "holder-in-doubt": explain(
    ["non è certo se sia una persona o un'impresa", "it may be a person or a company"],
    [
      "Un attributo è arrivato con un nome che la policy non legge. Aggiungi quel nome in «Cambia la policy», sotto «Nomi del gateway».",
      "An attribute came under a name that the policy does not read. Add that name in “Change the policy”, under “Gateway's names”.",
    ],
  ),
  "holder-not-allowed": explain(
    ["questo tipo di identità non è ammesso", "this type of identity is not admitted"],
    [
      "Se non vuoi ammetterlo, chiedi di accedere con un'altra identità.",
      "If you do not want to admit it, ask for a login with another identity.",
    ],
  ),
  "attribute-misnamed": explain(
    ["un attributo ha un altro nome", "an attribute has another name"],
    [
      "Aggiungi quel nome in «Cambia la policy», sotto «Nomi del gateway», ma solo se l'utente non può modificarne il valore.",
      "Add that name in “Change the policy”, under “Gateway's names”, but only if users cannot edit its value.",
    ],
  ),
  "key-not-allowed": explain(
    ["questo identificativo non è ammesso", "this kind of identifier is not admitted"],
    [
      "Se non vuoi ammetterlo, chiedi di accedere con un'altra identità.",
      "If you do not want to admit it, ask for a login with another identity.",
    ],
  ),
  "attribute-invalid": explain(
    ["un valore non è utilizzabile", "a value cannot be used"],
    [
      "Il valore va corretto da chi lo ha inviato: invia al cittadino il messaggio qui sotto.",
      "Only its sender can correct the value, so send the citizen the message below.",
    ],
  ),
  "attribute-missing": explain(
    ["manca un attributo", "an attribute is missing"],
    [
      "Controlla che il servizio lo richieda, come mostra «Componi una richiesta», e che il gateway lo passi.",
      "Check that the service asks for it, as “Build a request” shows, and that the gateway passes it on.",
    ],
  ),
};

const PASTE_A_LOGIN: Pair = [
  "Incolla invece la Response SAML, i claim OIDC o la credenziale.",
  "Paste the SAML Response, the OIDC claims or the credential instead.",
];
const DECRYPT: Pair = [
  "Solo il servizio ha la chiave. Chiedi a chi lo gestisce il contenuto decifrato, e incolla quello.",
  "Only the service has the key. Ask its operator for the decrypted content, and paste that.",
];

/** Why a paste is no login. A known mistake says more than the kind of error does. */
export const UNREADABLE: Record<Mistake | ErrorKind, Explanation> = {
  "tax-code": explain(["è solo un codice fiscale", "this is only a tax code"], PASTE_A_LOGIN),
  binary: explain(
    [
      "è un'immagine o un altro file che non è testo",
      "this is an image, or another file that is not text",
    ],
    PASTE_A_LOGIN,
  ),
  bearer: explain(
    ["è un'intestazione Bearer con un token", "this is a Bearer header with a token"],
    [
      "Un access token non ha attributi, e va tenuto segreto. Incolla lo userinfo, o l'ID token senza la parola Bearer.",
      "An access token has no attributes, and must stay secret. Paste the userinfo, or the ID token without the word Bearer.",
    ],
  ),
  curl: explain(
    ["è un comando cURL", "this is a cURL command"],
    [
      "Incolla solo i dati inviati, cioè il testo tra virgolette che inizia con SAMLResponse=.",
      "Paste only the posted data, which is the quoted text that starts with SAMLResponse=.",
    ],
  ),
  log: explain(
    ["è una riga di log", "this is a line of a log"],
    [
      "Cancella la data e il resto del testo che precede il documento.",
      "Delete the date, and any other text before the document.",
    ],
  ),
  csv: explain(["è una tabella CSV", "this is a CSV table"], PASTE_A_LOGIN),
  several: explain(
    ["ci sono più accessi di seguito", "it has several logins in a row"],
    ["Premi «Svuota», e incollane uno solo.", "Press “Clear”, and paste only one."],
  ),
  "encrypted-token": explain(["è un token cifrato", "this is an encrypted token"], DECRYPT),
  encrypted: explain(["l'asserzione è cifrata", "the assertion is encrypted"], DECRYPT),
  malformed: explain(
    ["il testo è incompleto, o non è un accesso", "the text is incomplete, or is no login"],
    ["Copialo di nuovo per intero.", "Copy all of it again."],
  ),
  encoding: explain(
    ["la codifica dei caratteri è ignota", "its character encoding is unknown"],
    ["Salva il file come UTF-8.", "Save the file as UTF-8."],
  ),
  limit: explain(
    ["è troppo grande o troppo annidato", "it is too large or too deeply nested"],
    ["Incolla un solo accesso.", "Paste a single login."],
  ),
  unsupported: explain(["non è un accesso", "this is not a login"], PASTE_A_LOGIN),
  "login-failed": PROBLEMS["login-failed"],
  "login-refused": PROBLEMS["attribute-invalid"],
};

package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The attributes that a service asks for.
 *
 * @param required SAML names or claims that the service cannot do without
 * @param optional others that it asks for
 * @param scopes OIDC scopes, whose attributes are optional
 * @param sets named sets, whose attributes are optional
 * @param exact whether a word that is both a SAML name and a claim is the SAML name in OIDC too, as
 *     it is in a policy
 */
public record Request(
    List<String> required,
    List<String> optional,
    List<String> scopes,
    List<String> sets,
    boolean exact)
    implements Serializable {
  /** Copies its arguments. A name that the table lacks is an IllegalArgumentException. */
  public Request {
    required = List.copyOf(required);
    optional = List.copyOf(optional);
    scopes = List.copyOf(scopes);
    sets = List.copyOf(sets);
    Map<String, Object> keys = new HashMap<>(words(required, optional, scopes, sets));
    keys.put("attributes", Map.of());
    Library.call("compare", keys);
  }

  /** A request in which such a word is the claim in OIDC. */
  public Request(
      List<String> required, List<String> optional, List<String> scopes, List<String> sets) {
    this(required, optional, scopes, sets, false);
  }

  /** A request by names alone. */
  public Request(List<String> required, List<String> optional) {
    this(required, optional, List.of(), List.of());
  }

  /** A policy's request. */
  static Request of(JsonObject asked) {
    List<String> required = Library.texts(asked.get("required"));
    List<String> optional = Library.texts(asked.get("optional"));
    return new Request(required, optional, List.of(), List.of(), asked.has("exact"));
  }

  /** Its cost class: "anagrafica" or "extra". */
  public String category() {
    return Library.text(call("request", Map.of()).getAsJsonObject("output"), "category");
  }

  /** The attributes that put it in the dearer class. */
  public List<String> extra() {
    return Library.texts(call("request", Map.of()).getAsJsonObject("output").get("extra"));
  }

  /** The AttributeConsumingService for your metadata, under a named set's index and name. */
  public String toSaml() {
    return Library.text(call("request", Map.of("to", "saml")), "output");
  }

  /** The AttributeConsumingService for your metadata. */
  public String toSaml(int index, String serviceName) {
    return Library.text(
        call("request", Map.of("to", "saml", "index", index, "service_name", serviceName)),
        "output");
  }

  /** The claims parameter of an authorisation request, as JSON. */
  public String toOidc() {
    return call("request", Map.of("to", "oidc")).get("output").toString();
  }

  /** The DCQL query for the IT-Wallet ID, as JSON. */
  public String toWallet() {
    return call("request", Map.of("to", "wallet")).get("output").toString();
  }

  /** The DCQL query for the credential of this type, as JSON. */
  public String toWallet(String credential) {
    return call("request", Map.of("to", "wallet", "credential", credential))
        .get("output")
        .toString();
  }

  /** A query for the IT-Wallet ID's type and what is required, with no claim_sets, as JSON. */
  public String toSimpleWallet() {
    return call("request", Map.of("to", "wallet", "simple", true)).get("output").toString();
  }

  JsonObject call(String op, Map<String, ?> keys) {
    Map<String, Object> request = new HashMap<>(keys);
    request.putAll(words(required, optional, scopes, sets));
    request.put("exact", exact);
    return Library.call(op, request);
  }

  private static Map<String, ?> words(
      List<String> required, List<String> optional, List<String> scopes, List<String> sets) {
    return Map.of("required", required, "names", optional, "scope", scopes, "set", sets);
  }
}

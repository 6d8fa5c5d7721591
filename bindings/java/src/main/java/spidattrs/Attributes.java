package spidattrs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A person's usable attributes. They never change, and toString shows no value. */
public final class Attributes extends Fields {
  Attributes(JsonObject values) {
    super(values);
  }

  /** Loads what toJson gave, repairing nothing. */
  public static Attributes fromJson(String stored) {
    try {
      return of(
          Library.call(
                  "convert", Map.of("attributes", JsonParser.parseString(stored), "to", "flat"))
              .get("output"));
    } catch (JsonParseException quotesTheText) {
      throw new IllegalArgumentException("the stored attributes are not JSON");
    }
  }

  /** Made-up, conforming identities for tests. The same seed gives the same ones. */
  public static List<Attributes> sample(long seed, int count) {
    return Library.list(
        Library.call("sample", Map.of("seed", seed, "count", count)).get("output"),
        Attributes::new);
  }

  static Attributes of(JsonElement values) {
    return new Attributes(values.getAsJsonObject());
  }

  /** Flat JSON, keyed by SAML name. It is the form to store. */
  public String toJson() {
    return values.toString();
  }

  /** The claims, as JSON, spelt as in AgID's table. */
  public String toOidc() {
    return toOidc("table");
  }

  /** The claims, as JSON, spelt as in AgID's "table" or in the "oidc-rules". */
  public String toOidc(String dialect) {
    return ask("convert", Map.of("to", "oidc", "dialect", dialect)).toString();
  }

  /** An AttributeStatement. */
  public String toSaml() {
    return ask("convert", Map.of("to", "saml")).getAsString();
  }

  /** Just these SAML names or claims, so that nothing more is released. */
  public Attributes only(String... names) {
    return of(ask("convert", Map.of("to", "flat", "only", names)));
  }

  /** What can key an account, strongest first. A slip or a placeholder is never among them. */
  public List<Identifier> identifiers() {
    return Library.list(
        ask("person", Map.of()).getAsJsonObject().get("identifiers"), Identifier::of);
  }

  /** The age on that day. A birthday on 29 February falls on 1 March in other years. */
  public Optional<Integer> ageOn(LocalDate day) {
    return fact("age", Map.of("on", day)).map(Integer::valueOf);
  }

  /** Whose identity it is: "person", "organisation" or "both"; empty if nothing tells. */
  public Optional<String> holder() {
    return fact("holder", Map.of());
  }

  /** The home address on one line, from whichever attributes came. */
  public Optional<String> homeAddress() {
    return fact("home_address", Map.of());
  }

  /** Whether two names are the same apart from case, accents and apostrophes. */
  public static boolean sameName(String first, String second) {
    return Library.call("same_name", Map.of("first", first, "second", second))
        .get("output")
        .getAsBoolean();
  }

  private Optional<String> fact(String key, Map<String, ?> keys) {
    return Optional.ofNullable(Library.text(ask("person", keys).getAsJsonObject(), key));
  }

  private JsonElement ask(String op, Map<String, ?> keys) {
    Map<String, Object> request = new HashMap<>(keys);
    request.put("attributes", values);
    return Library.call(op, request).get("output");
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Attributes attributes && values.equals(attributes.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return "Attributes" + values.keySet();
  }
}

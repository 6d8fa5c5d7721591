package spidattrs;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A person's usable attributes. They never change, and toString shows no value. */
public final class Attributes extends Fields implements Serializable {
  private static final long serialVersionUID = 1;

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

  /** Loads what toMap gave, repairing nothing. */
  @JsonCreator
  public static Attributes fromMap(Map<String, Object> stored) {
    return of(Library.call("convert", Map.of("attributes", stored, "to", "flat")).get("output"));
  }

  /** Made-up, conforming identities for tests. The same seed gives the same ones. */
  public static List<Attributes> sample(long seed, int count) {
    return sample(null, null, seed, count);
  }

  /** One of the people that TestPeople names. A policy's admit takes it. */
  public static Attributes sample(String who) {
    return sample(who, null, 0, 1).get(0);
  }

  /**
   * Several of one of the {@link TestPeople}. No value that can key an account repeats.
   *
   * @param born their date of birth, with a tax code to match, or null
   */
  public static List<Attributes> sample(String who, LocalDate born, long seed, int count) {
    Map<String, Object> keys = new HashMap<>(Map.of("seed", seed, "count", count));
    keys.put("who", who);
    keys.put("born", born);
    return Library.list(Library.call("sample", keys).get("output"), Attributes::new);
  }

  static Attributes of(JsonElement values) {
    return new Attributes(values.getAsJsonObject());
  }

  /** Flat JSON, keyed by SAML name. It is the form to store. */
  public String toJson() {
    return values.toString();
  }

  /** The same as a map that cannot be changed. A value is a string, a boolean or a list. */
  @JsonValue
  public Map<String, Object> toMap() {
    return mapOf(values, Values::plain);
  }

  /** Writes them, with a finding for each that the format cannot hold. */
  public Conversion convert(Form to) {
    return convert(to, null, "table");
  }

  /**
   * Writes them, with a finding for each that the format cannot hold.
   *
   * @param only releases nothing else, unless it is null; a word that is both a name and a claim is
   *     the claim in OIDC, and the SAML name otherwise
   * @param dialect spells claims as in AgID's "table" or in the "oidc-rules"
   */
  public Conversion convert(Form to, Collection<String> only, String dialect) {
    Map<String, Object> keys = new HashMap<>(Map.of("attributes", values, "dialect", dialect));
    keys.put("to", to.word());
    keys.put("only", only);
    JsonObject answer = Library.call("convert", keys);
    JsonElement output = answer.get("output");
    return new Conversion(
        output.isJsonObject() ? output.toString() : output.getAsString(),
        Library.list(answer.get("findings"), Finding::of));
  }

  /** The claims, as JSON, spelt as in AgID's table. */
  public String toOidc() {
    return toOidc("table");
  }

  /** The claims, as JSON, spelt as in AgID's "table" or in the "oidc-rules". */
  public String toOidc(String dialect) {
    return toOidc(dialect, null);
  }

  /** The same for just these claims or SAML names. A word that is both is the claim. */
  public String toOidc(String dialect, Collection<String> only) {
    return convert(Form.OIDC, only, dialect).output();
  }

  /** An AttributeStatement. */
  public String toSaml() {
    return toSaml(null);
  }

  /** An AttributeStatement with just these SAML names or claims. */
  public String toSaml(Collection<String> only) {
    return convert(Form.SAML, only, "table").output();
  }

  /** Just these SAML names or claims. A word that is both is the SAML name. */
  public Attributes only(String... names) {
    return of(ask("convert", Map.of("to", "flat", "only", names)));
  }

  /** Whether this attribute has a value that follows the table, check character included. */
  public boolean conforms(String name) {
    return detail(name, "conforms").map(Values::flag).orElse(false);
  }

  /** This attribute's value without a prefix such as TINIT-. */
  public Optional<String> withoutPrefix(String name) {
    return detail(name, "without_prefix").map(Values::text);
  }

  /** The parts of a record, such as the identity document, by name. A date is YYYY-MM-DD. */
  public Map<String, String> parts(String name) {
    return mapOf(detail(name, "parts").orElseGet(JsonObject::new).getAsJsonObject(), Values::text);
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

  private Optional<JsonElement> detail(String name, String key) {
    return Optional.of(ask("detail", Map.of("name", name)))
        .filter(JsonElement::isJsonObject)
        .map(detail -> detail.getAsJsonObject().get(key));
  }

  /** Gson's objects are not serializable, so a session holds the JSON. */
  private Object writeReplace() {
    return new Stored(toJson());
  }

  private record Stored(String json) implements Serializable {
    private Object readResolve() {
      return fromJson(json);
    }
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

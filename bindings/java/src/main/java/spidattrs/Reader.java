package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads what your SAML, OIDC or wallet library has verified. Build one, and share it.
 *
 * <p>Readers are for looking into a document. Never pass them request headers: they take aliases,
 * which a client can send. To decide a login, use {@link LoginPolicy}.
 *
 * <p>Each method throws {@link ReadException} if the document is unusable as a whole.
 *
 * @param map a gateway's names, each with the table's
 * @param at the keys that lead to the JSON object to read
 */
public record Reader(Map<String, String> map, List<String> at) implements Serializable {
  /** Copies its arguments. A name that the table lacks is an IllegalArgumentException. */
  public Reader {
    map = Map.copyOf(map);
    at = List.copyOf(at);
    if (!map.isEmpty()) {
      Library.call("read", Map.of("map", map, "input", "{}"));
    }
  }

  /** A reader that knows only the table's names. */
  public Reader() {
    this(Map.of(), List.of());
  }

  /** Reads a document. */
  public Reading read(Form form, String document) {
    return call(form, "input", document);
  }

  /** Reads a document in any usual encoding. */
  public Reading read(Form form, byte[] document) {
    return call(form, "input_base64", Base64.getEncoder().encodeToString(document));
  }

  /** Reads names with their values, which may be lists or dates. */
  public Reading read(Form form, Map<?, ?> values) {
    return call(form, "input", values);
  }

  /** Reads a list of entries, or of maps that each have a name and values. */
  public Reading read(Form form, List<?> pairs) {
    return call(form, "input", pairs.isEmpty() ? Map.of() : pairs);
  }

  /** The value that someone typed, repaired, if it would count in a login. Null text gives none. */
  public static Optional<String> cleanValue(String name, String text) {
    JsonObject answer =
        Library.call("clean_value", Map.of("name", name, "text", Optional.ofNullable(text)));
    return Optional.ofNullable(Library.text(answer, "output"));
  }

  /** The findings on a typed value. Its isOk() is no verdict: for that, use cleanValue. */
  public static Reading checkValue(String name, String text) {
    return reading(Form.FLAT, Library.call("value", Map.of("name", name, "text", text)));
  }

  private Reading call(Form form, String key, Object input) {
    return reading(
        form, Library.call("read", Map.of("from", form.word(), "map", map, "at", at, key, input)));
  }

  private static Reading reading(Form form, JsonObject answer) {
    return new Reading(
        form,
        Attributes.of(answer.get("attributes")),
        Library.list(answer.get("findings"), Finding::of));
  }
}

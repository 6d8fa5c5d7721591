package spidattrs;

import com.google.gson.JsonObject;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * Reads what your SAML, OIDC or wallet library has verified. Build one, and share it.
 *
 * <p>Each method throws {@link ReadException} if the document is unusable as a whole.
 *
 * @param map a gateway's names, each with the table's
 * @param at the keys that lead to the JSON object to read
 */
public record Reader(Map<String, String> map, List<String> at) {
  /** Copies its arguments. */
  public Reader {
    map = Map.copyOf(map);
    at = List.copyOf(at);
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

  /** Reads names with their values, which may be lists. */
  public Reading read(Form form, Map<String, ?> values) {
    return call(form, "input", values);
  }

  private Reading call(Form form, String key, Object input) {
    JsonObject answer =
        Library.call("read", Map.of("from", form.word(), "map", map, "at", at, key, input));
    return new Reading(
        form,
        Attributes.of(answer.get("attributes")),
        Library.list(answer.get("findings"), Finding::of));
  }
}

package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;
import java.util.Map;

/**
 * What can key an account.
 *
 * @param kind one of {@link IdentifierKinds}
 * @param value the attribute's value
 */
public record Identifier(String kind, String value) implements Serializable {
  /** Throws IllegalArgumentException if the value is not a sound one of that kind. */
  public Identifier {
    JsonObject answer = Library.call("identifier", Map.of("text", kind + ":" + value));
    if (!kind.equals(Library.text(answer.getAsJsonObject("output"), "kind"))) {
      throw new IllegalArgumentException("the kind of an identifier has no colon");
    }
  }

  /** The identifier with this key, or IllegalArgumentException if it is not a sound one. */
  public static Identifier parse(String key) {
    return of(Library.call("identifier", Map.of("text", key)).getAsJsonObject("output"));
  }

  static Identifier of(JsonObject identifier) {
    return new Identifier(Library.text(identifier, "kind"), Library.text(identifier, "value"));
  }

  /** The text "kind:value", which is stable and parses back. It is personal data. */
  public String key() {
    return kind + ":" + value;
  }

  /** Its key. If this hid the value, all accounts keyed by this text would be one. */
  @Override
  public String toString() {
    return key();
  }
}

package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;

/**
 * One thing to say about an attribute or a document. It holds no value, so it is safe to log.
 *
 * @param code one of {@link Codes}; codes are stable
 * @param severity "note", "warning" or "error"
 * @param attribute the name that it is about, or null for the whole document
 * @param message what was expected; the wording may change
 */
public record Finding(String code, String severity, String attribute, String message)
    implements Serializable {
  static Finding of(JsonObject finding) {
    return new Finding(
        Library.text(finding, "code"),
        Library.text(finding, "severity"),
        Library.text(finding, "attribute"),
        Library.text(finding, "message"));
  }

  @Override
  public String toString() {
    // A name that the table lacks is the sender's text, and must not forge a line in a log.
    String name =
        attribute == null ? "" : " " + attribute.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    return severity + "[" + code + "]" + name + ": " + message;
  }
}

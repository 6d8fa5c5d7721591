package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;

/**
 * Why one attribute refuses a login.
 *
 * @param attribute the attribute at fault
 * @param code one of {@link Codes}: missing, invalid, conflict, checksum or nonconforming
 * @param message the same in words; the wording may change
 */
public record Reason(String attribute, String code, String message) implements Serializable {
  static Reason of(JsonObject reason) {
    return new Reason(
        Library.text(reason, "attribute"),
        Library.text(reason, "code"),
        Library.text(reason, "message"));
  }
}

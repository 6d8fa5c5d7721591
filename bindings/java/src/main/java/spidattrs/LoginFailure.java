package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;
import java.util.Map;

/**
 * Why a login failed.
 *
 * @param code AgID's number for it, or null
 * @param cause who can put it right: one of {@link Causes}
 * @param messageIt what to show the citizen, in Italian
 * @param messageEn the same in English
 */
public record LoginFailure(Integer code, String cause, String messageIt, String messageEn)
    implements Serializable {
  /** Finds "ErrorCode nrNN" in a StatusMessage, or in the text of a SAML library's error. */
  public static LoginFailure fromStatusMessage(String message) {
    return of(Library.call("failure", Map.of("status_message", message)).getAsJsonObject("output"));
  }

  static LoginFailure of(JsonObject failure) {
    String code = Library.text(failure, "code");
    JsonObject message = failure.getAsJsonObject("message");
    return new LoginFailure(
        code == null ? null : Integer.valueOf(code),
        Library.text(failure, "cause"),
        Library.text(message, "it"),
        Library.text(message, "en"));
  }
}

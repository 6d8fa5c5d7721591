// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of ReadException.kind(). */
public final class ErrorKinds {
  public static final String MALFORMED = "malformed";
  public static final String ENCODING = "encoding";
  public static final String LIMIT = "limit";
  public static final String ENCRYPTED = "encrypted";
  public static final String LOGIN_FAILED = "login-failed";
  public static final String UNSUPPORTED = "unsupported";
  public static final String LOGIN_REFUSED = "login-refused";

  private ErrorKinds() {}
}

// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of SpidAttrsException.problem(). */
public final class Problems {
  public static final String WRONG_CALL = "wrong-call";
  public static final String UNREADABLE = "unreadable";
  public static final String LOGIN_FAILED = "login-failed";
  public static final String SUBJECT_MISMATCH = "subject-mismatch";
  public static final String LEVEL_TOO_LOW = "level-too-low";
  public static final String LEVEL_MISSING = "level-missing";
  public static final String LEVEL_UNKNOWN = "level-unknown";
  public static final String HOLDER_IN_DOUBT = "holder-in-doubt";
  public static final String HOLDER_NOT_ALLOWED = "holder-not-allowed";
  public static final String ATTRIBUTE_MISNAMED = "attribute-misnamed";
  public static final String KEY_NOT_ALLOWED = "key-not-allowed";
  public static final String ATTRIBUTE_INVALID = "attribute-invalid";
  public static final String ATTRIBUTE_MISSING = "attribute-missing";

  private Problems() {}
}

// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of Finding.code(). */
public final class Codes {
  public static final String INVALID = "invalid";
  public static final String CONFLICT = "conflict";
  public static final String NO_VALUE = "no-value";
  public static final String MISSING = "missing";
  public static final String REPAIRED = "repaired";
  public static final String NONCONFORMING = "nonconforming";
  public static final String CHECKSUM = "checksum";
  public static final String EMPTY = "empty";
  public static final String DUPLICATE = "duplicate";
  public static final String ALIAS = "alias";
  public static final String XSI_TYPE = "xsi-type";
  public static final String NAME_FORMAT = "name-format";
  public static final String NAMESPACE = "namespace";
  public static final String ENCODING = "encoding";
  public static final String MISSING_MEMBER = "missing-member";
  public static final String NOT_IN_VERSION = "not-in-version";
  public static final String UNREQUESTED = "unrequested";
  public static final String NOT_PROVIDED = "not-provided";
  public static final String UNKNOWN = "unknown";
  public static final String DEPRECATED = "deprecated";
  public static final String MISMATCH = "mismatch";
  public static final String NOT_MAPPED = "not-mapped";
  public static final String UNVERIFIED = "unverified";
  public static final String ASSUMED = "assumed";
  public static final String MISNAMED = "misnamed";
  public static final String NO_ATTRIBUTES = "no-attributes";
  public static final String UNKNOWN_PLACE = "unknown-place";
  public static final String LEVEL = "level";
  public static final String HOLDER = "holder";
  public static final String SUBJECT = "subject";

  private Codes() {}
}

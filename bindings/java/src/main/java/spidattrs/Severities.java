// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of Finding.severity(). */
public final class Severities {
  public static final String NOTE = "note";
  public static final String WARNING = "warning";
  public static final String ERROR = "error";

  private Severities() {}
}

// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of LoginFailure.cause(). */
public final class Causes {
  public static final String CITIZEN = "citizen";
  public static final String SERVICE = "service";
  public static final String UNKNOWN = "unknown";
  public static final String PROVIDER = "provider";

  private Causes() {}
}

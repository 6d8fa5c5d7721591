// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of Request.category(). */
public final class Categories {
  public static final String ANAGRAFICA = "anagrafica";
  public static final String EXTRA = "extra";
  public static final String UNCLASSIFIED = "unclassified";

  private Categories() {}
}

// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of Person.holder() and Attributes.holder(). */
public final class Holders {
  public static final String PERSON = "person";
  public static final String ORGANISATION = "organisation";
  public static final String BOTH = "both";

  private Holders() {}
}

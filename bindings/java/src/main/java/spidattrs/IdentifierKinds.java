// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of Identifier.kind(). */
public final class IdentifierKinds {
  public static final String FISCAL_NUMBER = "fiscal-number";
  public static final String ANPR = "anpr";
  public static final String EIDAS = "eidas";
  public static final String SPID_CODE = "spid-code";
  public static final String COMPANY = "company";
  public static final String PERSON_FOR_COMPANY = "person-for-company";

  private IdentifierKinds() {}
}

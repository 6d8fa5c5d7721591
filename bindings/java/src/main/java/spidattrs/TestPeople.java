// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

/** The values of the first argument of Attributes.sample(). */
public final class TestPeople {
  public static final String CITIZEN = "citizen";
  public static final String PROFESSIONAL = "professional";
  public static final String COMPANY = "company";
  public static final String ONE_NAME = "one-name";
  public static final String OMOCODIA = "omocodia";
  public static final String PROVISIONAL = "provisional";
  public static final String CIE = "cie";
  public static final String CIE_OIDC = "cie-oidc";
  public static final String EIDAS = "eidas";
  public static final String WALLET = "wallet";

  private TestPeople() {}
}

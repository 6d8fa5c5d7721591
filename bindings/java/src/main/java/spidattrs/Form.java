package spidattrs;

import java.util.Locale;

/** A way in which attributes come. */
public enum Form {
  /** SAML 2.0 XML, or the names and values that a SAML library hands over. */
  SAML,
  /** OpenID Connect claims. */
  OIDC,
  /** JSON that is keyed by SAML name. */
  FLAT,
  /** The claims that a wallet has disclosed. */
  WALLET;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}

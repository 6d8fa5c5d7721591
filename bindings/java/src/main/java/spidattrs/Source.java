package spidattrs;

/** Where a login's attributes come from. */
public enum Source {
  /** A verified Assertion, or the map that a SAML library hands over. */
  SAML,
  /** Verified OpenID Connect claims. */
  OIDC,
  /** The verified claims of a wallet's credential, with its type among them. */
  WALLET,
  /** The variables that Shibboleth sets, among all the others. Prefer it to headers. */
  ENVIRONMENT,
  /**
   * Request headers. Safe only if the gateway stops clients from sending each name that is read.
   */
  HEADERS
}

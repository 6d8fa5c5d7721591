package spidattrs;

/** A document that cannot be read at all. Its message shows no value. */
public final class ReadException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String kind;

  ReadException(String message, String kind) {
    super(message);
    this.kind = kind;
  }

  /** One of "malformed", "encoding", "limit", "encrypted", "login-failed" and "unsupported". */
  public String kind() {
    return kind;
  }
}

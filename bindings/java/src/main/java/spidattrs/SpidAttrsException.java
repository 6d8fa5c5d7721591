package spidattrs;

/** A login or a document that cannot be used. Its message shows no value, so it is safe to log. */
public abstract class SpidAttrsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SpidAttrsException(String message) {
    super(message);
  }

  /** What to tell the citizen. It is never null. */
  public abstract LoginFailure loginFailure();
}

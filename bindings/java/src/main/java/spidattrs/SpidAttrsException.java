package spidattrs;

/** A login or a document that cannot be used. Its message shows no value, so it is safe to log. */
public abstract class SpidAttrsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String problem;

  SpidAttrsException(String message, String problem) {
    super(message);
    this.problem = problem;
  }

  /** What went wrong, as one of the constants in Problems. Only a reader's exception has null. */
  public String problem() {
    return problem;
  }

  /** What to tell the citizen. It is never null. */
  public abstract LoginFailure loginFailure();
}

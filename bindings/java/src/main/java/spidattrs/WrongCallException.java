package spidattrs;

/** A call of admit that is wrong, whatever the login. It is a fault in the service's own code. */
public final class WrongCallException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final LoginFailure failure;

  WrongCallException(String message, LoginFailure failure) {
    super(message);
    this.failure = failure;
  }

  /** The same stable code that the other exceptions of admit have. */
  public String problem() {
    return Problems.WRONG_CALL;
  }

  /** What to tell the citizen. */
  public LoginFailure loginFailure() {
    return failure;
  }
}

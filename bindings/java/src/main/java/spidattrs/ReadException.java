package spidattrs;

import java.util.Optional;

/** A document that cannot be read at all. Its message shows no value. */
public final class ReadException extends SpidAttrsException {
  private static final long serialVersionUID = 1;

  private final String kind;
  private final LoginFailure failure;

  ReadException(String message, String kind, LoginFailure failure, String problem) {
    super(message, problem);
    this.kind = kind;
    this.failure = failure;
  }

  /** One of the constants in ErrorKinds. */
  public String kind() {
    return kind;
  }

  /** What to tell the citizen. A failed login has one, and so has every error of a policy. */
  public Optional<LoginFailure> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public LoginFailure loginFailure() {
    return failure == null ? LoginFailure.fromStatusMessage("") : failure;
  }
}

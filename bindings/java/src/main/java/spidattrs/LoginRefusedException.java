package spidattrs;

import com.google.gson.JsonObject;
import java.util.List;

/** A login that does not meet the policy. Its message shows no value. */
public final class LoginRefusedException extends SpidAttrsException {
  private static final long serialVersionUID = 1;

  private final Reason[] reasons;
  private final LoginFailure failure;
  private final Finding[] findings;

  LoginRefusedException(JsonObject answer) {
    super(Library.text(answer, "error"), Library.text(answer, "problem"));
    reasons = Library.list(answer.get("reasons"), Reason::of).toArray(Reason[]::new);
    failure = LoginFailure.of(answer.getAsJsonObject("failure"));
    findings = Library.list(answer.get("findings"), Finding::of).toArray(Finding[]::new);
  }

  /** One for each attribute at fault, for the log. */
  public List<Reason> reasons() {
    return List.of(reasons);
  }

  /** What to tell the citizen. */
  public LoginFailure failure() {
    return failure;
  }

  @Override
  public LoginFailure loginFailure() {
    return failure;
  }

  /** The findings on the attributes that were asked for. */
  public List<Finding> findings() {
    return List.of(findings);
  }
}

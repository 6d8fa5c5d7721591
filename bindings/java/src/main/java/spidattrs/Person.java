package spidattrs;

import java.io.Serializable;
import java.util.List;

/**
 * Someone who may sign in. It can be kept in a session, and toString shows no value.
 *
 * @param key which account is theirs; compare it exactly, since its case matters
 * @param attributes those that the policy asked for, and no others
 * @param findings what was repaired, tolerated or left out among them
 * @param level the login's, which is the policy's or higher; null if the policy has no level
 * @param holder one of {@link Holders}; null if the policy has no holders
 */
public record Person(
    String key, Attributes attributes, List<Finding> findings, Integer level, String holder)
    implements Serializable {
  /** A person with no level and no holder. */
  public Person(String key, Attributes attributes, List<Finding> findings) {
    this(key, attributes, findings, null, null);
  }

  @Override
  public String toString() {
    return "Person[" + attributes + ", " + findings + "]";
  }
}

package spidattrs;

import java.io.Serializable;
import java.util.List;

/**
 * Someone who may sign in. It can be kept in a session, and toString shows no value.
 *
 * @param key which account is theirs; compare it exactly, since its case matters
 * @param attributes those that the policy asked for, and no others
 * @param findings what was repaired, tolerated or left out among them
 */
public record Person(String key, Attributes attributes, List<Finding> findings)
    implements Serializable {
  @Override
  public String toString() {
    return "Person[" + attributes + ", " + findings + "]";
  }
}

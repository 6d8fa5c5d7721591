package spidattrs;

import java.io.Serializable;
import java.util.List;

/**
 * Attributes in another format.
 *
 * @param output XML or JSON
 * @param findings what the writer had to say
 */
public record Conversion(String output, List<Finding> findings) implements Serializable {
  @Override
  public String toString() {
    return "Conversion" + findings;
  }
}

package spidattrs;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A document's usable attributes, and the findings on it.
 *
 * @param form what it was read as
 * @param attributes what was usable, whatever else was found
 * @param findings everything that was repaired, tolerated, left out or worth a note
 */
public record Reading(Form form, Attributes attributes, List<Finding> findings)
    implements Serializable {
  /** Whether no finding is an error. */
  @JsonIgnore
  public boolean isOk() {
    List<String> severities = findings.stream().map(Finding::severity).toList();
    return Library.call("verdict", Map.of("severities", severities)).get("ok").getAsBoolean();
  }

  /** This reading with "missing", "not-provided" and "unrequested" added. */
  public Reading compare(Request request) {
    Map<String, ?> keys = Map.of("attributes", attributes.values, "from", form.word());
    List<Finding> more = Library.list(request.call("compare", keys).get("findings"), Finding::of);
    return new Reading(form, attributes, Stream.concat(findings.stream(), more.stream()).toList());
  }
}

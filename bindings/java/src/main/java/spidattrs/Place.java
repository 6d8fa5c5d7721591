package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A town as it was in one period, or a foreign country. The official files in the folder are read
 * again only when one changes.
 *
 * @param code its cadastral code
 * @param name its Italian name
 * @param otherName its name in its other language or in English, or null
 * @param province two letters, or "EE" abroad
 * @param country two letters of ISO 3166, or null
 */
public record Place(String code, String name, String otherName, String province, String country)
    implements Serializable {
  /** The places with this cadastral code or name, as they were on that day. */
  public static List<Place> find(Path folder, String codeOrName, LocalDate on) {
    return ask(Map.of("places", folder.toString(), "query", codeOrName, "on", on));
  }

  /** Where the person was born, by the place of birth or else by the tax code. */
  public static Optional<Place> ofBirth(Path folder, Attributes person) {
    return ask(Map.of("places", folder.toString(), "attributes", person.values)).stream()
        .findFirst();
  }

  private static List<Place> ask(Map<String, ?> keys) {
    return Library.list(Library.call("place", keys).get("output"), Place::of);
  }

  private static Place of(JsonObject place) {
    return new Place(
        Library.text(place, "code"),
        Library.text(place, "name"),
        Library.text(place, "other_name"),
        Library.text(place, "province"),
        Library.text(place, "country"));
  }

  @Override
  public String toString() {
    return "Place[..]";
  }
}

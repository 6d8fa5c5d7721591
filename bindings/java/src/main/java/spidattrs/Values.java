package spidattrs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Function;

/** Flat JSON, and the conversions behind the getters. */
abstract class Values {
  final JsonObject values;

  Values(JsonObject values) {
    this.values = values;
  }

  <T> Optional<T> valueOf(String name, Function<JsonElement, T> convert) {
    return Optional.ofNullable(values.get(name)).map(convert);
  }

  static String text(JsonElement value) {
    return value.getAsString();
  }

  static LocalDate date(JsonElement value) {
    return LocalDate.parse(value.getAsString());
  }
}

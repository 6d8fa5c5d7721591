package spidattrs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.LocalDate;
import java.util.List;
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

  <T> Optional<List<T>> listOf(String name, Function<JsonElement, T> convert) {
    return valueOf(name, list -> list.getAsJsonArray().asList().stream().map(convert).toList());
  }

  static Boolean flag(JsonElement value) {
    return value.getAsBoolean();
  }

  static String text(JsonElement value) {
    return value.getAsString();
  }

  static LocalDate date(JsonElement value) {
    return LocalDate.parse(value.getAsString());
  }
}

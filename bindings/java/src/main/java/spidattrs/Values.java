package spidattrs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    return valueOf(name, list -> Library.items(list).map(convert).toList());
  }

  /** An attribute's value as a string, a boolean, or a list that cannot be changed. */
  static Object plain(JsonElement value) {
    if (value.isJsonArray()) {
      return Library.items(value).map(Values::plain).toList();
    }
    return value.getAsJsonPrimitive().isBoolean() ? flag(value) : text(value);
  }

  static <T> Map<String, T> mapOf(JsonObject object, Function<JsonElement, T> convert) {
    Map<String, T> map = new LinkedHashMap<>();
    object.entrySet().forEach(member -> map.put(member.getKey(), convert.apply(member.getValue())));
    return Collections.unmodifiableMap(map);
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

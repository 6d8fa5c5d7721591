package spidattrs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.datatype.XMLGregorianCalendar;

/**
 * Writes a request as JSON, with no reflection. No value can make this fail: one that has no JSON
 * form is written as a value that no attribute accepts.
 */
final class JsonWriter {
  private static final String UNUSABLE = "[[]]";
  private static final int MOST_LEVELS = 32;

  /** For each key of the input. It ends an endless iterator. */
  private static final int MOST_VALUES = 100_000;

  /** The depth of the input's own values: within the request, and within the input. */
  private static final int INPUT_DEPTH = 2;

  private final StringBuilder json = new StringBuilder();

  /** The containers being written, so that one which holds itself is noticed. */
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private int count;

  private JsonWriter() {}

  static byte[] write(Map<String, ?> request) {
    JsonWriter writer = new JsonWriter();
    writer.value(request);
    return writer.json.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void value(Object value) {
    int start = json.length();
    count = open.size() <= INPUT_DEPTH ? 0 : count + 1;
    try {
      if (tryValue(value)) {
        return;
      }
    } catch (RuntimeException fromTheValue) {
      // A lazy collection may fail when it is read. That spoils only its own key.
    }
    json.setLength(start);
    json.append(UNUSABLE);
  }

  private boolean tryValue(Object value) {
    String text = textOf(value);
    if (text != null) {
      string(text);
    } else if (value == null || value instanceof Boolean) {
      json.append(value);
    } else if (value instanceof Number number) {
      json.append(digitsOf(number));
    } else if (value instanceof byte[] bytes) {
      bytes(bytes);
    } else if (value instanceof Optional<?> optional) {
      value(optional.orElse(null));
    } else if (value instanceof JsonPrimitive primitive && primitive.isString()) {
      string(primitive.getAsString());
    } else if (value instanceof JsonElement element
        && (element.isJsonPrimitive() || element.isJsonNull())) {
      json.append(element);
    } else if (open.size() == MOST_LEVELS || !open.add(value)) {
      return false;
    } else {
      try {
        return container(value);
      } finally {
        open.remove(value);
      }
    }
    return true;
  }

  private boolean container(Object value) {
    if (value instanceof Map<?, ?> map) {
      return members(map.entrySet());
    } else if (value instanceof JsonObject object) {
      return members(object.entrySet());
    } else if (value instanceof Map.Entry<?, ?> pair) {
      return items(Arrays.asList(pair.getKey(), pair.getValue()));
    } else if (value instanceof Object[] array) {
      return items(Arrays.asList(array));
    }
    return value instanceof Iterable<?> items && items(items);
  }

  private boolean members(Iterable<? extends Map.Entry<?, ?>> members) {
    json.append('{');
    String separator = "";
    for (Map.Entry<?, ?> member : members) {
      json.append(separator);
      string(String.valueOf(member.getKey()));
      json.append(':');
      value(member.getValue());
      separator = ",";
      if (isOverBudget()) {
        return false;
      }
    }
    json.append('}');
    return true;
  }

  private boolean items(Iterable<?> items) {
    json.append('[');
    String separator = "";
    for (Object item : items) {
      json.append(separator);
      value(item);
      separator = ",";
      if (isOverBudget()) {
        return false;
      }
    }
    json.append(']');
    return true;
  }

  private boolean isOverBudget() {
    return open.size() > INPUT_DEPTH && count > MOST_VALUES;
  }

  /** The text of a value that is written as a string, or null. */
  private static String textOf(Object value) {
    if (value instanceof Date date) {
      // A java.sql.Date is a day, and has no instant. Any other Date is a moment, in UTC.
      return date instanceof java.sql.Date day
          ? day.toLocalDate().toString()
          : date.toInstant().toString();
    } else if (value instanceof GregorianCalendar calendar) {
      return textOf(calendar.toZonedDateTime());
    } else if (value instanceof ZonedDateTime moment) {
      return moment.toOffsetDateTime().toString();
    } else if (value instanceof XMLGregorianCalendar calendar) {
      return calendar.toXMLFormat();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    boolean isText =
        value instanceof CharSequence
            || value instanceof Character
            || value instanceof TemporalAccessor
            || value instanceof URI
            || value instanceof URL;
    return isText ? value.toString() : null;
  }

  /** A whole double is written without an exponent, so that a phone number keeps its digits. */
  private static String digitsOf(Number number) {
    double value = number.doubleValue();
    if (number instanceof Double && value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString(number.longValue());
    }
    String digits = number.toString();
    return digits.matches("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?") ? digits : "null";
  }

  /** Half a surrogate pair becomes U+FFFD, which earns its value a finding. */
  private void string(String text) {
    json.append('"');
    text.codePoints()
        .map(point -> Character.getType(point) == Character.SURROGATE ? 0xFFFD : point)
        .forEach(
            point -> {
              if (point < ' ' || point == '"' || point == '\\') {
                escape(point);
              } else {
                json.appendCodePoint(point);
              }
            });
    json.append('"');
  }

  /** The library decodes bytes. Those above 127 reach it as the surrogates DC80 to DCFF. */
  private void bytes(byte[] bytes) {
    json.append('"');
    for (byte each : bytes) {
      escape(each < 0 ? 0xDC00 | (each & 0xFF) : each);
    }
    json.append('"');
  }

  private void escape(int unit) {
    json.append('\\').append('u').append(Integer.toHexString(0x10000 | unit), 1, 5);
  }
}

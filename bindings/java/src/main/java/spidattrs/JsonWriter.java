package spidattrs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.datatype.XMLGregorianCalendar;

/**
 * Writes a request as JSON, with no reflection. It keeps the contract for converters in the
 * manual's page on the JSON interface, so no value can make it fail, and nothing is dropped in
 * silence.
 */
final class JsonWriter {
  private static final String UNUSABLE = "[[]]";

  /** The keys of a request that hold a login. The others hold settings, which have no text cut. */
  private static final Set<String> OF_LOGIN = Set.of("input", "id_token");

  /** What became of a value. It is cut if a limit or a fault stopped it part of the way. */
  private enum Outcome {
    WRITTEN,
    UNUSABLE,
    CUT
  }

  /** What is left of the limits on values and on text. */
  private static final class Allowance {
    int values;
    long text;

    Allowance(int values, long text) {
      this.values = values;
      this.text = text;
    }
  }

  private final StringBuilder json;
  private final Limits limits;

  /** The keys that a policy may read, in lower case. It is null if every key is read. */
  private final Set<String> reads;

  /** The containers being written, so that one which holds itself is noticed. */
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private final long mostText;
  private final Allowance ofUnread;
  private Allowance ofEntry;

  private JsonWriter(StringBuilder json, Limits limits, Set<String> reads, long mostText) {
    this.json = json;
    this.limits = limits;
    this.reads = reads;
    this.mostText = mostText;
    ofUnread = new Allowance(limits.values(), mostText);
    ofEntry = new Allowance(limits.values(), mostText);
  }

  static byte[] write(Map<String, ?> request, Limits limits, Set<String> reads) {
    StringBuilder json = new StringBuilder();
    request.forEach(
        (key, value) -> {
          JsonWriter writer =
              OF_LOGIN.contains(key) && !(value instanceof CharSequence)
                  ? new JsonWriter(json, limits, reads, limits.text())
                  : new JsonWriter(json, limits, null, Long.MAX_VALUE);
          json.append(json.isEmpty() ? '{' : ',');
          writer.string(key);
          json.append(':');
          writer.value(value, true);
        });
    return json.append('}').toString().getBytes(UTF_8);
  }

  private void value(Object value, boolean isRead) {
    int start = json.length();
    Outcome outcome;
    try {
      outcome = tryValue(value, isRead);
    } catch (RuntimeException fromTheValue) {
      // A lazy collection may fail when it is read. That spoils only its own key.
      outcome = json.length() > start + 1 ? Outcome.CUT : Outcome.UNUSABLE;
    }
    if (outcome == Outcome.UNUSABLE) {
      json.setLength(start);
      json.append(UNUSABLE);
    } else if (outcome == Outcome.CUT) {
      json.setLength(start);
      string(limits.cut());
    }
  }

  private Outcome tryValue(Object value, boolean isRead) {
    if (tryText(value, isRead ? ofEntry : ofUnread)) {
      return Outcome.WRITTEN;
    } else if (value == null || value instanceof Boolean) {
      json.append(value);
    } else if (value instanceof Number number) {
      json.append(digitsOf(number));
    } else if (value instanceof Optional<?> optional) {
      value(optional.orElse(null), isRead);
    } else if (value instanceof JsonElement element
        && (element.isJsonPrimitive() || element.isJsonNull())) {
      json.append(element);
    } else if (value instanceof Path || !open.add(value)) {
      // Iterating over a Path gives more of them, without end.
      return Outcome.UNUSABLE;
    } else {
      try {
        return container(value, isRead);
      } finally {
        open.remove(value);
      }
    }
    return Outcome.WRITTEN;
  }

  /**
   * Writes text or bytes, shortened if they no longer fit, and says whether the value is either.
   */
  private boolean tryText(Object value, Allowance left) {
    final int start = json.length();
    long room = Math.max(left.text, 6L * limits.head());
    CharSequence text = textOf(value);
    if (text != null) {
      string(text.length() > room ? text.subSequence(0, limits.head()) + limits.cut() : text);
    } else if (value instanceof byte[] bytes) {
      bytes(bytes, room);
    } else {
      return false;
    }
    left.text = room - (json.length() - start);
    return true;
  }

  private Outcome container(Object value, boolean isRead) {
    if (value instanceof Map<?, ?> map) {
      return members(map.entrySet(), isRead);
    } else if (value instanceof JsonObject object) {
      return members(object.entrySet(), isRead);
    } else if (value instanceof Map.Entry<?, ?> pair) {
      return items(Arrays.asList(pair.getKey(), pair.getValue()), isRead);
    } else if (value instanceof Object[] array) {
      return items(Arrays.asList(array), isRead);
    } else if (value instanceof Collection<?> || value instanceof JsonArray) {
      return items((Iterable<?>) value, isRead);
    }
    // Anything else may be used up by iterating, or may have text and yet no items, as a node has.
    int start = json.length();
    Outcome outcome =
        isRead && value instanceof Iterable<?> items ? items(items, true) : Outcome.UNUSABLE;
    return outcome == Outcome.WRITTEN && json.length() == start + 2 ? Outcome.UNUSABLE : outcome;
  }

  private Outcome members(Iterable<? extends Map.Entry<?, ?>> members, boolean isRead) {
    json.append('{');
    int index = 0;
    for (Map.Entry<?, ?> member : members) {
      String key = String.valueOf(member.getKey());
      boolean readsKey = isRead && (reads == null || reads.contains(key.toLowerCase(Locale.ROOT)));
      if (!nextEntry(index++, isRead, readsKey)) {
        return Outcome.CUT;
      }
      string(key);
      json.append(':');
      value(member.getValue(), readsKey);
    }
    json.append('}');
    return Outcome.WRITTEN;
  }

  private Outcome items(Iterable<?> items, boolean isRead) {
    json.append('[');
    int index = 0;
    for (Object item : items) {
      if (!nextEntry(index++, isRead, isRead)) {
        return Outcome.CUT;
      }
      value(item, isRead);
    }
    json.append(']');
    return Outcome.WRITTEN;
  }

  /** Starts an entry of the open container, and says whether the limits have room for it. */
  private boolean nextEntry(int index, boolean readsContainer, boolean readsEntry) {
    json.append(index > 0 ? "," : "");
    if (open.size() == 1) {
      ofEntry = new Allowance(limits.values(), mostText);
    } else if (readsContainer == readsEntry && --(readsEntry ? ofEntry : ofUnread).values < 0) {
      return false;
    }
    return index < limits.entries() && open.size() <= limits.depth();
  }

  /** The text of a value that is written as a string, or null. */
  private static CharSequence textOf(Object value) {
    if (value instanceof CharSequence text) {
      return text;
    } else if (value instanceof JsonPrimitive primitive && primitive.isString()) {
      return primitive.getAsString();
    } else if (value instanceof Date date) {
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
        value instanceof Character
            || value instanceof TemporalAccessor
            || value instanceof URI
            || value instanceof URL;
    return isText ? value.toString() : null;
  }

  /** A whole double is written without an exponent, so that a phone number keeps its digits. */
  private String digitsOf(Number number) {
    double value = number.doubleValue();
    if (number instanceof Double && value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString(number.longValue());
    }
    String digits = number.toString();
    if (digits.matches("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?")) {
      return digits;
    }
    // A table of data writes NaN for "no value". In a login, NaN is an unusable value.
    return reads == null ? "null" : UNUSABLE;
  }

  /** Half a surrogate pair becomes U+FFFD, and the library then reports the value. */
  private void string(CharSequence text) {
    json.append('"');
    text.codePoints()
        .map(point -> Character.getType(point) == Character.SURROGATE ? 0xFFFD : point)
        .forEach(this::character);
    json.append('"');
  }

  private void character(int point) {
    if (point < ' ') {
      escape(point);
    } else {
      json.append(point == '"' || point == '\\' ? "\\" : "").appendCodePoint(point);
    }
  }

  /** The library decodes bytes that are not UTF-8. Those above 127 reach it as DC80 to DCFF. */
  private void bytes(byte[] bytes, long room) {
    String text = bytes.length > room ? null : utf8(bytes);
    if (text != null) {
      string(text);
      return;
    }
    boolean fits = 6L * bytes.length <= room;
    json.append('"');
    for (byte unit : fits ? bytes : Arrays.copyOf(bytes, limits.head())) {
      escape(unit < 0 ? 0xDC00 | (unit & 0xFF) : unit);
    }
    if (!fits) {
      limits.cut().chars().forEach(this::character);
    }
    json.append('"');
  }

  /** The text of these bytes, or null if they are not UTF-8. */
  private static String utf8(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return null;
    }
  }

  private void escape(int unit) {
    json.append('\\').append('u');
    for (int shift = 12; shift >= 0; shift -= 4) {
      json.append(Character.forDigit(unit >> shift & 0xF, 16));
    }
  }
}

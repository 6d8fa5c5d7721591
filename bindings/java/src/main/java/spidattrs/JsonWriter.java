package spidattrs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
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
 * Writes a request as JSON, with no reflection. No value can make this fail: one that has no JSON
 * form is written as a value that no attribute accepts.
 */
final class JsonWriter {
  private static final String UNUSABLE = "[[]]";
  private static final int MOST_LEVELS = 32;

  /** How much of a text that is too long is kept, so that the library can see what it was. */
  private static final int HEAD = 64;

  /** Text counts as one more value for this much JSON, so many pieces cost no more than one. */
  private static final int BYTES_PER_VALUE = 12;

  /** The depth of the input's own values: within the request, and within the input. */
  private static final int INPUT_DEPTH = 2;

  /**
   * How much of the value under one key of the input is converted.
   *
   * @param longestBytes the limit for bytes that are not UTF-8, since each takes six in JSON
   * @param padding what is longer is replaced by its start and this many letters
   * @param mostValues also ends an endless iterator
   */
  private record Share(int longestText, int longestBytes, int padding, int mostValues) {
    static final int DOCUMENT = Library.LONGEST_DOCUMENT;
    static final Share OUTSIDE_THE_INPUT =
        new Share(Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 100_000);

    /** A reader refuses a whole document that is too long. */
    static final Share FOR_A_READER = new Share(DOCUMENT, DOCUMENT, DOCUMENT, 100_000);

    /** For a key that a policy may read. It refuses a value of over 16 KiB without splitting it. */
    static final Share FOR_A_POLICY = new Share(DOCUMENT, 16 << 10, 16 << 10, 100_000);

    /** For any other key, which only the advice looks at. */
    static final Share FOR_THE_ADVICE = new Share(16 << 10, 256, 1100, 1000);
  }

  private final StringBuilder json = new StringBuilder();

  /** The containers being written, so that one which holds itself is noticed. */
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The keys that a policy may read, in lower case. It is null for any other call. */
  private final Set<String> reads;

  /** The depth of the values that each have a share. It is one more in a list of pairs. */
  private int top = INPUT_DEPTH;

  private Share share = Share.OUTSIDE_THE_INPUT;
  private int count;

  private JsonWriter(Set<String> reads) {
    this.reads = reads;
  }

  static byte[] write(Map<String, ?> request, Set<String> reads) {
    JsonWriter writer = new JsonWriter(reads);
    writer.value(request);
    return writer.json.toString().getBytes(UTF_8);
  }

  /** A key that is not read has a share of its own, and so takes nothing from those beside it. */
  private void member(String key, Object value) {
    string(key);
    json.append(':');
    if (open.size() < INPUT_DEPTH) {
      boolean isMap = key.equals("input") && !(value instanceof CharSequence);
      Share ofInput = reads == null ? Share.FOR_A_READER : Share.FOR_A_POLICY;
      share = isMap ? ofInput : Share.OUTSIDE_THE_INPUT;
      boolean isList = isMap && value instanceof Iterable && !(value instanceof Map);
      top = isList ? INPUT_DEPTH + 1 : INPUT_DEPTH;
    } else if (share == Share.FOR_A_POLICY && !reads.contains(key.toLowerCase(Locale.ROOT))) {
      final int around = count;
      share = Share.FOR_THE_ADVICE;
      count = 0;
      value(value);
      share = Share.FOR_A_POLICY;
      count = around;
      return;
    }
    value(value);
  }

  private void value(Object value) {
    int start = json.length();
    count = open.size() <= top ? 0 : count + 1;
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

  /** Writes text or bytes, and says whether the value is either. */
  private boolean tryText(Object value) {
    CharSequence text = textOf(value);
    if (text != null && text.length() > share.longestText()) {
      string(text.subSequence(0, HEAD));
      lengthen();
    } else if (text != null) {
      string(text);
    } else if (value instanceof byte[] bytes) {
      bytes(bytes);
    } else {
      return false;
    }
    return true;
  }

  private boolean tryValue(Object value) {
    int start = json.length();
    if (tryText(value)) {
      count += (json.length() - start) / BYTES_PER_VALUE;
    } else if (value == null || value instanceof Boolean) {
      json.append(value);
    } else if (value instanceof Number number) {
      json.append(digitsOf(number));
    } else if (value instanceof Optional<?> optional) {
      value(optional.orElse(null));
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
      member(String.valueOf(member.getKey()), member.getValue());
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
    return open.size() > top && count > share.mostValues();
  }

  /** Makes the string that was just written too long to be any attribute's value. */
  private void lengthen() {
    json.insert(json.length() - 1, "x".repeat(share.padding()));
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
  private static String digitsOf(Number number) {
    double value = number.doubleValue();
    if (number instanceof Double && value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString(number.longValue());
    }
    String digits = number.toString();
    return digits.matches("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?") ? digits : "null";
  }

  /** Half a surrogate pair becomes U+FFFD, which earns its value a finding. */
  private void string(CharSequence text) {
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

  /** The library decodes bytes that are not UTF-8. Those above 127 reach it as DC80 to DCFF. */
  private void bytes(byte[] bytes) {
    String text = bytes.length > share.longestText() ? null : utf8(bytes);
    if (text != null) {
      string(text);
    } else if (bytes.length > share.longestBytes()) {
      bytes(Arrays.copyOf(bytes, HEAD));
      lengthen();
    } else {
      json.append('"');
      for (byte unit : bytes) {
        escape(unit < 0 ? 0xDC00 | (unit & 0xFF) : unit);
      }
      json.append('"');
    }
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

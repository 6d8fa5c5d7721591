package spidattrs;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.sun.jna.IntegerType;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The shared library, which the jar carries. It is safe to call from many threads. */
public final class Library {
  private static final JsonSerializer<Temporal> DATE =
      (date, type, context) -> new JsonPrimitive(date.toString());
  private static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .registerTypeHierarchyAdapter(Temporal.class, DATE)
          .create();
  private static final Pattern HALF_PAIR = Pattern.compile("\\p{Cs}");
  private static final String REPLACEMENT = Character.toString(0xFFFD);
  private static final Functions C = Native.load("spid_attrs_c", Functions.class);

  private Library() {}

  interface Functions extends com.sun.jna.Library {
    @SuppressWarnings("checkstyle:MethodName")
    Pointer spid_attrs_call(byte[] request, Size length);

    @SuppressWarnings("checkstyle:MethodName")
    void spid_attrs_free(Pointer answer);
  }

  /** C's size_t. It is public only because JNA must make one. */
  public static final class Size extends IntegerType {
    private static final long serialVersionUID = 1;

    /** Zero. */
    public Size() {
      super(Native.SIZE_T_SIZE, true);
    }
  }

  /**
   * Runs an operation of the JSON interface.
   *
   * @throws ReadException if a document cannot be read
   * @throws IllegalArgumentException if the call is wrong
   */
  public static JsonObject call(String op, Map<String, ?> keys) {
    JsonObject request = GSON.toJsonTree(keys).getAsJsonObject();
    request.addProperty("op", op);
    // Java would write half a surrogate pair as "?". U+FFFD earns its value a finding.
    String text = HALF_PAIR.matcher(request.toString()).replaceAll(REPLACEMENT);
    JsonObject answer = answer(text.getBytes(StandardCharsets.UTF_8));
    if (answer.has("error_kind")) {
      JsonObject failure = answer.getAsJsonObject("failure");
      throw new ReadException(
          text(answer, "error"),
          text(answer, "error_kind"),
          failure == null ? null : LoginFailure.of(failure));
    }
    if (answer.has("error")) {
      throw new IllegalArgumentException(text(answer, "error"));
    }
    return answer;
  }

  private static JsonObject answer(byte[] request) {
    Size length = new Size();
    length.setValue(request.length);
    Pointer answer = C.spid_attrs_call(request, length);
    try {
      return JsonParser.parseString(answer.getString(0, "UTF-8")).getAsJsonObject();
    } finally {
      C.spid_attrs_free(answer);
    }
  }

  static String text(JsonObject object, String key) {
    JsonElement value = object.get(key);
    return value == null || value.isJsonNull() ? null : value.getAsString();
  }

  static <T> List<T> list(JsonElement array, Function<JsonObject, T> convert) {
    return array.getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(convert)
        .toList();
  }
}

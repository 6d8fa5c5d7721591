package spidattrs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.jna.IntegerType;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The shared library, which the jar carries. It is safe to call from many threads. */
public final class Library {
  private static final String NAME = "spid_attrs_c";

  private static volatile Functions loaded;
  private static volatile Limits limits;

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
   * @throws LoginRefusedException if a policy refuses a login
   * @throws ReadException if a document cannot be read
   * @throws IllegalArgumentException if the call is wrong
   */
  public static JsonObject call(String op, Map<String, ?> keys) {
    return call(op, keys, null);
  }

  /** The same for a policy, which may read only these keys of the input. */
  static JsonObject call(String op, Map<String, ?> keys, Set<String> reads) {
    Map<String, Object> request = new HashMap<>(keys);
    request.put("op", op);
    JsonObject answer = answer(functions(), JsonWriter.write(request, limits(), reads));
    if (answer.has("reasons")) {
      throw new LoginRefusedException(answer);
    }
    LoginFailure failure =
        answer.has("failure") ? LoginFailure.of(answer.getAsJsonObject("failure")) : null;
    if (answer.has("error_kind")) {
      throw new ReadException(
          text(answer, "error"), text(answer, "error_kind"), failure, text(answer, "problem"));
    }
    if (answer.has("problem")) {
      throw new WrongCallException(text(answer, "error"), failure);
    }
    if (answer.has("error")) {
      throw new IllegalArgumentException(text(answer, "error"));
    }
    return answer;
  }

  private static JsonObject answer(Functions functions, byte[] request) {
    Size length = new Size();
    length.setValue(request.length);
    Pointer answer = functions.spid_attrs_call(request, length);
    try {
      return JsonParser.parseString(answer.getString(0, "UTF-8")).getAsJsonObject();
    } finally {
      functions.spid_attrs_free(answer);
    }
  }

  /** Loads on first use and not with the class, so that every failed call says why. */
  private static Functions functions() {
    if (loaded == null) {
      loaded = load();
    }
    return loaded;
  }

  private static Functions load() {
    Functions functions = open();
    byte[] version = "{\"op\":\"version\"}".getBytes(StandardCharsets.UTF_8);
    JsonObject build = answer(functions, version).getAsJsonObject("output");
    if (!Fields.FINGERPRINT.equals(text(build, "getters"))) {
      throw new UnsatisfiedLinkError(
          "the spid-attrs library was built from another table than this jar's getters: "
              + text(build, "table")
              + ". Run `cargo xtask docs` and build the library with the same SPID_ATTRS_TABLE");
    }
    limits = Limits.of(build.getAsJsonObject("limits"));
    return functions;
  }

  static Limits limits() {
    functions();
    return limits;
  }

  /** Opens the library for this system or, if that fails, the jar's one for musl, as on Alpine. */
  private static Functions open() {
    String file = System.mapLibraryName(NAME);
    String forMusl = "/" + Platform.RESOURCE_PREFIX + "-musl/" + file;
    boolean hasMusl = Library.class.getResource(forMusl) != null;
    try {
      try {
        return Native.load(NAME, Functions.class);
      } catch (UnsatisfiedLinkError cause) {
        if (!hasMusl) {
          throw cause;
        }
        return Native.load(forMusl, Functions.class);
      }
    } catch (LinkageError cause) {
      String own = "/" + Platform.RESOURCE_PREFIX + "/" + file;
      String message =
          hasMusl || Library.class.getResource(own) != null
              ? "spid-attrs could not unpack and load its library. Set -Djna.tmpdir to a folder"
                  + " that this process can write to, and that is not mounted noexec"
              : "spid-attrs has no library that loads on "
                  + Platform.RESOURCE_PREFIX
                  + ". Clone the spid-attrs repository, build its C library with `cargo build`,"
                  + " and name that library's folder in -Djna.library.path";
      throw (UnsatisfiedLinkError) new UnsatisfiedLinkError(message).initCause(cause);
    }
  }

  static String text(JsonObject object, String key) {
    JsonElement value = object.get(key);
    return value == null || value.isJsonNull() ? null : value.getAsString();
  }

  static <T> List<T> list(JsonElement array, Function<JsonObject, T> convert) {
    return items(array).map(JsonElement::getAsJsonObject).map(convert).toList();
  }

  static List<String> texts(JsonElement array) {
    return items(array).map(JsonElement::getAsString).toList();
  }

  /** JsonArray.asList would need Gson 2.10. */
  static Stream<JsonElement> items(JsonElement array) {
    return StreamSupport.stream(array.getAsJsonArray().spliterator(), false);
  }
}

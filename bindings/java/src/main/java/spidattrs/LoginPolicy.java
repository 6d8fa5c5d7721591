package spidattrs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides whether a verified login may open an account, and which one. Build one, and share it.
 *
 * <p>It checks no signature: pass only what your SAML, OIDC or wallet library has verified. Without
 * a level, it checks no level either.
 *
 * <p>The argument acr is the level that the provider answered with, for a source that does not
 * state it. Null means that none is passed.
 *
 * <p>Each admit throws {@link LoginRefusedException} if the login does not meet the policy, and
 * {@link ReadException} if it cannot be read or is the provider's own refusal. Catch their base,
 * {@link SpidAttrsException}, and show the citizen its loginFailure().
 */
public final class LoginPolicy implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, Object> settings;
  private final transient Request request;
  private final transient String acrToRequest;
  private final transient Set<String> reads;

  private LoginPolicy(HashMap<String, Object> settings) {
    this.settings = settings;
    JsonObject answer = Library.call("policy", settings);
    request = Request.of(answer.getAsJsonObject("output"));
    acrToRequest = Library.text(answer, "acr_to_request");
    reads = Set.copyOf(Library.texts(answer.get("reads")));
  }

  private Object readResolve() {
    return new LoginPolicy(settings);
  }

  /** Starts a policy that asks for nothing but its key. */
  public static Builder builder() {
    return new Builder();
  }

  /** The policy in a policy file, or IllegalArgumentException if the file has a mistake. */
  public static LoginPolicy fromJson(String text) {
    JsonObject output =
        Library.call("policy_file", Map.of("input", text)).getAsJsonObject("output");
    HashMap<String, Object> settings = new HashMap<>();
    output
        .getAsJsonObject("settings")
        .entrySet()
        .forEach(it -> settings.put(it.getKey(), plain(it.getValue())));
    return new LoginPolicy(settings);
  }

  /** A setting as values that can be serialised, which Gson's own cannot. */
  private static Object plain(JsonElement setting) {
    if (setting instanceof JsonObject object) {
      Map<String, Object> entries = new HashMap<>();
      object.entrySet().forEach(it -> entries.put(it.getKey(), plain(it.getValue())));
      return entries;
    } else if (setting.isJsonArray()) {
      return Library.texts(setting);
    }
    return setting.getAsJsonPrimitive().isNumber()
        ? (Object) setting.getAsInt()
        : setting.getAsString();
  }

  /** Its settings as a policy file, which fromJson, the command and the page read. */
  public String toJson() {
    return Library.text(Library.call("policy_file", settings).getAsJsonObject("output"), "text");
  }

  /** What to ask the provider for, the key's attributes included. */
  public Request request() {
    return request;
  }

  /** The level to ask for, as the AuthnRequest spells it. A policy with no level has none. */
  public Optional<String> acrToRequest() {
    return Optional.ofNullable(acrToRequest);
  }

  /** Decides on SAML's XML, or on a JSON object. */
  public Person admit(Source source, String document) {
    return admit(source, document, null);
  }

  /** The same, with the level that the provider answered with. */
  public Person admit(Source source, String document, String acr) {
    return document != null && document.length() > Library.limits().document() + 1
        ? call(source, "too_large", true, acr)
        : call(source, "input", document, acr);
  }

  /** Decides on a document in any usual encoding. */
  public Person admit(Source source, byte[] document) {
    return admit(source, document, null);
  }

  /** The same, with the level that the provider answered with. */
  public Person admit(Source source, byte[] document, String acr) {
    // UTF-16 takes up to twice the room of its text.
    return document.length > 2 * Library.limits().document() + 2
        ? call(source, "too_large", true, acr)
        : call(source, "input_base64", Base64.getEncoder().encodeToString(document), acr);
  }

  /** Decides on names with their values, which may be lists or dates. */
  public Person admit(Source source, Map<?, ?> values) {
    return admit(source, values, null);
  }

  /** The same, with the level that the provider answered with. */
  public Person admit(Source source, Map<?, ?> values, String acr) {
    return call(source, "input", values, acr);
  }

  /** Decides on a list of entries, or of maps that each have a name and values. */
  public Person admit(Source source, List<?> pairs) {
    return admit(source, pairs, null);
  }

  /** The same, with the level that the provider answered with. */
  public Person admit(Source source, List<?> pairs, String acr) {
    return call(source, "input", pairs, acr);
  }

  /** Decides on a test person, from SAML or OIDC. */
  public Person admit(Source source, Attributes sample) {
    return admit(source, sample, null);
  }

  /** The same, with the level that the provider answered with. */
  public Person admit(Source source, Attributes sample, String acr) {
    return admit(source, sample.toMap(), acr);
  }

  /**
   * Decides on a userinfo, with the verified claims of its ID token. The token must be about the
   * same subject, and gives the level.
   */
  public Person admitWithIdToken(Source source, Map<?, ?> userinfo, Map<?, ?> idToken) {
    return admitWithIdToken(source, userinfo, idToken, null);
  }

  /** The same, with the level that the provider answered with. */
  public Person admitWithIdToken(Source source, Map<?, ?> userinfo, Map<?, ?> idToken, String acr) {
    Map<String, Object> keys = new HashMap<>(settings);
    // Null would mean that there is no token, and so would switch its checks off.
    keys.put("id_token", idToken == null ? "" : idToken);
    return call(keys, source, "input", userinfo, acr);
  }

  private Person call(Source source, String key, Object input, String acr) {
    return call(new HashMap<>(settings), source, key, input, acr);
  }

  private Person call(
      Map<String, Object> keys, Source source, String key, Object input, String acr) {
    keys.put("from", source == null ? null : source.name().toLowerCase(Locale.ROOT));
    keys.put("acr", acr);
    keys.put(key, input);
    JsonObject answer = Library.call("admit", keys, reads);
    return new Person(
        Library.text(answer, "key"),
        Attributes.of(answer.get("attributes")),
        Library.list(answer.get("findings"), Finding::of),
        answer.has("level") ? answer.get("level").getAsInt() : null,
        Library.text(answer, "holder"));
  }

  /** A policy's settings. */
  public static final class Builder {
    private final List<String> required = new ArrayList<>();
    private final List<String> optional = new ArrayList<>();
    private final Map<String, String> map = new HashMap<>();
    private final Map<String, Integer> levels = new HashMap<>();
    private List<String> key;
    private String prefix = "";
    private Integer level;
    private List<String> holders;

    private Builder() {}

    /** Adds attributes without which a login is refused, by name or by getter. */
    public Builder required(String... attributes) {
      required.addAll(List.of(attributes));
      return this;
    }

    /** Adds attributes that are read if they are usable, and never refuse a login. */
    public Builder optional(String... attributes) {
      optional.addAll(List.of(attributes));
      return this;
    }

    /** Sets the kinds of identifier that can key an account. The first one sent is used. */
    public Builder key(String... kinds) {
      key = List.of(kinds);
      return this;
    }

    /** Reads an attribute from a gateway's name, and from no other. With "acr", it is the level. */
    public Builder map(String theirs, String ours) {
      return map(Map.of(theirs, ours));
    }

    /** The same for several of a gateway's names, each with the table's. */
    public Builder map(Map<String, String> names) {
      map.putAll(names);
      return this;
    }

    /** Sets what stands before every name in the environment and in headers. */
    public Builder prefix(String prefix) {
      this.prefix = prefix;
      return this;
    }

    /** Sets the lowest level that is admitted: 1 is a password alone, 2 adds a second factor. */
    public Builder level(int level) {
      this.level = level;
      return this;
    }

    /** Adds a gateway's own spellings of the levels, each with the level that it stands for. */
    public Builder levels(Map<String, Integer> spellings) {
      levels.putAll(spellings);
      return this;
    }

    /** Sets whose identities may sign in, as Holders names them. Each has a key of its own. */
    public Builder holders(String... holders) {
      this.holders = List.of(holders);
      return this;
    }

    /** The policy, or IllegalArgumentException if a setting is wrong. */
    public LoginPolicy build() {
      HashMap<String, Object> settings = new HashMap<>();
      settings.put("required", List.copyOf(required));
      settings.put("optional", List.copyOf(optional));
      settings.put("key", key);
      settings.put("map", Map.copyOf(map));
      settings.put("prefix", prefix);
      settings.put("level", level);
      settings.put("levels", Map.copyOf(levels));
      settings.put("holders", holders);
      return new LoginPolicy(settings);
    }
  }
}

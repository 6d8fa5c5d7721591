package spidattrs;

import com.google.gson.JsonObject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Decides whether a verified login may open an account, and which one. Build one, and share it.
 *
 * <p>It checks no signature and no assurance level: pass only what your SAML, OIDC or wallet
 * library has verified.
 *
 * <p>Each admit throws {@link LoginRefusedException} if the login does not meet the policy, and
 * {@link ReadException} if it cannot be read or is the provider's own refusal. Both have a failure
 * to show the citizen.
 */
public final class LoginPolicy implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, Object> settings;
  private final Request request;

  private LoginPolicy(HashMap<String, Object> settings) {
    this.settings = settings;
    JsonObject asked = Library.call("policy", settings).getAsJsonObject("output");
    request =
        new Request(Library.texts(asked.get("required")), Library.texts(asked.get("optional")));
  }

  /** Starts a policy that asks for nothing but its key. */
  public static Builder builder() {
    return new Builder();
  }

  /** What to ask the provider for, the key's attributes included. */
  public Request request() {
    return request;
  }

  /** Decides on SAML's XML, or on a JSON object. */
  public Person admit(Source source, String document) {
    return call(source, "input", document);
  }

  /** Decides on a document in any usual encoding. */
  public Person admit(Source source, byte[] document) {
    return call(source, "input_base64", Base64.getEncoder().encodeToString(document));
  }

  /** Decides on names with their values, which may be lists or dates. */
  public Person admit(Source source, Map<?, ?> values) {
    return call(source, "input", values);
  }

  /** Decides on a list of entries, or of maps that each have a name and values. */
  public Person admit(Source source, List<?> pairs) {
    return call(source, "input", pairs);
  }

  private Person call(Source source, String key, Object input) {
    Map<String, Object> keys = new HashMap<>(settings);
    keys.put("from", source.name().toLowerCase(Locale.ROOT));
    keys.put(key, input);
    JsonObject answer = Library.call("admit", keys);
    return new Person(
        Library.text(answer, "key"),
        Attributes.of(answer.get("attributes")),
        Library.list(answer.get("findings"), Finding::of));
  }

  /** A policy's settings. */
  public static final class Builder {
    private final List<String> required = new ArrayList<>();
    private final List<String> optional = new ArrayList<>();
    private final Map<String, String> map = new HashMap<>();
    private List<String> key;
    private String prefix = "";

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

    /** Reads an attribute from a gateway's name, and from no other. */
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

    /** The policy, or IllegalArgumentException if a setting is wrong. */
    public LoginPolicy build() {
      HashMap<String, Object> settings = new HashMap<>();
      settings.put("required", List.copyOf(required));
      settings.put("optional", List.copyOf(optional));
      settings.put("key", key);
      settings.put("map", Map.copyOf(map));
      settings.put("prefix", prefix);
      return new LoginPolicy(settings);
    }
  }
}

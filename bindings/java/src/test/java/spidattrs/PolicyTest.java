package spidattrs;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.annotations.SerializedName;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.datatype.DatatypeFactory;
import org.junit.Test;

/** LoginPolicy, and the cases that every binding runs. */
public class PolicyTest {
  private static final Gson GSON = new Gson();
  private static final String CODE = "TINIT-RRLMVN45T63F205Y";

  /** A case's request. */
  private static class Call {
    String from;
    Object input;
    String to;
    List<String> only;
    String dialect = "table";
    List<String> at = List.of();
    Map<String, String> map = Map.of();
    String[] required = {};
    String[] optional = {};
    String[] key = {IdentifierKinds.FISCAL_NUMBER};
    String prefix = "";
    Integer level;
    String[] holders;
    String acr;
    Map<String, Integer> levels = Map.of();

    @SerializedName("id_token")
    Map<String, Object> idToken;

    Person admit() {
      var builder = LoginPolicy.builder().required(required).optional(optional).key(key);
      Optional.ofNullable(level).ifPresent(builder::level);
      Optional.ofNullable(holders).ifPresent(builder::holders);
      var policy =
          LoginPolicy.fromJson(builder.map(map).levels(levels).prefix(prefix).build().toJson());
      var source = Source.valueOf(from.toUpperCase(Locale.ROOT));
      if (idToken != null) {
        return policy.admitWithIdToken(source, (Map<?, ?>) input, idToken, acr);
      }
      if (input instanceof List<?> pairs) {
        return policy.admit(source, pairs, acr);
      }
      return input instanceof String text
          ? policy.admit(source, text, acr)
          : policy.admit(source, (Map<?, ?>) input, acr);
    }

    Reading read() {
      var reader = new Reader(map, at);
      var form = Form.valueOf(from.toUpperCase(Locale.ROOT));
      if (input instanceof List<?> pairs) {
        return reader.read(form, pairs);
      }
      return input instanceof String text
          ? reader.read(form, text)
          : reader.read(form, (Map<?, ?>) input);
    }
  }

  private static String shown(LoginFailure failure) {
    return failure.cause() + (failure.code() == null ? "" : " " + failure.code());
  }

  private static JsonObject run(String op, Call call) {
    var result = new HashMap<String, Object>(Map.of("ok", false));
    var findings = new ArrayList<Finding>();
    try {
      if (op.equals("admit")) {
        var person = call.admit();
        result.putAll(Map.of("key", person.key(), "attributes", person.attributes().toMap()));
        result.put("level", person.level());
        result.put("holder", person.holder());
        findings.addAll(person.findings());
      } else {
        var reading = call.read();
        var keys = reading.attributes().identifiers().stream().map(Identifier::key).toList();
        result.putAll(Map.of("identifiers", keys, "attributes", reading.attributes().toMap()));
        findings.addAll(reading.findings());
        if (op.equals("convert")) {
          var to = Form.valueOf(call.to.toUpperCase(Locale.ROOT));
          var conversion = reading.attributes().convert(to, call.only, call.dialect);
          result.put("output", JsonParser.parseString(conversion.output()));
          findings.addAll(conversion.findings());
        }
        result.put("ok", reading.isOk());
      }
    } catch (LoginRefusedException refusal) {
      result.put("says", refusal.getMessage());
      result.put("problem", refusal.problem());
      result.put("error_kind", ErrorKinds.LOGIN_REFUSED);
      result.put("failure", shown(refusal.failure()));
      var reasons = refusal.reasons().stream();
      result.put("reasons", reasons.collect(Collectors.toMap(Reason::attribute, Reason::code)));
    } catch (ReadException error) {
      result.put("error_kind", error.kind());
      result.put("problem", error.problem());
      result.put("failure", error.failure().map(PolicyTest::shown).orElse(null));
    } catch (WrongCallException wrong) {
      result.putAll(Map.of("wrong_call", true, "problem", wrong.problem()));
      result.put("failure", shown(wrong.loginFailure()));
    } catch (IllegalArgumentException wrong) {
      result.put("wrong_call", true);
    }
    var found =
        findings.stream()
            .map(it -> (it.attribute() == null ? "*" : it.attribute()) + " " + it.code());
    result.put("findings", found.sorted().toList());
    return GSON.toJsonTree(result).getAsJsonObject();
  }

  @Test
  public void theSharedCasesHold() throws Exception {
    for (var line : Files.readAllLines(Path.of("../tests/cases.jsonl"))) {
      var wanted = JsonParser.parseString(line).getAsJsonObject();
      var call = GSON.fromJson(wanted.get("request"), Call.class);
      if (wanted.has("padding")) {
        call.input += " ".repeat(wanted.get("padding").getAsInt());
      }
      var result = run(wanted.get("op").getAsString(), call);
      var part = wanted.getAsJsonObject("expect").get("says");
      if (part != null && result.get("says").getAsString().contains(part.getAsString())) {
        result.add("says", part);
      }
      for (var expected : wanted.getAsJsonObject("expect").entrySet()) {
        assertEquals(line, expected.getValue(), result.get(expected.getKey()));
      }
    }
  }

  @Test
  public void datesMayBeOfAnyUsualClass() throws Exception {
    var day = LocalDate.of(1945, 12, 23);
    var factory = DatatypeFactory.newInstance();
    var policy = LoginPolicy.builder().required("dateOfBirth").build();
    for (var date :
        List.of(
            day,
            java.sql.Date.valueOf(day),
            day.atStartOfDay(ZoneId.of("Europe/Rome")),
            factory.newXMLGregorianCalendar("1945-12-23"),
            factory.newXMLGregorianCalendar("1945-12-23+01:00"))) {
      var sent = Map.of("fiscalNumber", new String[] {CODE}, "dateOfBirth", List.of(date));
      assertEquals(Optional.of(day), policy.admit(Source.SAML, sent).attributes().dateOfBirth());
    }
  }

  @Test
  public void keysThatWereNotAskedForCannotMakeItFail() {
    var cycle = new ArrayList<Object>();
    cycle.addAll(List.of(cycle, cycle));
    Iterable<Integer> endless = () -> Stream.generate(() -> 1).iterator();
    Iterable<Integer> failing =
        () -> {
          throw new IllegalStateException();
        };
    var sent = new HashMap<Object, Object>(Map.of("a", cycle, "b", endless, "c", failing));
    sent.putAll(Map.of(1, Thread.currentThread(), "d", Double.NaN, "e", Path.of("a")));
    sent.putAll(Map.of("fiscalNumber", CODE, "name", "Noè".getBytes(StandardCharsets.ISO_8859_1)));
    sent.put(null, null);
    var person = LoginPolicy.builder().optional("name").build().admit(Source.HEADERS, sent);
    assertEquals(Map.of("name", "Noè", "fiscalNumber", CODE), person.attributes().toMap());
    assertEquals(person.attributes(), new Reader().read(Form.SAML, sent).attributes());
  }

  private static Object copied(Object value) throws Exception {
    var bytes = new ByteArrayOutputStream();
    try (var output = new ObjectOutputStream(bytes)) {
      output.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @Test
  public void theLevelAndTheHolderOfAnEarlierReleaseLoadWhole() throws Exception {
    var stored = Files.readAllBytes(Path.of("../../tests/stored/java-c9fb30f.base64"));
    var bytes = new ByteArrayInputStream(Base64.getMimeDecoder().decode(stored));
    var old = (List<?>) new ObjectInputStream(bytes).readObject();
    var policy = (LoginPolicy) old.get(0);
    var then = (Person) old.get(1);
    var now = policy.admit(Source.SAML, then.attributes(), "https://www.spid.gov.it/SpidL3");
    assertEquals(
        List.of(now.key(), now.level(), now.holder()),
        List.of(then.key(), then.level(), then.holder()));
    assertEquals(
        LoginPolicy.builder().level(2).holders("person", "both").build().toJson(), policy.toJson());
  }

  @Test
  public void thePolicyAndThePersonOfAnEarlierReleaseLoadWhole() throws Exception {
    var stored = Files.readAllBytes(Path.of("../../tests/stored/java-f36eba8.base64"));
    var bytes = new ByteArrayInputStream(Base64.getMimeDecoder().decode(stored));
    var old = (Map<?, ?>) new ObjectInputStream(bytes).readObject();
    var policy = (LoginPolicy) old.get("policy");
    var sent = Map.of("REDIRECT_cf", CODE, "REDIRECT_familyName", "Irrealtà");
    var now = policy.admit(Source.ENVIRONMENT, sent);
    var then = (Person) old.get("person");
    assertEquals(new Person(now.key(), now.attributes(), then.findings()), then);
    assertEquals(
        Set.of("repaired", "invalid"),
        then.findings().stream().map(Finding::code).collect(Collectors.toSet()));
    var refusal = (LoginRefusedException) old.get("refusal");
    assertEquals("familyName", refusal.reasons().get(0).attribute());
    assertEquals(Causes.PROVIDER, refusal.failure().cause());
    assertEquals(Causes.CITIZEN, ((ReadException) old.get("error")).failure().get().cause());
    assertEquals(policy.request().toSaml(), ((Request) old.get("request")).toSaml());
  }

  @Test
  public void resultsSurviveSessionsAndShowNoValue() throws Exception {
    var policy = (LoginPolicy) copied(LoginPolicy.builder().optional("email").build());
    var person = policy.admit(Source.SAML, List.of(Map.entry("fiscalNumber", "rrlmvn45t63f205y")));
    var reading = new Reader().read(Form.FLAT, Map.of("nationalities", List.of("it")));
    for (var result : List.of(person, reading, policy.request(), Identifier.parse(person.key()))) {
      assertEquals(result, copied(result));
    }
    assertFalse((person + "" + person.attributes().convert(Form.OIDC)).contains("RRL"));
    var refusal = assertThrows(LoginRefusedException.class, () -> policy.admit(Source.SAML, "{}"));
    assertEquals(refusal.reasons(), ((LoginRefusedException) copied(refusal)).reasons());
  }
}

package spidattrs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;

/** The level, holders, test people, Jackson, and large values. */
public class DecisionTest {
  private static final ObjectMapper JACKSON = new ObjectMapper();
  private static final String CODE = "TINIT-RRLMVN45T63F205Y";
  private static final LoginPolicy PLAIN = LoginPolicy.builder().optional("familyName").build();

  @Test
  public void everyQuestionHasAnAnswerWhenAnAttributeIsAbsent() throws Exception {
    for (var line : Files.readAllLines(Path.of("../tests/questions.jsonl"))) {
      var wanted = JACKSON.readTree(line);
      var person = JACKSON.treeToValue(wanted.get("attributes"), Attributes.class);
      var name = wanted.get("attribute").asText();
      var answers = new HashMap<String, Object>();
      answers.put("conforms", person.conforms(name));
      answers.put("without_prefix", person.withoutPrefix(name).orElse(null));
      answers.put("parts", person.parts(name));
      answers.put("age", person.ageOn(LocalDate.of(2026, 1, 1)).orElse(null));
      answers.put("holder", person.holder().orElse(null));
      answers.put("home_address", person.homeAddress().orElse(null));
      answers.put("identifiers", person.identifiers().stream().map(Identifier::key).toList());
      answers.put("only", person.only(name));
      answers.put("clean", Reader.cleanValue(name, wanted.get("typed").textValue()).orElse(null));
      assertEquals(wanted.get("expect"), JACKSON.valueToTree(answers));
    }
  }

  @Test
  public void resultsGoThroughJacksonAndBack() throws Exception {
    var policy = LoginPolicy.builder().level(2).holders(Holders.ORGANISATION).build();
    var sent = Attributes.sample(TestPeople.COMPANY);
    var person = policy.admit(Source.SAML, sent, policy.acrToRequest().orElseThrow());
    var json = JACKSON.valueToTree(person);
    assertEquals(
        sent.companyFiscalNumber().get(), json.at("/attributes/companyFiscalNumber").asText());
    assertEquals("2 organisation", json.get("level") + " " + json.get("holder").asText());
    var reading = new Reader().read(Form.FLAT, Map.of("nationalities", List.of("it")));
    var failure = LoginFailure.fromStatusMessage("ErrorCode nr25");
    var key = Identifier.parse(person.key());
    for (var result :
        List.of(person, reading, failure, key, policy.request(), sent.convert(Form.OIDC))) {
      assertEquals(
          result, JACKSON.readValue(JACKSON.writeValueAsString(result), result.getClass()));
    }
  }

  @Test
  public void thePolicysRequestKeepsItsMeaning() {
    var request = LoginPolicy.builder().required("address").build().request();
    var error = assertThrows(IllegalArgumentException.class, request::toOidc);
    assertTrue(error.getMessage().contains("address has no OIDC claim"));
  }

  @Test
  public void oneCatchServesEveryFailedLogin() {
    var causes =
        Map.of(
            "{\"error\": \"access_denied\"}",
            Causes.CITIZEN,
            "{}",
            Causes.PROVIDER,
            "<".repeat(10 << 20),
            Causes.UNKNOWN);
    causes.forEach(
        (sent, cause) -> {
          var error = assertThrows(SpidAttrsException.class, () -> PLAIN.admit(Source.OIDC, sent));
          assertEquals(cause, error.loginFailure().cause());
        });
    var unread = assertThrows(SpidAttrsException.class, () -> new Reader().read(Form.SAML, "<"));
    assertEquals(Causes.UNKNOWN, unread.loginFailure().cause());
  }

  @Test
  public void largeValuesCostOnlyThemselves() {
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    var inPieces = Collections.nCopies(640, new byte[16 << 10]);
    for (var value : List.of(new byte[10 << 20], "è;b;".repeat(3 << 20), inPieces)) {
      for (var name : List.of("jpegPhoto", "familyName")) {
        long before = threads.getCurrentThreadAllocatedBytes();
        var person = PLAIN.admit(Source.HEADERS, Map.of("fiscalNumber", CODE, name, value));
        assertEquals(Optional.empty(), person.attributes().familyName());
        assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 20e6);
      }
    }
  }

  @Test
  public void theLevelIsNeverCutShort() {
    var stated =
        "https://www.spid.gov.it/SpidL2;" + " ".repeat(200) + "https://www.spid.gov.it/SpidL1";
    var sent = Map.of("fiscalNumber", CODE, "Shib-AuthnContext-Class", stated.getBytes(UTF_8));
    assertEquals(
        1, (int) LoginPolicy.builder().level(1).build().admit(Source.HEADERS, sent).level());
  }

  @Test
  public void noCountOfOtherNamesOrValuesFailsTheLogin() {
    var groups = Collections.nCopies(150_000, "x");
    var many = new HashMap<String, Object>(Map.of("fiscalNumber", CODE, "groups", groups));
    for (int number = 0; number < groups.size(); number++) {
      many.put("group" + number, "x");
    }
    var pairs = List.of(Map.entry("fiscalNumber", CODE), Map.entry("groups", groups));
    assertEquals(PLAIN.admit(Source.SAML, many), PLAIN.admit(Source.SAML, pairs));

    many.put("photos", Collections.nCopies(4, new byte[1 << 20]));
    many.put("person", Map.of("cf", CODE));
    var nested = LoginPolicy.builder().map("data.person.cf", "fiscalNumber").build();
    assertTrue(nested.admit(Source.OIDC, Map.of("data", many)).key().endsWith(CODE));
  }

  @Test
  public void longBytesAreReadWholeOrNotAtAll() {
    var policy = LoginPolicy.builder().optional("companyName").build();
    Map.of(
            "à".repeat(500).getBytes(ISO_8859_1), Optional.of("à".repeat(500)),
            (" ".repeat(20_000) + "Città").getBytes(UTF_8), Optional.of("Città"),
            ("Prova" + " ".repeat(20_000) + "à").getBytes(ISO_8859_1), Optional.empty())
        .forEach(
            (sent, kept) -> {
              var login = Map.of("fiscalNumber", CODE, "companyName", sent);
              assertEquals(kept, policy.admit(Source.SAML, login).attributes().companyName());
            });
  }
}

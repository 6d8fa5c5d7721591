package spidattrs;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.Test;

/** The package, as a Java programmer meets it. */
public class ReadingTest {
  private static final Gson GSON = new Gson();

  private static List<String> found(Reading reading) {
    return reading.findings().stream()
        .map(found -> (found.attribute() == null ? "*" : found.attribute()) + " " + found.code())
        .toList();
  }

  @SuppressWarnings("unchecked")
  private static Reading read(JsonElement request) {
    Map<String, Object> keys = GSON.fromJson(request, Map.class);
    var reader =
        new Reader(
            (Map<String, String>) keys.getOrDefault("map", Map.of()),
            (List<String>) keys.getOrDefault("at", List.of()));
    var form = Form.valueOf(keys.get("from").toString().toUpperCase(Locale.ROOT));
    var input = keys.get("input");
    return input instanceof String text
        ? reader.read(form, text)
        : reader.read(form, (Map<String, ?>) input);
  }

  @Test
  public void theSharedCasesHold() throws IOException {
    for (var line : Files.readAllLines(Path.of("../tests/cases.jsonl"))) {
      var wanted = JsonParser.parseString(line).getAsJsonObject();
      if (wanted.has("error_kind")) {
        var error = assertThrows(ReadException.class, () -> read(wanted.get("request")));
        assertEquals(line, wanted.get("error_kind").getAsString(), error.kind());
        assertEquals(
            line,
            wanted.get("failure"),
            error.failure().map(failure -> GSON.toJsonTree(failure.code())).orElse(null));
      } else {
        var reading = read(wanted.get("request"));
        assertEquals(
            line, wanted.get("attributes"), JsonParser.parseString(reading.attributes().toJson()));
        assertEquals(line, wanted.get("findings"), GSON.toJsonTree(found(reading)));
        var keys = reading.attributes().identifiers().stream().map(Identifier::key).toList();
        assertEquals(
            line, wanted.get("identifiers"), keys.isEmpty() ? null : GSON.toJsonTree(keys));
      }
    }
  }

  @Test
  public void valuesAreTypedAndConvertFromManyThreads() throws IOException {
    var xml = Files.readAllBytes(Path.of("../../samples/response.xml"));
    var people =
        IntStream.range(0, 50)
            .parallel()
            .mapToObj(any -> new Reader().read(Form.SAML, xml).attributes())
            .distinct()
            .toList();
    assertEquals(1, people.size());
    var person = people.get(0);
    assertEquals(Optional.of(LocalDate.of(1945, 12, 23)), person.dateOfBirth());
    assertEquals(Optional.empty(), person.domicileNation());
    assertEquals("{\"gender\":\"female\"}", person.only("gender").toOidc("oidc-rules"));
    assertEquals(person, new Reader().read(Form.SAML, person.toSaml()).attributes());
    assertEquals(person, Attributes.fromJson(person.toJson()));
    assertEquals(3, Attributes.sample(0, 3).size());
  }

  @Test
  public void booleansAndListsAreTyped() {
    var person = Attributes.fromJson("{\"email_verified\":false,\"nationalities\":[\"IT\"]}");
    assertEquals(Optional.of(false), person.emailVerified());
    assertEquals(Optional.empty(), person.phoneNumberVerified());
    assertEquals(Optional.of(List.of("IT")), person.nationalities());
  }

  @Test
  public void oddValuesCostNoLogin() {
    var sent = Map.of("name", "Prov" + (char) 0xD800, "dateOfBirth", LocalDate.of(1980, 1, 24));
    var reading = new Reader().read(Form.FLAT, sent);
    assertEquals(List.of("name encoding"), found(reading));
    assertEquals(Optional.of(LocalDate.of(1980, 1, 24)), reading.attributes().dateOfBirth());
  }

  @Test
  public void requestsAreWrittenAndCompared() {
    var request = new Request(List.of("fiscalNumber"), List.of("email"));
    assertEquals("extra", request.category());
    assertTrue(request.toOidc().contains("\"email\":null"));
    assertTrue(request.toWallet().contains("[\"tax_id_code\"]"));
    assertTrue(request.toWallet("urn:eudi:pid:it:1").contains("claim_sets"));
    assertTrue(request.toSaml(3, "Prova").contains("index=\"3\""));
    var compared = new Reader().read(Form.FLAT, Map.of("email", "a@example.org")).compare(request);
    assertEquals(List.of("fiscalNumber missing"), found(compared));
    assertFalse(compared.isOk());
  }

  @Test
  public void theQuestionsAfterLoginAreAnswered() throws IOException {
    var person =
        new Reader()
            .read(Form.FLAT, Files.readString(Path.of("../../samples/flat.json")))
            .attributes();
    var day = LocalDate.of(2000, 12, 23);
    assertEquals(Optional.of(55), person.ageOn(day));
    assertEquals(Optional.of("both"), person.holder());
    assertTrue(person.homeAddress().orElseThrow().startsWith("Piazza Inventata 28, "));
    assertEquals(person.identifiers().get(0), Identifier.parse(person.identifiers().get(0).key()));
    assertTrue(Attributes.sameName(person.familyName().orElseThrow(), "IRREALTA'"));
    assertEquals("service", LoginFailure.fromStatusMessage("ErrorCode nr08").cause());
    var places = Path.of("../../samples/places");
    assertEquals("MILANO", Place.ofBirth(places, person).orElseThrow().name());
    assertEquals(2, Place.find(places, "Sant'Esempio", day).size());
  }

  @Test
  public void nothingShowsValues() {
    var reading = new Reader().read(Form.FLAT, Map.of("name", "Segreto", "a\nb", "Segreto"));
    var error = assertThrows(IllegalArgumentException.class, () -> Attributes.fromJson("{Segreto"));
    assertFalse((reading + error.toString()).contains("Segreto"));
    assertEquals("note[unknown] a?b: not in the table", reading.findings().get(0).toString());
  }
}

package spidattrs;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.Test;

/** The package, as a Java programmer meets it. */
public class ReadingTest {
  private static List<String> found(Reading reading) {
    return reading.findings().stream()
        .filter(found -> !found.code().equals("deprecated"))
        .map(found -> (found.attribute() == null ? "*" : found.attribute()) + " " + found.code())
        .toList();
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
  public void requestsAreWrittenAndCompared() throws IOException {
    var request = new Request(List.of("fiscalNumber"), List.of("email"));
    var table = JsonParser.parseString(Files.readString(Path.of("../../docs/table.json")));
    var rows = new HashMap<String, JsonObject>();
    for (var row : table.getAsJsonObject().getAsJsonArray("attribute")) {
      rows.put(row.getAsJsonObject().get("flat").getAsString(), row.getAsJsonObject());
    }
    var extra = new ArrayList<>(List.of("fiscalNumber", "email"));
    extra.removeIf(name -> !rows.get(name).get("category").getAsString().equals("extra"));
    assertEquals(extra, request.extra());
    assertEquals(extra.isEmpty() ? "anagrafica" : "extra", request.category());
    assertTrue(request.toOidc().contains(rows.get("email").get("oidc") + ":null"));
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
  public void whatRustHasAsMethodsIsAskedByName() throws IOException {
    var xml = Files.readAllBytes(Path.of("../../samples/response.xml"));
    var person = new Reader().read(Form.SAML, xml).attributes();
    assertEquals("2035-08-23", person.parts("idCard").get("expires"));
    assertEquals(Optional.of("RRLMVN45T63F205Y"), person.withoutPrefix("fiscalNumber"));
    assertTrue(person.conforms("name") && !person.conforms("mobilePhone"));
    assertEquals(Map.of(), person.parts("anprId"));
    var typed = Reader.checkValue("mobilePhone", "300 000 0914");
    assertEquals(Map.of("mobilePhone", "3000000914"), typed.attributes().toMap());
    assertEquals(Codes.REPAIRED, typed.findings().get(0).code());
  }

  @Test
  public void junkFailsAtConstruction() {
    var wrong = IllegalArgumentException.class;
    assertThrows(wrong, () -> new Identifier(IdentifierKinds.FISCAL_NUMBER, "x"));
    assertThrows(wrong, () -> new Identifier("eidas:DE/IT/1", "2"));
    assertThrows(wrong, () -> new Request(List.of("familyname"), List.of()));
    assertThrows(wrong, () -> new Reader(Map.of("a", "b"), List.of()));
  }

  @Test
  public void nothingShowsValues() {
    var reading = new Reader().read(Form.FLAT, Map.of("name", "Segreto", "a\nb", "Segreto"));
    var error = assertThrows(IllegalArgumentException.class, () -> Attributes.fromJson("{Segreto"));
    assertFalse((reading + error.toString()).contains("Segreto"));
    assertEquals("note[unknown] a?b: not in the table", reading.findings().get(0).toString());
  }
}

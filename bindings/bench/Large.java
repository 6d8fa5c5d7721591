import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spidattrs.LoginPolicy;
import spidattrs.Source;

/** Java's part of the benchmark that run.py describes. */
final class Large {
  private Large() {}

  public static void main(String[] arguments) {
    JsonObject given = JsonParser.parseString(arguments[0]).getAsJsonObject();
    byte[] bytes = new byte[10 << 20];
    Arrays.fill(bytes, (byte) 0xff);
    String text = "a;b;".repeat(10 << 18);
    String name = given.get("name").getAsString();
    Map<String, Object> sent = new HashMap<>(Map.of("fiscalNumber", "TINIT-RRLMVN45T63F205Y"));
    sent.put(name, "a;b;");
    LoginPolicy policy = LoginPolicy.builder().optional("email").build();
    policy.admit(Source.HEADERS, sent);
    List<byte[]> pieces = Collections.nCopies(640, Arrays.copyOf(bytes, 16 << 10));
    Map<String, Object> shapes = Map.of("bytes", bytes, "text", text, "pieces", pieces);
    sent.put(name, shapes.get(given.get("shape").getAsString()));

    long start = System.nanoTime();
    switch (given.get("work").getAsString()) {
      case "login" -> policy.admit(Source.HEADERS, sent);
      case "copy" -> sent.put(name, bytes.clone());
      default -> sent.clear();
    }
    System.out.print((System.nanoTime() - start) / 1e6);
  }
}

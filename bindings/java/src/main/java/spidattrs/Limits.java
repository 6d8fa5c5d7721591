package spidattrs;

import com.google.gson.JsonObject;

/** The library's limits on converting a map. The manual's page on the JSON interface has each. */
record Limits(int document, int values, int text, int head, int depth, int entries, String cut) {
  static Limits of(JsonObject limits) {
    return new Limits(
        limits.get("document").getAsInt(),
        limits.get("values").getAsInt(),
        limits.get("text").getAsInt(),
        limits.get("head").getAsInt(),
        limits.get("depth").getAsInt(),
        limits.get("entries").getAsInt(),
        limits.get("cut").getAsString());
  }
}

package app;

import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.coppice.KeyPath;
import dev.coppice.json.Jackson2Module;
import java.util.Map;

/** Coppice with Jackson 2 alone. */
final class Variant {
  private Variant() {}

  static void check() throws Exception {
    check(JsonMapper.builder().addModule(new Jackson2Module()).build());
    if (Boolean.getBoolean("discover")) {
      check(JsonMapper.builder().findAndAddModules().build());
    }
    StoredTypes.checkRefusals(new JsonMapper()::writeValueAsString, "new Jackson2Module()");
  }

  private static void check(JsonMapper json) throws Exception {
    JsonForms.checkRoundTrips(json::writeValueAsString, json::readValue);
    var type = json.getTypeFactory().constructMapType(Map.class, KeyPath.class, Integer.class);
    String text = json.writeValueAsString(JsonForms.BY_PATH);
    JsonForms.checkEqual(JsonForms.BY_PATH, json.readValue(text, type));
  }
}

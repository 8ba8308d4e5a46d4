package app;

import dev.coppice.KeyPath;
import dev.coppice.json.TreeModule;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Coppice with Jackson 3 alone. */
final class Variant {
  private Variant() {}

  static void check() throws Exception {
    check(JsonMapper.builder().addModule(new TreeModule()).build());
    if (Boolean.getBoolean("discover")) {
      check(JsonMapper.builder().findAndAddModules().build());
    }
    StoredTypes.checkRefusals(new JsonMapper()::writeValueAsString, "new TreeModule()");
  }

  private static void check(JsonMapper json) throws Exception {
    JsonForms.checkRoundTrips(json::writeValueAsString, json::readValue);
    var type = json.getTypeFactory().constructMapType(Map.class, KeyPath.class, Integer.class);
    String text = json.writeValueAsString(JsonForms.BY_PATH);
    JsonForms.checkEqual(JsonForms.BY_PATH, json.readValue(text, type));
  }
}

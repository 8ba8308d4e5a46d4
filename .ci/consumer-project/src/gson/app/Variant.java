package app;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.coppice.Tree;
import dev.coppice.convert.Rows;

/** Coppice with Gson alone, which must refuse the stored types and write rows. */
final class Variant {
  private Variant() {}

  static void check() throws Exception {
    StoredTypes.checkRefusals(new Gson()::toJson, "Rows.fromTree");
    Gson exposedOnly = new GsonBuilder().excludeFieldsWithoutExposeAnnotation().create();
    StoredTypes.checkRefusals(exposedOnly::toJson, "Rows.fromTree");
    String json = new Gson().toJson(Rows.fromTree(Tree.of("r", 1)).toList());
    JsonForms.checkEqual("[{\"id\":0,\"key\":\"r\",\"value\":1}]", json);
  }
}

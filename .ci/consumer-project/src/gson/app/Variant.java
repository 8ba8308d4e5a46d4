package app;

import com.google.gson.Gson;
import dev.coppice.Tree;
import dev.coppice.convert.Rows;

/** Coppice with Gson alone, which must refuse a tree and write its rows. */
final class Variant {
  private Variant() {}

  static void check() throws Exception {
    JsonForms.checkRefusal(new Gson()::toJson, "Rows.fromTree");
    String json = new Gson().toJson(Rows.fromTree(Tree.of("r", 1)).toList());
    JsonForms.checkEqual("[{\"id\":0,\"key\":\"r\",\"value\":1}]", json);
  }
}

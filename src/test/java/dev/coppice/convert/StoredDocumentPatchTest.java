package dev.coppice.convert;

import static dev.coppice.convert.Parser.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.convert.Rows.Placed;
import dev.coppice.convert.Rows.Positioned;
import dev.coppice.history.History;
import dev.coppice.json.TreeModule;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteDataSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** JSON Patch and row edits on versions that have been through a store. */
class StoredDocumentPatchTest {
  private static final Documents DOCUMENTS = Documents.of("id");
  private static final JsonMapper JSON = JsonMapper.builder().addModule(new TreeModule()).build();

  private static final Codec<Object> VALUES =
      new Codec<>() {
        @Override
        public byte[] encode(Object value) {
          return JSON.writeValueAsBytes(Tree.of("", value));
        }

        @Override
        public Object decode(byte[] bytes) {
          return JSON.readValue(bytes, new TypeReference<Tree<String, Object>>() {}).value();
        }
      };

  private HistoryStore<String, Object> open(Path folder) throws SQLException {
    SQLiteDataSource source = new SQLiteDataSource();
    source.setUrl("jdbc:sqlite:" + folder.resolve("store.db"));
    return HistoryStore.open(source, Codec.strings(), VALUES, DOCUMENTS.matching());
  }

  @Test
  void twoClientsPatchOneVersionAndEachGetsWhatItLacks(@TempDir Path folder) throws SQLException {
    HistoryStore<String, Object> store = open(folder);
    Tree<String, Object> start = DOCUMENTS.toTree(json("[{'n':'a'}, {'n':'b'}]"));
    Saved<String, Object> seen = store.create("doc", History.of(start)).get();
    List<?> insert = json("[{'op':'add', 'path':'/0', 'value':{'n':'new'}}]");
    List<?> edit = json("[{'op':'add', 'path':'/0/admin', 'value':true}]");
    Tree<String, Object> first = DOCUMENTS.applyJsonPatch(start, insert);
    Tree<String, Object> second = DOCUMENTS.applyJsonPatch(start, edit);
    assertEquals(first, store.commit(seen, first, "first").get().history().present());
    Tree<String, Object> merged = store.commit(seen, second, "second").get().history().present();

    History<Tree<String, Object>> loaded = open(folder).load("doc").get().history();
    assertEquals(merged, loaded.present());
    assertEquals(insert, DOCUMENTS.toJsonPatch(second, loaded.present()));
    assertEquals(
        json("[{'op':'add', 'path':'/1/admin', 'value':true}]"),
        DOCUMENTS.toJsonPatch(loaded.undo().present(), loaded.present()));
  }

  @Test
  void loadedVersionsGiveTheRowsThatChanged(@TempDir Path folder) throws SQLException {
    Tree<String, Object> start = Tree.of("r", 0, Tree.of("a", 1), Tree.of("b", 2));
    History<Tree<String, Object>> history = History.of(start).edit(it -> it.add(Tree.of("c", 3)));
    assertEquals(history, open(folder).create("doc", history).get().history());
    History<Tree<String, Object>> loaded = open(folder).load("doc").get().history();
    assertEquals(
        new Rows.Edits<>(
            List.of(new Placed<>("c", "r", 2, "c", 3)),
            List.of(),
            List.of(new Positioned<>("a", 0), new Positioned<>("b", 1)),
            List.of(),
            List.of()),
        Rows.diff(loaded.undo().present(), loaded.present(), Tree::key));
  }
}

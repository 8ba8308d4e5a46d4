import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import java.util.List;
import java.util.Locale;
import org.sqlite.SQLiteDataSource;

/** With today's classes, stores histories in ways that the last release could not. */
public class Write {
  public static void main(String[] args) throws Exception {
    SQLiteDataSource database = new SQLiteDataSource();
    database.setUrl("jdbc:sqlite:" + args[0]);
    var store = HistoryStore.open(database, Codec.strings(), Codec.strings(), Matching.byPath());

    History<Tree<String, String>> steps = History.of(version("a"), 4).checkpoint("first");
    for (String value : List.of("b", "c", "d", "e")) {
      steps = steps.commit(version(value), "to " + value);
    }
    steps = steps.undo(2);

    for (int cap : List.of(1, 3, 9)) {
      store.save(store.create("cap " + cap, steps).get(), steps.withCap(cap)).get();
    }

    Saved<String, String> saved = store.create("rewritten", steps.undo()).get();
    saved = store.save(saved, steps).get();
    var capitals = History.mapValues(steps, value -> value.toUpperCase(Locale.ROOT));
    store.rewrite(saved, capitals).get();

    saved = store.rewrite(store.create("saved after a rewrite", steps).get(), capitals).get();
    store.save(saved, capitals.redo()).get();
  }

  private static Tree<String, String> version(String value) {
    return Tree.of("r", value);
  }
}

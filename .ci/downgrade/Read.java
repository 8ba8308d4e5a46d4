import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import java.util.StringJoiner;
import org.sqlite.SQLiteDataSource;

/** With the last release, prints what Write stored, and then goes on with each history. */
public class Read {
  public static void main(String[] args) throws Exception {
    SQLiteDataSource database = new SQLiteDataSource();
    database.setUrl("jdbc:sqlite:" + args[0]);
    var store = HistoryStore.open(database, Codec.strings(), Codec.strings(), Matching.byPath());
    for (String name : store.names()) {
      Saved<String, String> saved = store.load(name).get();
      System.out.println(name + ", revision " + saved.revision());
      System.out.println("  " + versions(saved.history()) + " " + saved.history().checkpoints());
      System.out.println("  " + saved.history().undoLabels() + " " + saved.history().redoLabels());
      for (int i = 1; i <= 9; i++) {
        saved = store.commit(saved, Tree.of("r", "" + i), "more").get();
      }
      System.out.println("  then " + versions(store.load(name).get().history()));
    }
  }

  /** Oldest first, with the present in brackets. */
  private static String versions(History<Tree<String, String>> history) {
    StringJoiner versions = new StringJoiner(" ");
    History<Tree<String, String>> oldest = history.undo(history.undoCount());
    for (int i = 0; i <= oldest.redoCount(); i++) {
      String value = oldest.redo(i).present().value();
      versions.add(i == history.undoCount() ? "[" + value + "]" : value);
    }
    return versions.toString();
  }
}

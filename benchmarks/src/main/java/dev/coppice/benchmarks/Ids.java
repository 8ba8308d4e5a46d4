package dev.coppice.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.flipkart.zjsonpatch.DiffFlags;
import com.flipkart.zjsonpatch.JsonDiff;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import java.util.List;
import java.util.function.Supplier;
import org.javers.core.Javers;
import org.javers.core.JaversBuilder;
import org.javers.core.metamodel.annotation.Id;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A diff by id of a bushy tree after ten edits, three of them moves, beside other diff tools. */
@State(Scope.Thread)
public class Ids {
  record Entry(int id, String text) {}

  /** A node as JaVers wants it. */
  public static final class Entity {
    @Id final int id;
    final String name;
    final String text;
    final List<Entity> children;

    Entity(Tree<String, Entry> node, List<Entity> children) {
      id = node.value().id;
      name = node.key();
      text = node.value().text;
      this.children = List.copyOf(children);
    }
  }

  private static final Matching<Entry> BY_ID = Matching.byId(Entry::id);

  /** "apart", "javers" or "zjsonpatch" at 100,000 leaves, or a number of leaves, for versions. */
  @Param("1000")
  public String turns;

  private Turns<Supplier<Object>> rivals;
  private Supplier<Object> rival;

  @Setup
  public void prepare() {
    rivals = new Turns<>(turns, Ids::rival);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    rival = rivals.next();
  }

  @Benchmark
  public Object diffById() {
    return rival.get();
  }

  static Tree<String, Entry> outline(int leaves) {
    return new CoppiceTrees()
        .build(Shape.BUSHY.withLeaves(leaves))
        .mapValues(id -> new Entry(id, "item " + id));
  }

  private static Supplier<Object> rival(String name) {
    boolean versions = Character.isDigit(name.charAt(0));
    int leaves = versions ? Integer.parseInt(name) : 100_000;
    Tree<String, Entry> before = outline(leaves);
    Tree<String, Entry> after = edited(versions ? before : outline(leaves));
    if (name.equals("javers")) {
      Javers javers = JaversBuilder.javers().build();
      Entity old = before.<Entity>aggregate(Entity::new);
      Entity now = after.<Entity>aggregate(Entity::new);
      return () -> javers.compare(old, now);
    } else if (name.equals("zjsonpatch")) {
      JsonNode old = before.<JsonNode>aggregate(Ids::json);
      JsonNode now = after.<JsonNode>aggregate(Ids::json);
      // Looking for copies would only slow it down.
      var flags = DiffFlags.defaults().clone();
      flags.add(DiffFlags.OMIT_COPY_OPERATION);
      return () -> JsonDiff.asJson(old, now, flags);
    }
    if (!Patch.between(before, after, BY_ID).apply(before).equals(after)) {
      throw new IllegalStateException("the patch is wrong");
    }
    return () -> Patch.between(before, after, BY_ID);
  }

  private static JsonNode json(Tree<String, Entry> node, List<JsonNode> children) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("id", node.value().id).put("name", node.key()).put("text", node.value().text);
    json.putArray("children").addAll(children);
    return json;
  }

  /**
   * Each edit is below another child of the root. The moves are of a leaf and of 1% of the tree.
   */
  private static Tree<String, Entry> edited(Tree<String, Entry> tree) {
    Tree<String, Entry> edited = tree;
    for (int top = 0; top < 4; top++) {
      edited = edited.updateValue(leaf(tree, top), entry -> new Entry(entry.id, "edited"));
    }
    return edited
        .add(leaf(tree, 4), Tree.of("new", new Entry(-1, "new")))
        .remove(leaf(tree, 5))
        .rename(leaf(tree, 6), "renamed")
        .move(leaf(tree, 7), leaf(tree, 0))
        .move(KeyPath.of("key8", "key1"), leaf(tree, 1))
        .move(KeyPath.of("key9", "key2"), leaf(tree, 2));
  }

  private static KeyPath<String> leaf(Tree<String, Entry> tree, int top) {
    KeyPath<String> path = KeyPath.of("key" + top);
    while (!tree.get(path).isLeaf()) {
      path = path.child("key5");
    }
    return path;
  }
}

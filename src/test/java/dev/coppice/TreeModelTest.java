package dev.coppice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.footnotes.EnableFootnotes;
import net.jqwik.api.footnotes.Footnotes;

/** Scripts of all edits, each on any earlier version, against {@link Model}. */
@Tag("layout")
@EnableFootnotes
class TreeModelTest {
  enum Op {
    ADD,
    INSERT,
    REMOVE,
    UNWRAP,
    RENAME,
    REPLACE,
    MOVE,
    MOVE_LAST,
    SET,
    UPDATE_VALUE,
    PUT,
    MERGE,
    MERGE_RESOLVING,
    WITH_CHILDREN,
    ZIPPER_EDITS,
    INSERT_MANY,
    REMOVE_MANY
  }

  record Step(Op op, int version, int where, int other, int number) {
    String describe(Model model) {
      return "%s at %s, with the second path %s and the number %d"
          .formatted(op, model.somePath(where), model.somePath(other), number);
    }
  }

  record Version(Tree<String, Integer> tree, Model model) {}

  @Provide
  Arbitrary<List<Step>> scripts() {
    Arbitrary<Integer> any = Arbitraries.integers().between(0, 1 << 20);
    return Combinators.combine(Arbitraries.of(Op.class), any, any, any, any)
        .as(Step::new)
        .list()
        .ofMaxSize(60);
  }

  @Provide
  Arbitrary<Integer> widths() {
    return Arbitraries.of(0, 3, 10, 16, 17, 64, 66, 127, 128, 129, 446, 449, 520);
  }

  @Property(tries = 200)
  void everyVersionAgreesWithTheModel(
      @ForAll("widths") int width, @ForAll("scripts") List<Step> script, Footnotes footnotes) {
    Model start = Model.wide("r", width, TreeModelTest::key);
    List<Version> versions = new ArrayList<>(List.of(new Version(start.toTree(), start)));
    for (Step step : script) {
      int chosen = step.version % 3 > 0 ? versions.size() - 1 : step.version % versions.size();
      Model from = versions.get(chosen).model;
      footnotes.addAfterFailure(() -> "in version " + chosen + ", " + step.describe(from));
      versions.add(run(step, versions.get(chosen), versions.get(step.other % versions.size())));
    }
    Version last = versions.get(versions.size() - 1);
    for (Version version : versions) {
      Invariants.check(version.tree);
      assertEquals(version.model, Model.of(version.tree));
      assertEquals(version.model.size(), version.tree.size());
      assertEquals(version.model.equals(last.model), version.tree.equals(last.tree));
    }
    assertEquals(last.model.toTree(), last.tree);
    assertEquals(last.model.toTree().hashCode(), last.tree.hashCode());
  }

  private static String key(int number) {
    return number % 3 == 0 ? Trees.colliding(number) : "k" + number;
  }

  private static Version run(Step step, Version from, Version other) {
    Tree<String, Integer> t = from.tree;
    Model m = from.model;
    List<String> at = m.somePath(step.where);
    List<String> to = m.somePath(step.other);
    KeyPath<String> p = KeyPath.ofAll(at);
    String key = key(step.number % 700);
    Model child = Model.wide(key, step.other % 7 == 0 ? step.number % 40 : 0, n -> key(n + 690));
    int n = step.number;
    int index = n % (m.widthAt(step.op == Op.MOVE ? to : at) + 3) - 1;
    return switch (step.op) {
      case ADD -> both(from, () -> t.add(p, child.toTree()), () -> m.insert(at, null, child));
      case INSERT ->
          both(from, () -> t.insert(p, index, child.toTree()), () -> m.insert(at, index, child));
      case REMOVE -> both(from, () -> t.remove(p), () -> m.splice(at, old -> List.of()));
      case UNWRAP -> both(from, () -> t.unwrap(p), () -> m.splice(at, Model::children));
      case RENAME -> both(from, () -> t.rename(p, key), () -> m.update(at, x -> x.withKey(key)));
      case REPLACE ->
          both(from, () -> t.replace(p, child.toTree()), () -> m.update(at, x -> child));
      case MOVE ->
          both(from, () -> t.move(p, KeyPath.ofAll(to), index), () -> m.move(at, to, index));
      case MOVE_LAST -> both(from, () -> t.move(p, KeyPath.ofAll(to)), () -> m.move(at, to, null));
      case SET -> both(from, () -> t.setValue(p, n), () -> m.update(at, x -> x.withValue(n)));
      case UPDATE_VALUE ->
          both(
              from,
              () -> t.updateValue(p, v -> v + 1),
              () -> m.update(at, x -> x.withValue(x.value() + 1)));
      case PUT -> both(from, () -> t.put(p.child(key), n, -1), () -> m.put(p.child(key).keys(), n));
      case MERGE -> both(from, () -> t.merge(other.tree), () -> m.merge(other.model, (a, b) -> a));
      case MERGE_RESOLVING ->
          both(
              from,
              () -> t.merge(other.tree, (a, b) -> a - b),
              () -> m.merge(other.model, (a, b) -> a - b));
      case WITH_CHILDREN ->
          both(
              from,
              () -> t.update(p, x -> x.withChildren(child.toTree().children())),
              () -> m.update(at, x -> new Model(x.key(), x.value(), child.children())));
      case ZIPPER_EDITS ->
          both(
              from,
              () -> t.zipper(p).withValue(n).insertBefore(child.toTree()).rename("z").toTree(),
              () ->
                  m.splice(at, x -> List.of(child, x.withValue(n)))
                      .update(at, x -> x.withKey("z")));
      case INSERT_MANY, REMOVE_MANY -> many(step, from);
    };
  }

  /** Runs of edits at the root, long enough to split and join chunks. */
  private static Version many(Step step, Version from) {
    Version version = from;
    for (int i = 0; i < step.other % 90; i++) {
      Tree<String, Integer> t = version.tree;
      Model m = version.model;
      int width = m.children().size();
      if (step.op == Op.INSERT_MANY) {
        Model leaf = new Model(key(step.number % 5000 + i), i, List.of());
        int index = Math.min(step.where % 600, width);
        version =
            both(
                version,
                () -> t.insert(KeyPath.root(), index, leaf.toTree()),
                () -> m.insert(List.of(), index, leaf));
      } else if (width > 0) {
        List<String> at = List.of(m.children().get(Math.min(step.where % 600, width - 1)).key());
        version =
            both(version, () -> t.remove(KeyPath.ofAll(at)), () -> m.splice(at, x -> List.of()));
      }
    }
    return version;
  }

  private static Version both(
      Version from, Supplier<Tree<String, Integer>> real, Supplier<Model> expected) {
    Model model;
    try {
      model = expected.get();
    } catch (Model.Refused refused) {
      assertEquals(refused.reason, assertThrows(TreeException.class, real::get).reason());
      return from;
    }
    return new Version(real.get(), model);
  }
}

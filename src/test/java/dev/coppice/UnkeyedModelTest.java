package dev.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.testing.Choices;
import dev.coppice.testing.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** An unkeyed tree behaves as a record with a list of children. No two nodes have one value. */
class UnkeyedModelTest {
  private record Plain(int value, List<Plain> children) {
    static Plain of(Tree<Ordinal, Integer> tree) {
      return new Plain(tree.value(), tree.children().stream().map(Plain::of).toList());
    }

    /** Bottom-up, each node below the root gives way to a list. */
    Plain flatMap(Function<Plain, List<Plain>> f) {
      return new Plain(
          value, children.stream().flatMap(c -> f.apply(c.flatMap(f)).stream()).toList());
    }

    Plain splice(int target, Function<Plain, List<Plain>> f) {
      return new Plain(-1, List.of(this))
          .flatMap(n -> n.value == target ? f.apply(n) : List.of(n))
          .children
          .get(0);
    }

    Plain editChildren(int parent, Consumer<List<Plain>> edit) {
      return splice(
          parent,
          node -> {
            List<Plain> edited = new ArrayList<>(node.children);
            edit.accept(edited);
            return List.of(new Plain(parent, edited));
          });
    }

    Plain without(int target) {
      return splice(target, node -> List.of());
    }
  }

  private Choices choices;
  private int values;
  private Tree<Ordinal, Integer> tree;
  private Plain plain;

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(200);
  }

  @Property(tries = 500)
  void anySeriesOfEditsAgreesWithAPlainRecord(@ForAll("choices") Choices given) {
    choices = given;
    values = 0;
    tree = fresh(3);
    plain = Plain.of(tree);
    for (int step = 0; step < 20; step++) {
      Map<List<Integer>, Ordinal> before = numbers(tree);
      editAt(anyNode());
      assertEquals(plain, Plain.of(tree));
      numbers(tree)
          .forEach(
              (edge, number) ->
                  assertEquals(before.getOrDefault(edge, number), number, "a node that stayed"));
    }
    assertEquals(tree, Streams.roundTrip(tree));
  }

  private void editAt(Zipper<Ordinal, Integer> at) {
    switch (choices.below(at.isRoot() ? 2 : 5)) {
      case 0 -> addChild(at);
      case 1 -> rearrange(at);
      case 2 -> replace(at);
      case 3 -> splice(at);
      default -> move(at);
    }
  }

  private void addChild(Zipper<Ordinal, Integer> at) {
    Tree<Ordinal, Integer> child = fresh(1);
    int index = choices.below(at.focus().childCount() + 1);
    List<Tree<Ordinal, Integer>> all = new ArrayList<>(at.focus().children());
    all.add(index, child);
    oneOf(
        List.of(
            t -> t.insert(at.path(), index, child),
            t -> at.insert(index, child).toTree(),
            t -> t.update(at.path(), node -> node.withChildren(all)),
            t -> t.addSorted(at.path(), child, Comparator.comparing(node -> all.indexOf(node)))));
    plain = plain.editChildren(at.value(), list -> list.add(index, Plain.of(child)));
  }

  private void rearrange(Zipper<Ordinal, Integer> at) {
    List<Tree<Ordinal, Integer>> reversed = new ArrayList<>(at.focus().children());
    Collections.reverse(reversed);
    oneOf(
        List.of(
            t -> t.update(at.path(), node -> node.withChildren(reversed)),
            t -> t.update(at.path(), node -> Tree.ofAll(new Ordinal(7), node.value(), reversed)),
            t ->
                t.update(
                    at.path(),
                    node -> node.sortChildren(Comparator.comparing(reversed::indexOf)))));
    plain = plain.editChildren(at.value(), Collections::reverse);
  }

  private void replace(Zipper<Ordinal, Integer> at) {
    Tree<Ordinal, Integer> other = fresh(1);
    UnaryOperator<Tree<Ordinal, Integer>> f =
        node -> node.value().equals(at.value()) ? other : node;
    oneOf(
        List.of(
            t -> t.replace(at.path(), other),
            t -> at.replace(other).toTree(),
            t -> t.updateAll(List.of(at.path(), at.firstSibling().path()), f),
            t -> t.transform(f),
            t -> t.transformDown(f),
            t -> t.flatMap(node -> List.of(f.apply(node)))));
    assertEquals(other.value(), tree.get(at.path()).value());
    plain = plain.splice(at.value(), node -> List.of(Plain.of(other)));
  }

  private void splice(Zipper<Ordinal, Integer> at) {
    int target = at.value();
    switch (choices.below(3)) {
      case 0 -> {
        oneOf(
            List.of(
                t -> t.unwrap(at.path()),
                t -> t.flatMap(node -> node.value() == target ? node.children() : List.of(node))));
        plain = plain.splice(target, Plain::children);
      }
      case 1 -> {
        Tree<Ordinal, Integer> left = fresh(1);
        Tree<Ordinal, Integer> right = fresh(0);
        oneOf(
            List.of(
                t -> at.insertBefore(left).insertAfter(right).toTree(),
                t ->
                    t.flatMap(
                        node ->
                            node.value() == target ? List.of(left, node, right) : List.of(node))));
        plain = plain.splice(target, node -> List.of(Plain.of(left), node, Plain.of(right)));
      }
      default -> {
        oneOf(List.of(t -> t.remove(at.path()), t -> t.prune(node -> node.value() == target)));
        plain = plain.without(target);
      }
    }
  }

  private void move(Zipper<Ordinal, Integer> at) {
    Zipper<Ordinal, Integer> parent = anyNode();
    List<Zipper<Ordinal, Integer>> moved =
        Stream.of(at, anyNode(), anyNode())
            .filter(
                each ->
                    !each.path().equals(parent.path()) && !each.path().isAncestorOf(parent.path()))
            .filter(each -> each.depth() == at.depth())
            .distinct()
            .sorted(Comparator.comparing(Zipper::preOrderIndex))
            .toList();
    List<KeyPath<Ordinal>> paths = moved.stream().map(Zipper::path).toList();
    tree =
        paths.size() == 1 && choices.either()
            ? tree.move(paths.get(0), parent.path())
            : tree.moveAll(paths, parent.path());
    for (Zipper<Ordinal, Integer> each : moved) {
      plain =
          plain
              .without(each.value())
              .editChildren(parent.value(), list -> list.add(Plain.of(each.focus())));
    }
  }

  @Property(tries = 200)
  void everyFactoryTakesRepeatedOrdinals(@ForAll("choices") Choices given) {
    choices = given;
    Tree<Ordinal, Integer> source = fresh(3);
    Function<Object, Ordinal> anyKey = any -> new Ordinal(choices.below(3));
    assertThat(
            List.of(
                source.mapKeys(anyKey),
                Tree.unfold(source, anyKey, Tree::value, Tree::children),
                source.<Tree<Ordinal, Integer>>aggregate(
                    (node, below) -> Tree.ofAll(anyKey.apply(node), node.value(), below))))
        .allSatisfy(
            built ->
                assertEquals(
                    source.withKey(new Ordinal(0)),
                    Tree.unfoldIndexed(built, Tree::value, Tree::children)));
  }

  private void oneOf(List<UnaryOperator<Tree<Ordinal, Integer>>> ways) {
    tree = choices.among(ways).apply(tree);
  }

  private Zipper<Ordinal, Integer> anyNode() {
    return tree.zipperAt(choices.below(tree.size()));
  }

  private Tree<Ordinal, Integer> fresh(int height) {
    List<Tree<Ordinal, Integer>> children = new ArrayList<>();
    for (int left = height == 0 ? 0 : choices.below(4); left > 0; left--) {
      children.add(fresh(height - 1));
    }
    return Tree.unkeyed(values++, children).withKey(new Ordinal(choices.below(3)));
  }

  /** The number of each node, by its parent's value and its own. */
  private static Map<List<Integer>, Ordinal> numbers(Tree<Ordinal, Integer> tree) {
    Map<List<Integer>, Ordinal> numbers = new HashMap<>();
    for (Tree<Ordinal, Integer> parent : tree.walk()) {
      parent
          .children()
          .forEach(child -> numbers.put(List.of(parent.value(), child.value()), child.key()));
    }
    return numbers;
  }
}

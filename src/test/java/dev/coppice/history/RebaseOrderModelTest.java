package dev.coppice.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.testing.Interruption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/**
 * Compares the order of rebased siblings with a search through all their orders. A row is a string
 * with one letter for each child. The outside change sets the values of those that it writes in
 * capitals, so they stay in the versions that lack them.
 */
class RebaseOrderModelTest {
  @Test
  void aChildWaitsBehindAFlippedSiblingUntilThatLeaves() {
    assertEquals(List.of("acb", "acb", "ba"), rebased("acb", List.of("abc", "bac", "ba")));
  }

  @Test
  void anAddedChildKeepsItsPlaceWhileOthersComeAndGo() {
    assertEquals(List.of("axb", "ax", "axb"), rebased("axb", List.of("ab", "a", "ab")));
  }

  @Test
  void aChildTakesAlongAGuestThatIsFlippedBeforeIt() {
    assertEquals(List.of("acb", "cba"), rebased("aCb", List.of("abc", "ba")));
  }

  @Test
  void everyStepAmongFourChildren() {
    List<String> rows = rowsOf("abcd");
    for (String outside : rows) {
      for (String mine : rows) {
        check(outside, List.of("abcd", mine));
        check(outside.replace('b', 'B').replace('c', 'C'), List.of("abcd", mine));
        check(outside, List.of("abc", mine));
      }
    }
  }

  @Provide
  Arbitrary<String> rows() {
    return Arbitraries.of(rowsOf("abcdef"));
  }

  @Provide
  Arbitrary<List<String>> versions() {
    return rows().list().ofMinSize(2).ofMaxSize(5);
  }

  @Property(tries = 1000)
  void severalStepsAmongSixChildren(
      @ForAll("rows") String outside, @ForAll("versions") List<String> versions) {
    check(outside.replace('b', 'B').replace('e', 'E'), versions);
  }

  /** The first version is the present. */
  private static void check(String outside, List<String> versions) {
    Model model = new Model(versions.get(0), lowerCase(outside));
    List<String> rebased = rebased(outside, versions);
    for (int i = 1; i < versions.size(); i++) {
      List<String> best = model.bestOrders(rebased.get(i), versions.get(i));
      assertTrue(
          best.contains(rebased.get(i)),
          () -> versions + " with " + outside + " became " + rebased + ", but may be " + best);
    }
  }

  private record Model(String before, String after) {
    /** The user's order if any order keeps it and all flips; else where no neighbours can swap. */
    List<String> bestOrders(String children, String mine) {
      List<String> allowed =
          ordersOf(children).stream()
              .filter(order -> noPair(order, (left, right) -> areFlipped(right, left)))
              .filter(order -> noPair(order, (left, right) -> wereAddedAs(right, left)))
              .toList();
      List<String> exact =
          allowed.stream()
              .filter(order -> noPair(withoutGuests(order, mine), (x, y) -> precedes(mine, y, x)))
              .toList();
      return exact.isEmpty()
          ? allowed.stream().filter(order -> noNeighboursCanSwap(order, mine)).toList()
          : exact;
    }

    boolean noNeighboursCanSwap(String order, String mine) {
      String row = withoutGuests(order, mine);
      for (int i = 1; i < row.length(); i++) {
        char left = row.charAt(i - 1);
        char right = row.charAt(i);
        if (precedes(mine, right, left) && !areFlipped(left, right)) {
          return false;
        }
      }
      return true;
    }

    String withoutGuests(String order, String mine) {
      return order
          .chars()
          .filter(child -> mine.indexOf(child) >= 0 && !wasAdded(child))
          .mapToObj(Character::toString)
          .collect(Collectors.joining());
    }

    boolean areFlipped(char first, char second) {
      return precedes(before, second, first) && precedes(after, first, second);
    }

    boolean wereAddedAs(char first, char second) {
      return wasAdded(first) && wasAdded(second) && precedes(after, first, second);
    }

    boolean wasAdded(int child) {
      return before.indexOf(child) < 0 && after.indexOf(child) >= 0;
    }
  }

  private static boolean precedes(String row, char first, char second) {
    return row.indexOf(first) >= 0 && row.indexOf(first) < row.indexOf(second);
  }

  private static boolean noPair(String row, BiPredicate<Character, Character> test) {
    for (int right = 1; right < row.length(); right++) {
      for (int left = 0; left < right; left++) {
        if (test.test(row.charAt(left), row.charAt(right))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Every order of every choice of these letters, the shortest first. */
  private static List<String> rowsOf(String letters) {
    List<String> rows = new ArrayList<>(List.of(""));
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < letters.length(); j++) {
        char letter = letters.charAt(j);
        if (rows.get(i).indexOf(letter) < 0) {
          rows.add(rows.get(i) + letter);
        }
      }
    }
    return rows;
  }

  private static List<String> ordersOf(String letters) {
    return rowsOf(letters).stream().filter(row -> row.length() == letters.length()).toList();
  }

  private static List<String> rebased(String outside, List<String> versions) {
    return new Interruption<>(
            versions.stream().map(RebaseOrderModelTest::tree).toList(), 0, tree(outside))
        .rebased(Matching.byUniqueKey()).stream().map(RebaseOrderModelTest::row).toList();
  }

  private static Tree<String, Boolean> tree(String row) {
    return Tree.of("root", false)
        .withChildren(
            row.chars()
                .mapToObj(c -> Tree.of(lowerCase(Character.toString(c)), Character.isUpperCase(c)))
                .toList());
  }

  private static String row(Tree<String, Boolean> tree) {
    return tree.children().stream().map(Tree::key).collect(Collectors.joining());
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}

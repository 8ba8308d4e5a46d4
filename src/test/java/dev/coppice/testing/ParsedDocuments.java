package dev.coppice.testing;

import static net.jqwik.api.Combinators.combine;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;

/**
 * Arbitraries for maps, lists and scalars, as a parser gives them. They have few keys and ids, so
 * that edits often meet.
 */
public final class ParsedDocuments {
  private static final List<Object> SCALARS =
      Arrays.asList(1, null, true, "", "a", "b", "1", "a#2", 1.0, 2L, new BigDecimal("2.50"));
  private static final List<String> KEYS = List.of("x", "y", "id", "name", "");

  private ParsedDocuments() {}

  /** The items of most lists have a "name", and most of those an "id". Both may repeat. */
  public static Cases<Object> ofHeight(int height) {
    return of(documents(height), keys(), documents(2), items(1));
  }

  /** For documents of another shape: edits bring in these keys, values and items of lists. */
  public static Cases<Object> of(
      Arbitrary<Object> starts,
      Arbitrary<String> keys,
      Arbitrary<Object> values,
      Arbitrary<Object> items) {
    return new Cases<>(starts, DocumentEdit.with(keys, values, items));
  }

  public static Arbitrary<Object> scalars() {
    return Picks.among(SCALARS);
  }

  private static Arbitrary<String> keys() {
    return Picks.among(KEYS);
  }

  public static Arbitrary<Object> documents(int height) {
    if (height <= 0) {
      return scalars();
    }
    return Picks.mix(
        List.of(
            Tuple.of(1, scalars()),
            Tuple.of(3, maps(documents(height - 1)).asGeneric()),
            Tuple.of(1, Picks.lists(documents(height - 1), 0, 3).asGeneric()),
            Tuple.of(2, Picks.lists(items(height - 1), 0, 3).asGeneric())));
  }

  private record Member(String key, Object value) {}

  private static Arbitrary<Map<String, Object>> maps(Arbitrary<Object> values) {
    return Picks.lists(combine(keys(), values).as(Member::new), 0, 3)
        .map(
            members -> {
              Map<String, Object> map = new LinkedHashMap<>();
              members.forEach(member -> map.put(member.key, member.value));
              return map;
            });
  }

  private static Arbitrary<Object> items(int height) {
    return combine(maps(documents(height - 1)), Picks.below(12), Picks.below(12), Picks.oneIn(8))
        .as(
            (fields, name, id, lacksId) -> {
              Map<String, Object> item = new LinkedHashMap<>(fields);
              item.put("name", "k" + name);
              if (!lacksId) {
                item.put("id", "k" + id);
              }
              return item;
            });
  }

  /** Nodes with the fields "name" and "children", either of which may be odd or absent. */
  public static Arbitrary<Map<String, Object>> nodes(int height) {
    Arbitrary<List<Map<String, Object>>> children =
        height == 0 ? Arbitraries.just(List.of()) : Picks.lists(nodes(height - 1), 0, 4);
    Arbitrary<Object> values = Picks.mixEvenly(List.of(scalars(), documents(1), documents(2)));
    return combine(
            maps(values),
            Picks.oneIn(2),
            scalars(),
            children,
            Picks.oneIn(5),
            scalars(),
            Picks.oneIn(5))
        .as(
            (fields, hasName, name, list, isOdd, odd, lacksChildren) -> {
              Map<String, Object> node = new LinkedHashMap<>(fields);
              if (hasName) {
                node.put("name", name);
              }
              if (!lacksChildren) {
                node.put("children", isOdd ? odd : list);
              }
              return node;
            });
  }
}

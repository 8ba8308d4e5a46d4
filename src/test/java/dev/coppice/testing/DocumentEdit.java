package dev.coppice.testing;

import static net.jqwik.api.Combinators.combine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;

/** An edit of parsed data. It copies what it changes, and does nothing if no part suits it. */
record DocumentEdit(Deed deed, int part, int position, String key, Object value, Object item)
    implements Edit<Object> {
  enum Deed {
    REPLACE,
    INSERT,
    REMOVE,
    SHUFFLE,
    /** Writes 1 as 1.0, which is no change for a merge. */
    RESPELL
  }

  /** A part of a document, with the way to a copy that has something else in its place. */
  private record Spot(String path, Object data, UnaryOperator<Object> replace) {}

  static Arbitrary<Edit<Object>> with(
      Arbitrary<String> keys, Arbitrary<Object> values, Arbitrary<Object> items) {
    Arbitrary<Edit<Object>> replacements =
        combine(Picks.any(), values)
            .as((part, value) -> new DocumentEdit(Deed.REPLACE, part, 0, null, value, null));
    Arbitrary<Edit<Object>> insertions =
        combine(Arbitraries.just(Deed.INSERT), Picks.any(), Picks.any(), keys, values, items)
            .as(DocumentEdit::new);
    return Picks.mix(
        List.of(
            Tuple.of(2, replacements),
            Tuple.of(2, insertions),
            Tuple.of(2, withoutNewData(Deed.REMOVE)),
            Tuple.of(2, withoutNewData(Deed.SHUFFLE)),
            Tuple.of(1, withoutNewData(Deed.RESPELL))));
  }

  private static Arbitrary<Edit<Object>> withoutNewData(Deed deed) {
    return combine(Picks.any(), Picks.any())
        .as((part, position) -> new DocumentEdit(deed, part, position, null, null, null));
  }

  @Override
  public Effect<Object> on(Object document, int number) {
    List<Spot> spots = new ArrayList<>();
    collect(new Spot("$", document, data -> data), spots);
    if (spots.isEmpty()) {
      return new Effect<>(document, () -> "nothing");
    }
    Spot spot = Picks.from(spots, part);
    return new Effect<>(spot.replace.apply(edited(spot.data)), () -> verb() + " at " + spot.path);
  }

  private void collect(Spot spot, List<Spot> spots) {
    if (suits(spot.data)) {
      spots.add(spot);
    }
    if (spot.data instanceof Map<?, ?> map) {
      map.forEach(
          (name, inner) -> {
            UnaryOperator<Object> replace = data -> spot.replace.apply(with(map, name, data));
            collect(new Spot(spot.path + "." + name, inner, replace), spots);
          });
    } else if (spot.data instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        int index = i;
        UnaryOperator<Object> replace = data -> spot.replace.apply(with(list, index, data));
        collect(new Spot(spot.path + "[" + i + "]", list.get(i), replace), spots);
      }
    }
  }

  private boolean suits(Object data) {
    return switch (deed) {
      case REPLACE -> true;
      case INSERT -> size(data) >= 0;
      case REMOVE -> size(data) >= 1;
      case SHUFFLE -> size(data) >= 2;
      case RESPELL -> Integer.valueOf(1).equals(data);
    };
  }

  /** It is negative for a scalar. */
  private static int size(Object data) {
    if (data instanceof Map<?, ?> map) {
      return map.size();
    }
    return data instanceof List<?> list ? list.size() : -1;
  }

  private Object edited(Object data) {
    if (deed == Deed.REPLACE) {
      return value;
    } else if (deed == Deed.RESPELL) {
      return 1.0;
    } else if (data instanceof Map<?, ?> map) {
      Map<Object, Object> edited = new LinkedHashMap<>();
      for (Object name : rearranged(map.keySet(), key)) {
        edited.put(name, map.containsKey(name) ? map.get(name) : value);
      }
      return edited;
    }
    return rearranged((List<?>) data, item);
  }

  private List<Object> rearranged(Collection<?> old, Object extra) {
    List<Object> items = new ArrayList<>(old);
    if (deed == Deed.SHUFFLE) {
      return Picks.shuffled(items, position);
    } else if (deed == Deed.INSERT) {
      items.add(position % (items.size() + 1), extra);
    } else {
      items.remove(position % items.size());
    }
    return items;
  }

  private static Object with(Map<?, ?> map, Object name, Object data) {
    Map<Object, Object> copy = new LinkedHashMap<>(map);
    copy.put(name, data);
    return copy;
  }

  private static Object with(List<?> list, int index, Object data) {
    List<Object> copy = new ArrayList<>(list);
    copy.set(index, data);
    return copy;
  }

  private String verb() {
    return deed.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return "%s(part %d, position %d, key %s, value %s, item %s)"
        .formatted(verb(), part, position, key, value, item);
  }
}

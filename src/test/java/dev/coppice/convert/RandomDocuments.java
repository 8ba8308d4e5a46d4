package dev.coppice.convert;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Small documents over few keys and ids, so that edits often meet, and edited copies of them. */
final class RandomDocuments {
  private static final List<Object> SCALARS =
      Arrays.asList(null, true, "", "a", "b", "1", "a#2", 1, 1.0, 2L, new BigDecimal("2.50"));
  private static final List<String> KEYS = List.of("id", "name", "x", "y", "");

  private final Random random;

  RandomDocuments(Random random) {
    this.random = random;
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  Object document(int height) {
    int kind = height <= 0 ? 0 : random.nextInt(7);
    if (kind == 0) {
      return any(SCALARS);
    } else if (kind <= 3) {
      return map(height);
    }
    List<Object> list = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      list.add(kind == 4 ? document(height - 1) : item(height - 1));
    }
    return list;
  }

  private Map<Object, Object> map(int height) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      map.put(any(KEYS), document(height - 1));
    }
    return map;
  }

  private Object item(int height) {
    Map<Object, Object> item = map(height);
    item.put("name", "k" + random.nextInt(12));
    if (random.nextInt(8) > 0) {
      item.put("id", "k" + random.nextInt(12));
    }
    return item;
  }

  Object edited(Object data) {
    if (random.nextInt(12) == 0) {
      return document(2);
    } else if (data instanceof Map<?, ?> map) {
      List<Object> keys = new ArrayList<>(map.keySet());
      rearrange(keys, any(KEYS));
      Map<Object, Object> edited = new LinkedHashMap<>();
      keys.forEach(
          key -> edited.put(key, map.containsKey(key) ? edited(map.get(key)) : document(1)));
      return edited;
    } else if (data instanceof List<?> list) {
      List<Object> edited = new ArrayList<>();
      list.forEach(item -> edited.add(random.nextBoolean() ? edited(item) : item));
      rearrange(edited, item(1));
      return edited;
    }
    return Integer.valueOf(1).equals(data) && random.nextBoolean() ? (Object) 1.0 : data;
  }

  private void rearrange(List<Object> items, Object extra) {
    int choice = random.nextInt(6);
    if (choice == 0) {
      items.add(random.nextInt(items.size() + 1), extra);
    } else if (choice == 1 && !items.isEmpty()) {
      items.remove(random.nextInt(items.size()));
    } else if (choice == 2) {
      Collections.shuffle(items, random);
    }
  }

  /** A node with the fields "name" and "children", either of which may be odd or absent. */
  Map<String, Object> node(int height) {
    Map<String, Object> node = new LinkedHashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      node.put(any(KEYS), document(random.nextInt(3)));
    }
    if (random.nextBoolean()) {
      node.put("name", any(SCALARS));
    }
    List<Object> children = new ArrayList<>();
    for (int i = height == 0 ? 0 : random.nextInt(5); i > 0; i--) {
      children.add(node(height - 1));
    }
    if (random.nextInt(5) > 0) {
      node.put("children", random.nextInt(5) > 0 ? children : any(SCALARS));
    }
    return node;
  }
}

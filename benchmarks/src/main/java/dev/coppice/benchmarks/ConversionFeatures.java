package dev.coppice.benchmarks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.benchmarks.Feature.Duel;
import dev.coppice.convert.PathMaps;
import dev.coppice.convert.Rows;
import dev.coppice.json.TreeModule;
import dev.coppice.render.Outline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Making a tree of other data, and other data of a tree. */
final class ConversionFeatures {
  static final List<Feature> ALL =
      List.of(
          Feature.of(
              "`unfold`",
              in -> Tree.unfold(in.spec(), Spec::key, Spec::value, Spec::children),
              in -> ByHand.unfolded(in.spec())),
          Feature.of(
              "`unfoldIndexed`",
              in -> Tree.unfoldIndexed(in.spec(), Spec::value, Spec::children),
              in -> numbered(in.spec(), 0)),
          new Feature("`PathMaps.toTree`, over a loop of `put`", ConversionFeatures::fromPaths),
          Feature.of(
              "`Rows.fromTree`",
              in -> Rows.fromTree(in.tree()).toList(),
              in -> rows(in.tree(), null, new ArrayList<>())),
          new Feature("`Rows.toTree`", ConversionFeatures::fromRows),
          new Feature("`Rows.diff`, over comparing all rows", ConversionFeatures::rowEdits),
          new Feature("reading JSON, over a record", ConversionFeatures::fromJson),
          new Feature("writing JSON, over a record", ConversionFeatures::toJson),
          Feature.of(
              "`Outline`",
              in -> Outline.of(in.tree()).toString(),
              in -> outline(in.tree(), "", new StringBuilder()).toString()));

  private ConversionFeatures() {}

  private static Tree<Ordinal, Integer> numbered(Spec spec, int number) {
    List<Tree<Ordinal, Integer>> children = new ArrayList<>(spec.children().size());
    for (Spec child : spec.children()) {
      children.add(numbered(child, children.size()));
    }
    return Tree.ofAll(new Ordinal(number), spec.value(), children);
  }

  private static Duel fromPaths(Input in) {
    Map<KeyPath<String>, Integer> values = new LinkedHashMap<>(PathMaps.fromTree(in.tree()));
    return new Duel(
        () -> PathMaps.toTree("root", values, 0),
        () -> {
          Tree<String, Integer> tree = Tree.of("root", 0);
          for (Map.Entry<KeyPath<String>, Integer> entry : values.entrySet()) {
            tree = tree.put(entry.getKey(), entry.getValue(), 0);
          }
          return tree;
        });
  }

  private static List<Rows.Row<String, Integer>> rows(
      Tree<String, Integer> node,
      @Nullable Integer parentId,
      List<Rows.Row<String, Integer>> rows) {
    Integer id = rows.size();
    rows.add(new Rows.Row<>(id, parentId, node.key(), node.value()));
    for (Tree<String, Integer> child : node.children()) {
      rows(child, id, rows);
    }
    return rows;
  }

  private static Duel fromRows(Input in) {
    List<Rows.Row<String, Integer>> rows = Rows.fromTree(in.tree()).toList();
    Function<Rows.Row<String, Integer>, @Nullable Integer> parentId = Rows.Row::parentId;
    return new Duel(
        () -> Rows.toTree(rows, Rows.Row::id, parentId, Rows.Row::key, Rows.Row::value),
        () -> linked(rows));
  }

  /** The root comes first. */
  private static Tree<String, Integer> linked(List<Rows.Row<String, Integer>> rows) {
    Map<Integer, Spec> byId = new HashMap<>();
    rows.forEach(row -> byId.put(row.id(), new Spec(row.key(), row.value(), new ArrayList<>())));
    for (Rows.Row<String, Integer> row : rows.subList(1, rows.size())) {
      requireNonNull(byId.get(row.parentId())).children().add(requireNonNull(byId.get(row.id())));
    }
    return ByHand.unfolded(requireNonNull(byId.get(rows.get(0).id())));
  }

  private static Duel rowEdits(Input in) {
    Tree<String, Integer> edited = in.edited(in.tree(), 0);
    return new Duel(
        () -> Rows.diff(in.tree(), edited, node -> node.value() % Input.IDS).updates().size(),
        () -> {
          List<Rows.Row<String, Integer>> changed = rows(edited, null, new ArrayList<>());
          changed.removeAll(new HashSet<>(rows(in.tree(), null, new ArrayList<>())));
          return changed.size();
        });
  }

  private static Duel toJson(Input in) {
    JsonMapper mapper =
        JsonMapper.builder()
            .addModule(new TreeModule())
            .changeDefaultPropertyInclusion(all -> all.withValueInclusion(Include.NON_EMPTY))
            .build();
    return new Duel(
        () -> mapper.writeValueAsBytes(in.tree()), () -> mapper.writeValueAsBytes(in.spec()));
  }

  private static Duel fromJson(Input in) {
    JsonMapper mapper = JsonMapper.builder().addModule(new TreeModule()).build();
    byte[] ofTree = mapper.writeValueAsBytes(in.tree());
    byte[] ofRecord = mapper.writeValueAsBytes(in.spec());
    ObjectReader trees = mapper.readerFor(new TypeReference<Tree<String, Integer>>() {});
    return new Duel(
        () -> trees.readValue(ofTree),
        () -> ByHand.unfolded(mapper.readValue(ofRecord, Spec.class)));
  }

  private static StringBuilder outline(
      Tree<String, Integer> node, String indent, StringBuilder text) {
    text.append(node.key()).append('=').append(node.value()).append('\n');
    int left = node.childCount();
    for (Tree<String, Integer> child : node.children()) {
      boolean isLast = --left == 0;
      text.append(indent).append(isLast ? "└── " : "├── ");
      outline(child, child.isLeaf() ? indent : indent + (isLast ? "    " : "│   "), text);
    }
    return text;
  }
}

package dev.coppice.json;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import org.jspecify.annotations.Nullable;

/** Writes changes in their {@link ChangeForm}, with the key and value types of a given type. */
final class ChangeWriter {
  private final Output out;
  private final Output.Writer keys;
  private final Output.Writer values;
  private final Output.Writer paths;
  private final Output.Writer trees;

  ChangeWriter(DeclaredType type, Output out) {
    this.out = out;
    keys = out.writer(type.parameter(0));
    values = out.writer(type.parameter(1));
    paths = out.writer(type.as(KeyPath.class));
    trees = out.writer(type.as(Tree.class));
  }

  void write(Change<?, ?> change) {
    out.startObject(change);
    out.field("op", requireNonNull(ChangeForm.OPS.get(change.getClass())));
    if (change instanceof Added<?, ?> added) {
      writeChild(added.parent(), added.index(), added.subtree());
    } else if (change instanceof Removed<?, ?> removed) {
      writeChild(removed.parent(), removed.index(), removed.subtree());
    } else if (change instanceof ValueChanged<?, ?> changed) {
      writeValues(changed);
    } else if (change instanceof Renamed<?, ?> renamed) {
      writeKeys(renamed);
    } else {
      writePlaces((Moved<?, ?>) change);
    }
    out.endObject();
  }

  private void writeChild(KeyPath<?> parent, int index, Tree<?, ?> subtree) {
    paths.field("parent", parent);
    out.field("index", index);
    trees.field("subtree", subtree);
  }

  private void writeValues(ValueChanged<?, ?> change) {
    paths.field("path", change.path());
    if (change.before() != null || writesNullBeside(change.after())) {
      values.field("before", change.before());
    }
    if (change.after() != null || writesNullBeside(change.before())) {
      values.field("after", change.after());
    }
  }

  /**
   * A written null may be read as an empty {@code Optional} or the like, so a missing value is left
   * out, as in a node. Beside a plain value there is no such risk. RubyTree's nodes spell a missing
   * value as null, so their patches must too.
   */
  private boolean writesNullBeside(@Nullable Object other) {
    boolean plain = other instanceof String || other instanceof Number || other instanceof Boolean;
    return plain || out.fieldNames().ruby();
  }

  private void writeKeys(Renamed<?, ?> change) {
    paths.field("path", change.path());
    keys.field("oldKey", change.before());
    keys.field("newKey", change.after());
  }

  private void writePlaces(Moved<?, ?> change) {
    paths.field("path", change.path());
    out.field("fromIndex", change.fromIndex());
    paths.field("newParent", change.newParent());
    out.field("toIndex", change.toIndex());
  }
}

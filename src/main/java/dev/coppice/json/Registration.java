package dev.coppice.json;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Conflict;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import java.io.Serial;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One of our modules on one mapper: which types it serves, and when it gives way.
 *
 * <p>A module that the user added <em>claims</em> the four stored types as any module does, so the
 * last one added wins. All else is only <em>filled in</em>: Jackson first chooses without us, and
 * we replace its choice if that is reflection. So users' own serializers win in either order.
 */
final class Registration implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final String DEPTH_ADVICE =
      "; each level of a tree nests twice. Raise maxNestingDepth in the streamReadConstraints and"
          + " streamWriteConstraints of the mapper's factory, or store Rows.fromTree(tree) instead";

  private static final Map<Class<?>, Form> FORMS =
      Map.of(
          Tree.class, new TreeForm(),
          KeyPath.class, new PathForm(),
          Ordinal.class, new OrdinalForm(),
          Patch.class, new PatchForm(),
          History.class, new HistoryForm(),
          Change.class, new ChangeForm(),
          Conflict.class, new ConflictForm());
  private static final Set<Class<?>> CLAIMED =
      Set.of(Tree.class, KeyPath.class, Patch.class, History.class);

  final FieldNames fieldNames;

  /** Whether Jackson found the module by itself. */
  final boolean discovered;

  /** Whether the mapper has met a class with object ids, which it writes as YAML aliases. */
  volatile boolean usesObjectIds;

  Registration(FieldNames fieldNames, boolean discovered) {
    this.fieldNames = fieldNames;
    this.discovered = discovered;
  }

  /** The form of one of our types. */
  static Form form(Class<?> type) {
    return requireNonNull(FORMS.get(family(type)));
  }

  boolean claims(Class<?> type) {
    return !discovered && CLAIMED.contains(type);
  }

  /** Whether to replace reflection. */
  static boolean fillsIn(Class<?> type) {
    return FORMS.containsKey(family(type));
  }

  private static Class<?> family(Class<?> type) {
    return Change.class.isAssignableFrom(type) ? Change.class : type;
  }

  /**
   * What is wrong with reading a property of this name, if anything. Our forms are never unwrapped.
   * A field then keeps its name, but a constructor's parameter gets a stand-in that matches
   * nothing.
   */
  static @Nullable String faultOfProperty(String name) {
    return name.startsWith("@JsonUnwrapped")
        ? "@JsonUnwrapped has no effect on Coppice's types, and keeps a record or a constructor from reading them: remove it"
        : null;
  }

  /** The message with what to do, if it is of Jackson's nesting limit and lacks that. */
  static @Nullable String withDepthAdvice(@Nullable String message) {
    return message != null && message.contains("nesting depth") && !message.contains(DEPTH_ADVICE)
        ? message + DEPTH_ADVICE
        : null;
  }
}

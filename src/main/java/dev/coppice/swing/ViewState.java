package dev.coppice.swing;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.SmallLists;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.swing.JTree;
import javax.swing.event.TreeExpansionEvent;
import javax.swing.event.TreeExpansionListener;
import javax.swing.tree.TreePath;
import org.jspecify.annotations.Nullable;

/**
 * Gives a view back the expansion and selection that it drops when a node moves. A {@code JTree}
 * can neither tell nor set whether a hidden node is expanded, so that is recorded here, and a node
 * is expanded again once it is in sight.
 */
final class ViewState<K, V extends @Nullable Object> implements TreeExpansionListener {
  private final JTree view;
  private final Handle<K, V> root;

  /** The nodes that were expanded and not collapsed since, even if hidden or childless now. */
  private final Set<Handle<K, V>> open = new HashSet<>();

  private final Deque<Handle<K, V>> toReopen = new ArrayDeque<>();

  /** While events are fired, or nodes reopened, further work only joins the queue. */
  private boolean busy;

  private List<TreePath> selection = List.of();
  private @Nullable TreePath lead;
  private @Nullable TreePath anchor;

  ViewState(JTree view, Handle<K, V> root) {
    this.view = view;
    this.root = root;
    Enumeration<TreePath> expanded = view.getExpandedDescendants(new TreePath(root));
    if (expanded != null) {
      Collections.list(expanded).forEach(path -> open.add(handle(path)));
    }
    if (root.node.isLeaf()) {
      // Or else a hidden root would hide its first children for good.
      open.add(root);
    }
  }

  private Handle<K, V> handle(TreePath path) {
    return requireNonNull(root.recognize(path.getLastPathComponent()));
  }

  @Override
  public void treeExpanded(TreeExpansionEvent event) {
    Handle<K, V> expanded = handle(event.getPath());
    boolean isNews = open.add(expanded);
    if (isNews || !busy) {
      toReopen.add(expanded);
    }
    if (!busy) {
      reopen();
    }
  }

  @Override
  public void treeCollapsed(TreeExpansionEvent event) {
    open.remove(handle(event.getPath()));
  }

  void beforeEvents() {
    busy = true;
    TreePath[] selected = view.getSelectionPaths();
    selection = selected == null ? List.of() : Arrays.asList(selected);
    lead = view.getLeadSelectionPath();
    anchor = view.getAnchorSelectionPath();
  }

  void afterEvents(Transition<K, V> transition) {
    transition.removed.forEach(top -> top.withKnownDescendants().forEach(open::remove));
    toReopen.addAll(SmallLists.where(transition.regrown, open::contains));
    reopen();
    reselect(transition);
  }

  /** For when leaves may have become folders: one that was expanded before is so again. */
  void reopenAll() {
    toReopen.addAll(open);
    reopen();
  }

  private void reopen() {
    busy = true;
    try {
      for (Handle<K, V> handle = toReopen.poll(); handle != null; handle = toReopen.poll()) {
        TreePath path = handle.treePath().getOrNull();
        if (path != null && open.contains(handle) && view.isVisible(path)) {
          view.expandPath(path);
          handle.knownChildren().stream().filter(open::contains).forEach(toReopen::add);
        }
      }
    } finally {
      busy = false;
    }
  }

  private void reselect(Transition<K, V> transition) {
    List<TreePath> before = selection;
    selection = List.of();
    if (SmallLists.any(before, path -> transition.hasMoved(handle(path)))) {
      view.setSelectionPaths(
          before.stream().map(this::now).filter(Objects::nonNull).toArray(TreePath[]::new));
      view.setLeadSelectionPath(now(lead));
      view.setAnchorSelectionPath(now(anchor));
    }
  }

  private @Nullable TreePath now(@Nullable TreePath old) {
    return Option.of(old).flatMap(path -> handle(path).treePath()).getOrNull();
  }
}

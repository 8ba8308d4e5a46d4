package dev.coppice.convert;

import dev.coppice.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The change of a map's or a list's children from one version to the next.
 *
 * @param labels the label of each child that the edit lists as come
 */
record LabelledEdit(MirroredEdit edit, List<String> labels) {
  static LabelledEdit ofMap(MirroredEdit edit) {
    return new LabelledEdit(edit, edit.come.stream().map(Tree::key).toList());
  }

  /** Whether each child is where it was, and has its label as its key. */
  boolean keepsAllKeys() {
    return edit.keepsAllPositions()
        && labels.equals(edit.goneImageKeys)
        && labels.equals(edit.come.stream().map(Tree::key).toList());
  }

  /** The later version's image, given the images of the children that came, under any keys. */
  Tree<String, @Nullable Object> apply(List<Tree<String, @Nullable Object>> images) {
    List<Tree<String, @Nullable Object>> labelled = new ArrayList<>(images.size());
    for (int i = 0; i < images.size(); i++) {
      labelled.add(images.get(i).withKey(labels.get(i)));
    }
    return edit.apply(labelled);
  }
}

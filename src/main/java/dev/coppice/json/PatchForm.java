package dev.coppice.json;

import dev.coppice.change.Patch;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A patch is an array of changes. */
final class PatchForm implements Form {
  @Override
  public void write(Object value, DeclaredType type, Output out) {
    ChangeWriter writer = new ChangeWriter(type, out);
    out.startArray(value);
    ((Patch<?, ?>) value).changes().forEach(writer::write);
    out.endArray();
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    Map<String, Input.Reader> readers = ChangeForm.readers(type, in);
    return Patch.<Object, @Nullable Object>ofAll(
        in.list(
            "a patch", index -> ChangeForm.change(new Fields(in, "change " + index, readers), in)));
  }
}

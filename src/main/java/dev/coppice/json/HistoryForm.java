package dev.coppice.json;

import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import dev.coppice.internal.history.Packing;
import dev.coppice.internal.history.StoredHistory;
import dev.coppice.internal.history.StoredHistory.Checkpoint;
import dev.coppice.internal.history.StoredHistory.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A history is a tree and patches, or else whole states. */
final class HistoryForm implements Form {
  private static final int VERSION = 1;

  @Override
  public void write(Object value, DeclaredType type, Output out) {
    StoredHistory stored = Packing.pack((History<?>) value);
    DeclaredType state = type.parameter(0);
    boolean patched = stored.patched();
    Output.Writer first = patched ? out.writer(state.as(Tree.class)) : out.writer(state);
    Output.Writer later = patched ? out.writer(state.as(Patch.class)) : first;

    out.startObject(value);
    out.field("version", VERSION);
    if (stored.maxUndo() != Integer.MAX_VALUE) {
      out.field("maxUndo", stored.maxUndo());
    }
    out.field("present", stored.present());
    first.field(patched ? "tree" : "state", stored.first());
    out.name("steps");
    out.startArray(stored.steps());
    for (Step step : stored.steps()) {
      out.startObject(step);
      if (step.label() != null) {
        out.field("label", step.label());
      }
      later.field(patched ? "patch" : "state", step.content());
      out.endObject();
    }
    out.endArray();
    out.name("checkpoints");
    out.startArray(stored.checkpoints());
    for (Checkpoint checkpoint : stored.checkpoints()) {
      out.startObject(checkpoint);
      out.field("name", checkpoint.name());
      if (patched) {
        out.field("from", checkpoint.from());
      }
      later.field(patched ? "patch" : "state", checkpoint.content());
      out.endObject();
    }
    out.endArray();
    out.endObject();
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    DeclaredType state = type.parameter(0);
    Input.Reader states = in.reader(state);
    Input.Reader patches = in.reader(state.as(Patch.class));
    Input.Reader number = Fields.number(in);
    Input.Reader text = Fields.text(in);
    var step = Map.of("label", text, "patch", patches, "state", states);
    var checkpoint = Map.of("name", text, "from", number, "patch", patches, "state", states);
    Map<String, Input.Reader> readers =
        Map.of(
            "version",
            () -> checkVersion(number.read(), in),
            "maxUndo",
            number,
            "present",
            number,
            "tree",
            in.reader(state.as(Tree.class)),
            "state",
            states,
            "steps",
            () -> in.list("\"steps\"", i -> new Fields(in, "step " + i, step)),
            "checkpoints",
            () -> in.list("\"checkpoints\"", i -> new Fields(in, "checkpoint " + i, checkpoint)));
    Fields fields = new Fields(in, "the history", readers);
    StoredHistory stored = fields.finish(parts(fields));
    if (stored.patched() && !state.raw().isAssignableFrom(Tree.class)) {
      throw in.refusal("the history holds trees, not states of type " + state.raw().getTypeName());
    }
    try {
      return Packing.unpack(stored, History::of);
    } catch (IllegalArgumentException e) {
      throw in.refusal(e);
    }
  }

  private static Object checkVersion(@Nullable Object version, Input in) {
    if (!Integer.valueOf(VERSION).equals(version)) {
      throw in.refusal(
          "the history has format version " + version + ", but this release reads " + VERSION);
    }
    return VERSION;
  }

  private static StoredHistory parts(Fields fields) {
    fields.required("version");
    boolean patched = !fields.has("state");
    String content = patched ? "patch" : "state";
    return new StoredHistory(
        patched,
        fields.optional("maxUndo") instanceof Integer cap ? cap : Integer.MAX_VALUE,
        fields.required(patched ? "tree" : "state"),
        each(fields, "steps", f -> new Step((String) f.optional("label"), f.required(content))),
        fields.number("present"),
        each(
            fields,
            "checkpoints",
            f ->
                new Checkpoint(
                    (String) f.required("name"),
                    patched ? f.number("from") : 0,
                    f.required(content))));
  }

  private static <T> List<T> each(Fields owner, String name, Function<Fields, T> convert) {
    List<T> converted = new ArrayList<>();
    for (Object element : (List<?>) owner.required(name)) {
      Fields fields = (Fields) element;
      converted.add(fields.finish(convert.apply(fields)));
    }
    return converted;
  }
}

package dev.coppice.json;

import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import dev.coppice.internal.Text;
import dev.coppice.internal.history.Packing;
import dev.coppice.internal.history.StoredHistory;
import dev.coppice.internal.history.StoredHistory.Checkpoint;
import dev.coppice.internal.history.StoredHistory.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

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
    Input.Reader number = in.orNull(in::number);
    Input.Reader text = in.orNull(in::scalar);
    var step = Map.of("label", text, "patch", patches, "state", states);
    var checkpoint = Map.of("name", text, "from", number, "patch", patches, "state", states);
    Map<String, Input.Reader> readers =
        Map.of(
            "version", in.orNull(() -> version(in)),
            "maxUndo", number,
            "present", number,
            "tree", in.reader(state.as(Tree.class)),
            "state", states,
            "steps", objects(in, "step", step),
            "checkpoints", objects(in, "checkpoint", checkpoint));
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

  /** Reads an array of objects as a list of their {@link Fields}. */
  private static Input.Reader objects(Input in, String noun, Map<String, Input.Reader> readers) {
    String array = Text.quote(noun + "s");
    return in.orNull(() -> in.list(array, index -> new Fields(in, noun + " " + index, readers)));
  }

  private static int version(Input in) {
    int version = in.number();
    if (version != VERSION) {
      throw in.refusal(
          "the history has format version " + version + ", but this release reads " + VERSION);
    }
    return VERSION;
  }

  private static StoredHistory parts(Fields fields) {
    fields.required("version");
    boolean patched = !fields.has("state");
    String content = patched ? "patch" : "state";
    Function<Fields, Step> step = f -> new Step((String) f.optional("label"), f.required(content));
    Function<Fields, Checkpoint> checkpoint =
        f ->
            new Checkpoint(
                (String) f.required("name"), patched ? f.number("from") : 0, f.required(content));
    return new StoredHistory(
        patched,
        fields.optional("maxUndo") instanceof Integer cap ? cap : Integer.MAX_VALUE,
        fields.required(patched ? "tree" : "state"),
        each(fields, "steps", step),
        fields.number("present"),
        each(fields, "checkpoints", checkpoint));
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

package dev.coppice.json;

import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import dev.coppice.internal.StoredHistory;
import dev.coppice.internal.StoredHistory.Checkpoint;
import dev.coppice.internal.StoredHistory.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;

/** A history is a tree and patches, or else whole states. */
final class HistoryForm implements Form {
  private static final int VERSION = 1;

  static {
    // Initialises the class, which registers the access to its parts.
    var unused = History.of(VERSION);
  }

  @Override
  public void write(Object value, JavaType type, Output out) {
    StoredHistory stored = StoredHistory.access().pack(value);
    JavaType state = type.containedTypeOrUnknown(0);
    boolean patched = stored.patched();
    Output.Writer first = patched ? out.writer(Tree.class, keyAndValue(state)) : out.writer(state);
    Output.Writer later = patched ? out.writer(Patch.class, keyAndValue(state)) : first;

    JsonGenerator json = out.generator();
    json.writeStartObject(value);
    json.writeNumberProperty("version", VERSION);
    if (stored.maxUndo() != Integer.MAX_VALUE) {
      json.writeNumberProperty("maxUndo", stored.maxUndo());
    }
    json.writeNumberProperty("present", stored.present());
    first.field(patched ? "tree" : "state", stored.first());
    json.writeArrayPropertyStart("steps");
    for (Step step : stored.steps()) {
      json.writeStartObject();
      if (step.label() != null) {
        json.writeStringProperty("label", step.label());
      }
      later.field(patched ? "patch" : "state", step.content());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayPropertyStart("checkpoints");
    for (Checkpoint checkpoint : stored.checkpoints()) {
      json.writeStartObject();
      json.writeStringProperty("name", checkpoint.name());
      if (patched) {
        json.writeNumberProperty("from", checkpoint.from());
      }
      later.field(patched ? "patch" : "state", checkpoint.content());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  @Override
  public Object read(JavaType type, Input in) {
    JavaType state = type.containedTypeOrUnknown(0);
    Input.Reader states = in.reader(state);
    Input.Reader patches = in.reader(Patch.class, keyAndValue(state));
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
            in.reader(Tree.class, keyAndValue(state)),
            "state",
            states,
            "steps",
            () -> in.list("\"steps\"", i -> new Fields(in, "step " + i, step)),
            "checkpoints",
            () -> in.list("\"checkpoints\"", i -> new Fields(in, "checkpoint " + i, checkpoint)));
    Fields fields = new Fields(in, "the history", readers);
    StoredHistory stored = fields.finish(parts(fields));
    if (stored.patched() && !state.isTypeOrSuperTypeOf(Tree.class)) {
      throw in.refusal("the history holds trees, not states of type " + state.toCanonical());
    }
    try {
      return StoredHistory.access().unpack(stored);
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

  /** A state that is declared as {@code Object} gives unknown types. */
  private static JavaType[] keyAndValue(JavaType state) {
    return new JavaType[] {state.containedTypeOrUnknown(0), state.containedTypeOrUnknown(1)};
  }
}

package dev.coppice.json;

import dev.coppice.internal.Text;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** The names of a node's fields, and what to do about others. */
record FieldNames(String key, String value, String children, boolean ruby, boolean skipsUnknown)
    implements Serializable {
  static final FieldNames STANDARD = new FieldNames("key", "value", "children", false, false);
  static final FieldNames RUBY_TREE = new FieldNames("name", "content", "children", true, false);
  static final String RUBY_CLASS_FIELD = "json_class";
  static final String RUBY_CLASS = "Tree::TreeNode";

  FieldNames {
    List<String> names = List.of(key, value, children);
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException("the field names must differ: " + names);
    }
  }

  FieldNames lenient() {
    return new FieldNames(key, value, children, ruby, true);
  }

  /** What would read a node that has this unknown field, as the end of a message. */
  String advice(String field, String module) {
    for (String known : List.of(key, value, children)) {
      if (known.equalsIgnoreCase(field)) {
        return "; did you mean " + Text.quote(known) + "?";
      }
    }
    String rubyForm = "; " + module + ".rubyTree() reads RubyTree's form";
    String d3Form = ", and " + module + ".withFields(\"name\", \"value\", \"children\") reads d3's";
    String standardForm = "; new " + module + "() reads the fields key, value and children";
    return switch (field) {
      case "content", RUBY_CLASS_FIELD -> rubyForm;
      case "name" -> rubyForm + d3Form;
      case "key" -> standardForm;
      case "value" -> standardForm + d3Form;
      default ->
          "; %s.withFields sets the names, here %s, %s and %s"
              .formatted(module, key, value, children);
    };
  }
}

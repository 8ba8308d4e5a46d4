package dev.coppice.json;

import com.google.errorprone.annotations.CheckReturnValue;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;

/**
 * Teaches a Jackson 3 mapper to write and read {@code Tree}, {@code KeyPath}, {@code Patch}, {@code
 * Change}, {@code Conflict} and {@code History}, with any keys and values that the mapper knows. It
 * is immutable.
 *
 * <pre>{@code
 * import tools.jackson.core.type.TypeReference;
 * import tools.jackson.databind.json.JsonMapper;
 *
 * JsonMapper mapper = JsonMapper.builder().addModule(new TreeModule()).build();
 * String json = mapper.writeValueAsString(Tree.node("list", Tree.of("tea", 1)));
 * System.out.println(json); // {"key":"list","children":[{"key":"tea","value":1}]}
 *
 * Tree<String, Integer> tree = mapper.readValue(json, new TypeReference<>() {});
 * System.out.println(tree); // list(tea=1)
 * }</pre>
 *
 * <p>On the class path, {@code findAndAddModules()} finds this module in its standard form. A
 * module or serializer that you add yourself takes precedence over that one.
 *
 * <p>Writing and reading both stream, in linear time and without recursion, but the mapper's
 * nesting limit still applies. Bad input gives a {@code JacksonException} that names the cause and
 * the place. For duplicate keys or a stale patch, its cause is a {@code TreeException}.
 */
@CheckReturnValue
@SuppressWarnings("exports") // Jackson is optional, so only its users can be made to read it.
public final class TreeModule extends JacksonModule {
  private final FieldNames fieldNames;

  /** Nodes are {@code {"key": .., "value": .., "children": [..]}}; only the key is needed. */
  public TreeModule() {
    this(FieldNames.STANDARD);
  }

  private TreeModule(FieldNames fieldNames) {
    this.fieldNames = fieldNames;
  }

  /**
   * Nodes have these field names; d3's are {@code "name", "value", "children"}.
   *
   * @throws IllegalArgumentException if two are the same
   */
  public static TreeModule withFields(String key, String value, String children) {
    return new TreeModule(new FieldNames(key, value, children, false, false));
  }

  /** Nodes are as RubyTree writes them. Their {@code json_class} never loads a class. */
  public static TreeModule rubyTree() {
    return new TreeModule(FieldNames.RUBY_TREE);
  }

  /**
   * A module like this one that skips unknown fields, so that saving again drops them; {@code
   * NodeMaps} keeps them. Otherwise they are errors, on any mapper.
   */
  public TreeModule ignoringUnknownFields() {
    return new TreeModule(fieldNames.lenient());
  }

  /** The name by which a mapper tells modules apart; of two with one name it keeps the later. */
  @Override
  public String getModuleName() {
    return "dev.coppice";
  }

  /** Unknown; mappers do not use it. */
  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  /** Called by the mapper. */
  @Override
  public void setupModule(SetupContext context) {
    new Jackson3Bindings(new Registration(fieldNames, false)).install(context);
  }
}

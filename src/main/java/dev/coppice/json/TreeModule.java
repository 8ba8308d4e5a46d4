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
 *
 * <p>If a write fails halfway, what has been sent does not parse, so nobody can mistake it for a
 * smaller tree. JSON's brackets stay open, and YAML gets an invalid line.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>For polymorphic values, name the types when you write too, with {@code writerFor} or by
 *       declaring a field. Otherwise Jackson may leave out their type ids.
 *   <li>An ordinal is written as a plain number, so declare the key type as {@code Ordinal} when
 *       you read. Under {@code Object} it comes back as an {@code Integer}.
 *   <li>{@code JsonFormat} on a field that holds a tree does not reach the values; set a {@code
 *       configOverride} for their class. {@code JsonUnwrapped} and mix-ins give these types no
 *       other form.
 *   <li>Give Jackson a file or its bytes, since only then does it detect a byte-order mark, UTF-16
 *       and UTF-32 in JSON. It reads YAML as UTF-8, and only up to 3 MB unless you raise the
 *       factory's code point limit.
 *   <li>Jackson would read the YAML alias {@code *v} as the text {@code v}, so aliases are refused
 *       unless the mapper is built on a {@code YAMLAnchorReplayingFactory}, or they are the object
 *       ids of {@code JsonIdentityInfo}.
 *   <li>A {@code Walk} is written as the array of its nodes. A zipper, a glob or a drawing has no
 *       stored form.
 * </ul>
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

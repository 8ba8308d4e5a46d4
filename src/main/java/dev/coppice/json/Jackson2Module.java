package dev.coppice.json;

import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.databind.Module;
import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.Nullable;

/**
 * Teaches a mapper of Jackson 2, from 2.14 on, to write and read trees and the other types that
 * {@link TreeModule} lists. It writes the same bytes as that module does for Jackson 3, except
 * where the mappers' own defaults differ, and refuses the same input. It is immutable.
 *
 * <pre>{@code
 * import com.fasterxml.jackson.core.type.TypeReference;
 * import com.fasterxml.jackson.databind.ObjectMapper;
 *
 * ObjectMapper mapper = new ObjectMapper().registerModule(new Jackson2Module());
 * String json = mapper.writeValueAsString(Tree.node("list", Tree.of("tea", 1)));
 * System.out.println(json); // {"key":"list","children":[{"key":"tea","value":1}]}
 *
 * Tree<String, Integer> tree = mapper.readValue(json, new TypeReference<>() {});
 * System.out.println(tree); // list(tea=1)
 * }</pre>
 *
 * @since 1.1
 */
@CheckReturnValue
@SuppressWarnings("exports") // Jackson is optional, so only its users can be made to read it.
public final class Jackson2Module extends Module {
  private final FieldNames fieldNames;

  /** The standard form, with the fields {@code key}, {@code value} and {@code children}. */
  public Jackson2Module() {
    this(FieldNames.STANDARD);
  }

  private Jackson2Module(FieldNames fieldNames) {
    this.fieldNames = fieldNames;
  }

  /**
   * As {@link TreeModule#withFields}.
   *
   * @throws IllegalArgumentException if two names are the same
   */
  public static Jackson2Module withFields(String key, String value, String children) {
    return new Jackson2Module(new FieldNames(key, value, children, false, false));
  }

  /** As {@link TreeModule#rubyTree}. */
  public static Jackson2Module rubyTree() {
    return new Jackson2Module(FieldNames.RUBY_TREE);
  }

  /** As {@link TreeModule#ignoringUnknownFields}. */
  public Jackson2Module ignoringUnknownFields() {
    return new Jackson2Module(fieldNames.lenient());
  }

  /** The same as {@link TreeModule}'s. */
  @Override
  public String getModuleName() {
    return "dev.coppice";
  }

  /** None, so that of two such modules the later wins; a mapper would ignore a repeated id. */
  @Override
  public @Nullable Object getTypeId() {
    return null;
  }

  /** Unknown; mappers do not use it. */
  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  /** Called by the mapper. */
  @Override
  public void setupModule(SetupContext context) {
    new Jackson2Bindings(new Registration(fieldNames, false)).install(context);
  }
}

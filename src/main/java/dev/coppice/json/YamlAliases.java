package dev.coppice.json;

import dev.coppice.internal.Text;
import io.vavr.control.Try;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Jackson reads the YAML alias {@code *v} as the text "v", without a word. Its YAML parsers can
 * tell the two apart; they are asked by reflection, so that we need neither.
 */
final class YamlAliases {
  private static final ClassValue<Optional<Method>> IS_ALIAS =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> parser) {
          return Try.of(() -> parser.getMethod("isCurrentAlias")).toJavaOptional();
        }
      };

  private YamlAliases() {}

  /** Tells whether the parser is at an alias that would be misread; null if its format has none. */
  static @Nullable BooleanSupplier detector(Object parser, Registration registration) {
    Method isAlias = IS_ALIAS.get(parser.getClass()).orElse(null);
    return isAlias == null
        ? null
        : () -> !registration.usesObjectIds && Try.of(() -> (Boolean) isAlias.invoke(parser)).get();
  }

  static String complaint(String alias) {
    return "the YAML alias *"
        + Text.line(alias, 60)
        + " would be read as its name: write the value out, or build the mapper on a"
        + " YAMLAnchorReplayingFactory (Jackson 2.19 or later), which resolves aliases";
  }
}

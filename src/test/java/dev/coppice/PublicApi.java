package dev.coppice;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The library's classes, and a listing of what users can see of them. */
final class PublicApi {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Tree.class.getProtectionDomain().getCodeSource().getLocation());

  private PublicApi() {}

  static List<Class<?>> types() {
    return CLASSES.stream()
        .filter(type -> !type.getPackageName().startsWith("dev.coppice.internal"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(PublicApi::isVisible)
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  static String listing() {
    StringBuilder text = new StringBuilder();
    for (Class<?> type : types()) {
      text.append(type.getName()).append(": ").append(heading(type)).append('\n');
      members(type).forEach(member -> text.append("  ").append(signature(member)).append('\n'));
    }
    return text.toString();
  }

  static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(
            m ->
                (m.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                    && !m.isSynthetic())
        .sorted(Comparator.comparing(Member::getName).thenComparing(PublicApi::signature));
  }

  private static String heading(Class<?> type) {
    String kind =
        type.isEnum() ? "enum" : type.isRecord() ? "record" : type.isInterface() ? "" : "class";
    String supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    return shorten(
        "%s%s %s %s : %s"
            .formatted(
                type.isSealed() ? "sealed " : "",
                Modifier.toString(type.getModifiers()),
                kind,
                Arrays.toString(type.getTypeParameters()),
                supertypes));
  }

  static String signature(Member member) {
    String full =
        member instanceof Executable e ? e.toGenericString() : ((Field) member).toGenericString();
    return shorten(full.replace(member.getDeclaringClass().getName() + ".", ""));
  }

  private static String shorten(String text) {
    return text.replaceAll("\\b([a-z]+\\.)+(?=[A-Z])|public |\\[] (?=:)| : $", "")
        .replaceAll(" +", " ")
        .trim();
  }
}

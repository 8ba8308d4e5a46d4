package dev.coppice;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonKey;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.internal.Guarded;
import dev.coppice.internal.SerializerGuard;
import io.vavr.control.Option;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The address of a node: the keys that lead down to it from the root. The root's own key is not
 * part of it, so the root has the empty path.
 *
 * <pre>{@code
 * Tree<String, Integer> home = Tree.node("home", Tree.node("docs", Tree.of("cv", 40)));
 * KeyPath<String> cv = KeyPath.of("docs", "cv");
 *
 * System.out.println(home.get(cv).value());                // 40
 * System.out.println(cv.parent().get().child("tax"));      // docs/tax
 * System.out.println(cv.equals(KeyPath.parse("docs/cv"))); // true
 * }</pre>
 *
 * <p>A path is immutable, and belongs to no particular tree. Two paths are equal if their keys are.
 * In costs, <i>d</i> is the length of the path.
 *
 * @param <K> the type of keys
 * @serial exclude
 */
@CheckReturnValue
// The superclass only stops serializers. Javadoc does allow @serial on a class.
@SuppressWarnings({"exports", "InvalidBlockTag"})
public final class KeyPath<K> extends Guarded implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  // The factor is odd, so it has an inverse, which takes the last key out of a hash again.
  private static final int FACTOR = 0x9E3779B1;
  private static final int INVERSE = 0x0E8B2F51;

  private static final KeyPath<?> ROOT = new KeyPath<>(null, new Object[0], 0, 1);

  // A path is a prefix and the first keys of an array. So one made at once is a plain array, fast
  // to follow, and one made step by step shares its ancestors.
  private final transient @Nullable KeyPath<K> prefix;
  private final transient Object[] tail;
  private final transient int length;
  private final transient int hash;

  private KeyPath(@Nullable KeyPath<K> prefix, Object[] tail, int length, int hash) {
    this.prefix = prefix;
    this.tail = tail;
    this.length = length;
    this.hash = hash;
  }

  /** The empty path, which names the root. */
  @SuppressWarnings("unchecked") // It holds no K.
  public static <K> KeyPath<K> root() {
    return (KeyPath<K>) ROOT;
  }

  /** The path of these keys, topmost first. O(d). */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <K> KeyPath<K> of(K... keys) {
    return KeyPath.<K>root().extend(Arrays.copyOf(keys, keys.length, Object[].class));
  }

  /** The path of these keys, topmost first. O(d). */
  public static <K> KeyPath<K> ofAll(Iterable<? extends K> keys) {
    return KeyPath.<K>root().extend(Assembly.copy(keys));
  }

  /**
   * Reads text such as {@code a/b}, as {@link #parse(String, String)} does with a slash. For text
   * that may hold a backslash or a doubled slash, such as a file name, use {@link #split}.
   *
   * @throws TreeException {@code BAD_INPUT} on an empty segment or an unknown escape
   */
  public static KeyPath<String> parse(String text) {
    return parse(text, "/");
  }

  /**
   * Reads what {@link #format} writes, ignoring one leading and one trailing separator. Linear in
   * the text.
   *
   * @throws TreeException {@code BAD_INPUT} on any other empty segment, an unknown escape, or a
   *     separator that {@link #format} refuses
   */
  public static KeyPath<String> parse(String text, String separator) {
    return ofAll(PathText.parse(requireNonNull(text, "text"), separator));
  }

  /**
   * The path of text that comes from elsewhere, such as a file name, a URL's path or {@code A > B >
   * C}. The separator is literal, nothing is an escape, and empty segments are skipped. To read
   * what {@link #format} wrote, use {@link #parse(String, String)}. Linear in the text.
   *
   * <pre>{@code
   * System.out.println(KeyPath.split("/api//users", "/").keys());     // [api, users]
   * System.out.println(KeyPath.split("Home > Garden", " > ").keys()); // [Home, Garden]
   * }</pre>
   *
   * @throws TreeException {@code BAD_INPUT} if the separator is empty
   * @since 1.3
   */
  public static KeyPath<String> split(String text, String separator) {
    return ofAll(PathText.split(requireNonNull(text, "text"), separator));
  }

  /** The keys, topmost first, as an unmodifiable list. O(d). */
  @SuppressWarnings("unchecked") // Only K is stored.
  public List<K> keys() {
    return (List<K>) Collections.unmodifiableList(Arrays.asList(array()));
  }

  /** The number of keys, which is the depth of the node. O(1). */
  public int length() {
    return length;
  }

  /** Whether there are no keys. O(1). */
  public boolean isRoot() {
    return length == 0;
  }

  /** The node's own key; none for the root. O(1). */
  public Option<K> last() {
    return isRoot() ? Option.none() : Option.some(lastKey());
  }

  /** This path without its last key; none for the root. O(1). */
  public Option<KeyPath<K>> parent() {
    return isRoot() ? Option.none() : Option.some(up());
  }

  /** This path with one more key. O(1). */
  public KeyPath<K> child(K key) {
    return extend(new Object[] {key});
  }

  /** This path followed by the keys of {@code below}. Linear in {@code below}. */
  public KeyPath<K> resolve(KeyPath<K> below) {
    return isRoot() ? requireNonNull(below, "below") : extend(below.array());
  }

  /**
   * The way from this node down to {@code descendant}, which undoes {@link #resolve}: the empty
   * path if they are equal, and none if {@code descendant} is elsewhere. O(d).
   */
  public Option<KeyPath<K>> relativize(KeyPath<K> descendant) {
    if (descendant.length < length) {
      return Option.none();
    }
    Object[] rest = new Object[descendant.length - length];
    KeyPath<K> above = descendant;
    for (int i = rest.length - 1; i >= 0; i--) {
      rest[i] = above.lastKey();
      above = above.up();
    }
    return equals(above) ? Option.some(KeyPath.<K>root().extend(rest)) : Option.none();
  }

  /** Whether {@code other} lies strictly below this path. O(d). */
  public boolean isAncestorOf(KeyPath<K> other) {
    return other.length > length && equals(other.upTo(length));
  }

  /** Whether {@code other} is a different path with the same parent. O(d). */
  public boolean isSiblingOf(KeyPath<K> other) {
    return other.length == length
        && !isRoot()
        && !lastKey().equals(other.lastKey())
        && up().equals(other.up());
  }

  /** The longest path that both start with, which may be one of the two. O(d). */
  public KeyPath<K> commonAncestor(KeyPath<K> other) {
    KeyPath<K> theirs = other.upTo(length);
    KeyPath<K> ours = upTo(theirs.length);
    KeyPath<K> common = ours;
    while (!ours.sharesStorage(theirs)) {
      boolean differ = !ours.lastKey().equals(theirs.lastKey());
      ours = ours.up();
      theirs = theirs.up();
      if (differ) {
        common = ours;
      }
    }
    return common;
  }

  /**
   * The keys' texts joined by {@code separator}; the root is the empty string. A backslash escapes
   * itself and each character of the separator, and an empty key is {@code \0}, so {@link
   * #parse(String, String)} gives any path of strings back. So {@code " > "} escapes every space;
   * for display, use {@code String.join} on the keys. Linear in the text.
   *
   * @throws TreeException {@code BAD_INPUT} if the separator is empty, or holds a backslash, a
   *     {@code 0} or half a surrogate pair
   */
  public String format(String separator) {
    return PathText.format(keys(), separator);
  }

  /** The same as {@code format("/")}. */
  @JsonKey
  @Override
  public String toString() {
    return format("/");
  }

  /** Whether {@code other} is a path of equal keys. O(d). */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof KeyPath<?> path) || path.length != length || path.hash != hash) {
      return false;
    }
    if (prefix == null && path.prefix == null) {
      return tail == path.tail || Arrays.equals(tail, 0, length, path.tail, 0, length);
    }
    KeyPath<?> theirs = path;
    for (KeyPath<K> ours = this; !ours.sharesStorage(theirs); ours = ours.up()) {
      if (!ours.lastKey().equals(theirs.lastKey())) {
        return false;
      }
      theirs = theirs.up();
    }
    return true;
  }

  /**
   * A hash of the keys. As in {@link Tree#hashCode}, an enum constant is hashed by its name and an
   * array by its content, so an array must not change while it is a key. O(1).
   */
  @Override
  public int hashCode() {
    return hash;
  }

  /** The keys, in an array that may be this path's own and so must not be written. */
  Object[] array() {
    return prefix == null && tail.length == length ? tail : flatten();
  }

  private Object[] flatten() {
    Object[] keys = new Object[length];
    for (KeyPath<K> part = this; part != null; part = part.prefix) {
      System.arraycopy(part.tail, 0, keys, part.length - part.tailLength(), part.tailLength());
    }
    return keys;
  }

  @SuppressWarnings("unchecked") // Only K is stored.
  K lastKey() {
    return (K) tail[tailLength() - 1];
  }

  /** The parent of a path that is not the root. */
  KeyPath<K> up() {
    if (tailLength() > 1) {
      return new KeyPath<>(prefix, tail, length - 1, (hash - StableHash.of(lastKey())) * INVERSE);
    }
    return prefix == null ? root() : prefix;
  }

  /** This path cut to at most {@code maxLength} keys. */
  KeyPath<K> upTo(int maxLength) {
    KeyPath<K> path = this;
    while (path.length > maxLength) {
      path = path.up();
    }
    return path;
  }

  private KeyPath<K> extend(Object[] keys) {
    int extended = hash;
    for (Object key : keys) {
      extended = extended * FACTOR + StableHash.of(requireNonNull(key, "a key is null"));
    }
    return keys.length == 0
        ? this
        : new KeyPath<>(isRoot() ? null : this, keys, Math.addExact(length, keys.length), extended);
  }

  private int tailLength() {
    return prefix == null ? length : length - prefix.length;
  }

  /** For paths of one length: true spares comparing the remaining keys. */
  @SuppressWarnings("ReferenceEquality")
  private boolean sharesStorage(KeyPath<?> other) {
    return tail == other.tail && prefix == other.prefix;
  }

  /** Jackson's reader of map keys, which our modules replace: a user's own must come first. */
  @JsonCreator
  @SuppressWarnings("DoNotCallSuggester") // Jackson calls it for the exception.
  static KeyPath<?> refuseMapKey(String text) {
    throw SerializerGuard.refusal();
  }

  @Serial
  private Object writeReplace() {
    return new SerialKeyPath(this);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a KeyPath is read only through its serial form");
  }
}

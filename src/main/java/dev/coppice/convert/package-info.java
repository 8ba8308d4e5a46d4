/** Trees to and from rows with parent ids, maps of paths, and parsed JSON or YAML. */
@NullMarked
package dev.coppice.convert;

import org.jspecify.annotations.NullMarked;

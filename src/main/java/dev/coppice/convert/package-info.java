/** Trees to and from rows with parent ids, maps of paths, and nested maps. */
@NullMarked
package dev.coppice.convert;

import org.jspecify.annotations.NullMarked;

/** Trees to and from rows with parent ids, maps of paths, and parsed JSON or YAML. */
@NullMarked
@GuardsVisibleToJsonb
package dev.coppice.convert;

import dev.coppice.internal.GuardsVisibleToJsonb;
import org.jspecify.annotations.NullMarked;

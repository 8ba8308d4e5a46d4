/** Undo and redo as a value, and a tree that threads share. */
@NullMarked
@GuardsVisibleToJsonb
package dev.coppice.history;

import dev.coppice.internal.GuardsVisibleToJsonb;
import org.jspecify.annotations.NullMarked;

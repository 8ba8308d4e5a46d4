/**
 * Undo and redo as a value, and references through which threads share a tree or any other state.
 */
@NullMarked
@GuardsVisibleToJsonb
package dev.coppice.history;

import dev.coppice.internal.GuardsVisibleToJsonb;
import org.jspecify.annotations.NullMarked;

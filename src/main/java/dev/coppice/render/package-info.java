/** Drawings of a tree: as text, for Graphviz, and for Mermaid. */
@NullMarked
@GuardsVisibleToJsonb
package dev.coppice.render;

import dev.coppice.internal.GuardsVisibleToJsonb;
import org.jspecify.annotations.NullMarked;

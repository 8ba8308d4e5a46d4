/** Drawings of a tree: as text, for Graphviz, and for Mermaid. */
@NullMarked
package dev.coppice.render;

import org.jspecify.annotations.NullMarked;

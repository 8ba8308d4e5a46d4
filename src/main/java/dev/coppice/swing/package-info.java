/** Trees in a {@code JTree}. Only this package needs the module {@code java.desktop}. */
@NullMarked
@GuardsVisibleToJsonb
package dev.coppice.swing;

import dev.coppice.internal.GuardsVisibleToJsonb;
import org.jspecify.annotations.NullMarked;

/** Diff, three-way merge and running totals, each at the cost of what changed. */
@NullMarked
@GuardsVisibleToJsonb
package dev.coppice.change;

import dev.coppice.internal.GuardsVisibleToJsonb;
import org.jspecify.annotations.NullMarked;

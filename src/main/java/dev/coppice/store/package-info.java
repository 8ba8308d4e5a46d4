/** Histories that are kept in a database, over JDBC. */
@NullMarked
@GuardsVisibleToJsonb
package dev.coppice.store;

import dev.coppice.internal.GuardsVisibleToJsonb;
import org.jspecify.annotations.NullMarked;

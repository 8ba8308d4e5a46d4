/** Histories that are kept in a database, over JDBC. */
@NullMarked
package dev.coppice.store;

import org.jspecify.annotations.NullMarked;

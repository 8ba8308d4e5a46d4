/**
 * Trees from the rows of a table, and the rows in which two trees differ. Not exported, and no part
 * of the API.
 */
@NullMarked
package dev.coppice.internal.rows;

import org.jspecify.annotations.NullMarked;

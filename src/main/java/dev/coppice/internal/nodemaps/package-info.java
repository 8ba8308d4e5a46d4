/**
 * Hierarchies of maps that list their children in a field. Not exported, and no part of the API.
 */
@NullMarked
package dev.coppice.internal.nodemaps;

import org.jspecify.annotations.NullMarked;

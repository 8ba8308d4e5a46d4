/** The container of a node's children. Not exported, and no part of the API. */
@NullMarked
package dev.coppice.internal.children;

import org.jspecify.annotations.NullMarked;

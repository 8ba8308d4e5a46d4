/** Two differences made into one tree. Not exported, and no part of the API. */
@NullMarked
package dev.coppice.internal.merge;

import org.jspecify.annotations.NullMarked;

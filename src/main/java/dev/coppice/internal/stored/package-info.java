/** What the readers of stored data share. Not API. */
@NullMarked
package dev.coppice.internal.stored;

import org.jspecify.annotations.NullMarked;

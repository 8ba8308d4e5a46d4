/** The children container and small shared helpers. Not exported, and no part of the API. */
@NullMarked
package dev.coppice.internal;

import org.jspecify.annotations.NullMarked;

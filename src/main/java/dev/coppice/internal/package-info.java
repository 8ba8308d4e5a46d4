/** Small helpers that all packages share. Not exported, and no part of the API. */
@NullMarked
package dev.coppice.internal;

import org.jspecify.annotations.NullMarked;

/** Coppice beside trees made of persistent maps, and how its own costs grow. */
@NullMarked
package dev.coppice.benchmarks;

import org.jspecify.annotations.NullMarked;

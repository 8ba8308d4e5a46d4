/**
 * The parts of {@link dev.coppice.examples.MergeDriver}. Start with {@link FileMerge}, which merges
 * one file, or with {@link Installer}, which tells git about the driver.
 */
package dev.coppice.examples.mergedriver;

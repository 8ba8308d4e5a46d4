/** Trees in a {@code JTree}. Only this package needs the module {@code java.desktop}. */
@NullMarked
package dev.coppice.swing;

import org.jspecify.annotations.NullMarked;

/** XML as a tree without keys. Start with {@link XmlTour}, which is the program. */
package dev.coppice.examples.xml;

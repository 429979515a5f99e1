/** The commands of {@code verse.jar}, one to a class. Read {@code VerseTool} first. */
@NullMarked
package verse.command;

import org.jspecify.annotations.NullMarked;

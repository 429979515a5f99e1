/** What all tools' command lines share. Read {@link verse.cli.Tool} first. Nothing here is for programs outside the suite. */
@NullMarked
package verse.cli;

import org.jspecify.annotations.NullMarked;

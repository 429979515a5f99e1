/** What a script asks of its user, apart from how it is shown. A window answers, or else the command line does. */
@NullMarked
package verse.script.gui;

import org.jspecify.annotations.NullMarked;

/** The calls that a user has made: kept for the next time, and written as command lines. */
@NullMarked
package verse.call.model;

import org.jspecify.annotations.NullMarked;

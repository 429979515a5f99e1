/**
 * The window's loop, and what keys and the mouse do. Read {@code Viewer}, then {@code Keys}. All of it belongs to the
 * main thread, except the work of {@code FileActions} and {@code Pinger}.
 */
@NullMarked
package verse.viewer.ui;

import org.jspecify.annotations.NullMarked;

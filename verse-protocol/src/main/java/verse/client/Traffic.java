package verse.client;

import java.time.Duration;

/**
 * How the link is doing.
 *
 * @param queuedCommands commands that the host has not acknowledged, not counting bulk data that waits its turn
 */
public record Traffic(long bytesReceived, int queuedCommands, Duration roundTrip) {}

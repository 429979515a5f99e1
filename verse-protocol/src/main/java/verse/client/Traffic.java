package verse.client;

import java.time.Duration;

/**
 * How the link is doing.
 *
 * @param bytesReceived bytes from the host since the present login
 * @param queuedCommands commands that the host has not acknowledged, not counting bulk data that waits its turn
 * @param roundTrip the link's estimate of the time to the host and back
 */
public record Traffic(long bytesReceived, int queuedCommands, Duration roundTrip) {}

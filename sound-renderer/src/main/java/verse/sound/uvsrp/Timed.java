package verse.sound.uvsrp;

import verse.Internal;

/** A message and when it is due, in seconds on some clock. */
@Internal
public record Timed(double seconds, Message message) {}

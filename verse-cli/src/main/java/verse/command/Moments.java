package verse.command;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as a user writes and reads them, in the local zone. */
final class Moments {
    static final String FORMS = "a time such as 14:30 or '2026-03-01 14:30:05', or an age such as 90s, 10m, 2h or 3d";

    private static final Pattern AGE = Pattern.compile("(\\d{1,6}) ?(s|m|min|h|d)(?: ago)?");
    private static final Map<String, Duration> UNITS = Map.of(
            "s",
            Duration.ofSeconds(1),
            "m",
            Duration.ofMinutes(1),
            "min",
            Duration.ofMinutes(1),
            "h",
            Duration.ofHours(1),
            "d",
            Duration.ofDays(1));

    private Moments() {}

    static String format(Instant time) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                .format(time.atZone(ZoneId.systemDefault()));
    }

    /** A time of day alone is its latest occurrence. */
    static Optional<Instant> parse(String given, ZonedDateTime now) {
        String text = given.strip().replaceFirst("(?<=^|[ T])(?=\\d:)", "0");
        Matcher age = AGE.matcher(text);
        if (age.matches()) {
            return Optional.of(now.toInstant()
                    .minus(requireNonNull(UNITS.get(age.group(2))).multipliedBy(Long.parseLong(age.group(1)))));
        }
        try {
            if (!text.contains("-")) {
                ZonedDateTime today = now.with(LocalTime.parse(text));
                return Optional.of((today.isAfter(now) ? today.minusDays(1) : today).toInstant());
            }
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.replace(' ', 'T'), ZonedDateTime::from, LocalDateTime::from);
            return Optional.of(
                    (time instanceof LocalDateTime local ? local.atZone(now.getZone()) : (ZonedDateTime) time)
                            .toInstant());
        } catch (DateTimeParseException other) {
            return Optional.empty();
        }
    }
}

package verse.sound.space;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import verse.cli.Terminal;

/** Reads the loudspeakers of a configuration file of the IEM Plug-in Suite. */
final class IemLayout {
    private IemLayout() {}

    static Layout read(String text) {
        JsonNode root;
        try {
            root = new ObjectMapper().readTree(text);
        } catch (JsonProcessingException broken) {
            throw new IllegalArgumentException("it is not JSON: " + broken.getOriginalMessage(), broken);
        }
        JsonNode list = root.has("GenericLayout")
                ? root.at("/GenericLayout/Elements")
                : root.at("/LoudspeakerLayout/Loudspeakers");
        if (!list.isArray()) {
            throw new IllegalArgumentException("it has no LoudspeakerLayout with Loudspeakers");
        }
        Layout layout = new Layout();
        int imaginary = 0;
        for (int index = 0; index < list.size(); index++) {
            JsonNode entry = list.get(index);
            try {
                if (entry.path("IsImaginary").asBoolean()) {
                    imaginary++;
                } else {
                    layout.add(speaker(entry, layout.channels));
                }
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException("loudspeaker " + (index + 1) + ": " + wrong.getMessage(), wrong);
            }
        }
        if (imaginary > 0) {
            layout.notes.add("left out: " + Terminal.count(imaginary, "imaginary loudspeaker")
                    + "; holes are filled without them");
        }
        if (root.has("Decoder")) {
            layout.notes.add("left out: the file's decoder; only its loudspeakers are used");
        }
        return layout;
    }

    private static Speaker speaker(JsonNode entry, int nextChannel) {
        return new Speaker(
                entry.has("Channel") ? (int) number(entry, "Channel") - 1 : nextChannel,
                number(entry, "Azimuth"),
                number(entry, "Elevation"),
                entry.has("Radius") ? Layout.distance(number(entry, "Radius")) : 0,
                entry.has("Gain") ? number(entry, "Gain") : 1);
    }

    private static double number(JsonNode entry, String name) {
        if (!entry.path(name).isNumber()) {
            throw new IllegalArgumentException("its " + name + " is not a number");
        }
        return entry.path(name).doubleValue();
    }
}

package verse.command;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Session;
import verse.formats.model.Trs;
import verse.formats.room.Absorptions;
import verse.formats.room.MaterialTable;
import verse.formats.room.TagValues;
import verse.formats.world.WorldEdit;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.TagGroup;
import verse.scene.TagName;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.TagValue;

@CommandLine.Command(
        name = "tag",
        description = "Set or remove a node's tags.",
        footer =
                "%nA value is true or false, a number, or else text; double quotes around it make it text.%nExample: verse tag Floor acoustics.preset=carpet")
final class TagNode extends WorldCommand {
    private static final Pattern SETTING = Pattern.compile("(?s)([^.=]+)\\.([^=]+)=(.*)");
    private static final Pattern NAME = Pattern.compile("([^.=]+)(?:\\.([^=]+))?");

    @Parameters(index = "0", paramLabel = "NODE", description = NodeFinder.HELP)
    String node = "";

    @Parameters(index = "1..*", paramLabel = "GROUP.TAG=VALUE", description = "The tags to set.")
    List<String> settings = List.of();

    @Option(
            names = "-remove",
            paramLabel = "GROUP[.TAG]",
            order = 10,
            description = "Remove a tag, or a whole group; can be repeated.")
    List<String> removals = List.of();

    private final Map<TagName, TagValue> values = new LinkedHashMap<>();

    @Override
    void check() {
        if (settings.isEmpty() && removals.isEmpty()) {
            throw new Tool.UsageException("give GROUP.TAG=VALUE or -remove; `verse show` lists a node's tags");
        }
        for (String setting : settings) {
            Matcher parts = parts(SETTING, setting, "GROUP.TAG=VALUE");
            TagName name = new TagName(parts.group(1), parts.group(2));
            try {
                values.put(name, TagValues.checked(name, TagValues.parse(parts.group(3))));
            } catch (IllegalArgumentException unfit) {
                throw new Tool.UsageException(name + ": " + unfit.getMessage());
            }
        }
        removals.forEach(removal -> parts(NAME, removal, "GROUP or GROUP.TAG"));
    }

    @Override
    void work(Session session) throws IOException {
        change(session, (nodes, edit) -> {
            Node found = nodes.find(node);
            removals.forEach(removal -> remove(found, removal, edit));
            values.forEach((name, value) -> edit.setTag(
                    found,
                    name,
                    TagValues.likeBefore(name.of(found), value, text -> Trs.vec(triple("that tag", text, null)))));
            if (values.containsKey(Conventions.PRESET)
                    && Conventions.ABSORPTION.of(found).isPresent()
                    && !removals.contains(Conventions.ABSORPTION.toString())) {
                Tool.warn("its tag " + Conventions.ABSORPTION + " counts before the preset; -remove="
                        + Conventions.ABSORPTION + " takes it away");
            }
            if (found instanceof ObjectNode object
                    && (values.containsKey(Conventions.PRESET) || values.containsKey(Conventions.ABSORPTION))) {
                warnOfMaterials(nodes.scene(), object);
            }
            return "tagged " + NodeFinder.label(found);
        });
    }

    private static void warnOfMaterials(Scene scene, ObjectNode object) {
        Absorptions absorptions = new Absorptions(MaterialTable.EMPTY, problem -> {});
        List<String> own = Placement.linked(scene, object, Conventions.MATERIAL, MaterialNode.class).stream()
                .filter(material -> absorptions.stated(material).isPresent())
                .map(Node::name)
                .toList();
        if (!own.isEmpty()) {
            Tool.warn("its materials " + Terminal.some(own)
                    + " have an absorption of their own, which counts before the object's");
        }
    }

    private static void remove(Node node, String removal, WorldEdit edit) {
        Matcher parts = parts(NAME, removal, "GROUP or GROUP.TAG");
        Optional<TagGroup> group = node.tagGroup(parts.group(1));
        if (parts.group(2) == null && group.isPresent()) {
            edit.add(new PartDestroy(node.id(), PartKind.TAG_GROUP, group.get().id()));
        } else if (parts.group(2) == null || !edit.removeTag(node, new TagName(parts.group(1), parts.group(2)))) {
            throw new Refusal(NodeFinder.label(node) + " has no " + removal + "; `verse show` lists its tags");
        }
    }

    private static Matcher parts(Pattern form, String text, String expected) {
        Matcher parts = form.matcher(text);
        if (!parts.matches()) {
            throw new Tool.UsageException("'" + text + "' is not " + expected);
        }
        return parts;
    }
}

package verse.system;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists what a release promises, a line for each thing. Its main method prints the list for a built tree. */
public final class PublicApi {
    static final List<String> TOOLS =
            List.of("verse", "vclock", "simple-renderer", "sound-renderer", "scripting", "vcall");

    private PublicApi() {}

    public static void main(String[] args) throws Exception {
        Path root = Path.of(args[0]).toAbsolutePath();
        (args[1].equals("flags") ? flags(root, Path.of(args[2])) : signatures(root)).forEach(System.out::println);
    }

    static SortedSet<String> signatures(Path root) throws IOException {
        SortedSet<String> lines = new TreeSet<>();
        for (String tool : TOOLS) {
            try (JarFile jar = new JarFile(Program.jar(root, tool))) {
                new ClassFileImporter()
                        .withImportOption(location -> location.contains("!/verse/")).importJar(jar).stream()
                                .filter(PublicApi::isPromised)
                                .forEach(
                                        type -> describe(type).forEach(line -> lines.add(type.getName() + " " + line)));
            }
        }
        return lines;
    }

    /** Each command's options, from its help. One that takes a value has its equals sign. */
    static SortedSet<String> flags(Path root, Path folder) throws Exception {
        SortedSet<String> lines = new TreeSet<>();
        for (String tool : TOOLS) {
            String help = help(root, folder, tool, "-h");
            options(help).forEach(option -> lines.add(tool + " " + option));
            String commands = help.contains("Commands:") ? help.substring(help.indexOf("Commands:")) : "";
            for (String command : matches("(?m)^  ([a-z]+) ", commands).toList()) {
                options(help(root, folder, tool, command, "-h"))
                        .forEach(option -> lines.add(tool + " " + command + " " + option));
            }
        }
        return lines;
    }

    private static String help(Path root, Path folder, String tool, String... arguments) throws Exception {
        List<String> command = Stream.concat(
                        Stream.of(Program.java(), "-jar", Program.jar(root, tool)), Stream.of(arguments))
                .toList();
        return new Program(folder, Map.of(), command).result();
    }

    private static Stream<String> options(String help) {
        return matches("(?m)^ {2,6}(-\\S+(?: -\\S+)*)", help).flatMap(names -> matches("(?:^| )(--?[-\\w]+=?)", names));
    }

    private static Stream<String> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1));
    }

    private static boolean isPromised(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.isAnnotatedWith("verse.Internal")
                && type.getEnclosingClass().map(PublicApi::isPromised).orElse(true);
    }

    private static Stream<String> describe(JavaClass type) {
        Stream<String> supertypes = Stream.concat(
                        type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
                .map(JavaClass::getName)
                .filter(name -> !name.startsWith("java.lang.constant.") && !name.equals("java.lang.Object"))
                .map(name -> "is a " + name);
        Stream<String> members = type.getMembers().stream()
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        && !member.getModifiers().contains(JavaModifier.SYNTHETIC)
                        && !member.isAnnotatedWith("verse.Internal"))
                .map(PublicApi::describe);
        return Stream.concat(Stream.of(type.isInterface() ? "interface" : "class"), Stream.concat(supertypes, members));
    }

    private static String describe(JavaMember member) {
        String prefix = member.getModifiers().contains(JavaModifier.STATIC) ? "static " : "";
        if (member instanceof JavaField field) {
            return prefix + field.getName() + ": " + field.getType().getName();
        }
        JavaCodeUnit code = (JavaCodeUnit) member;
        List<String> thrown = code.getThrowsClause().getTypes().stream()
                .map(JavaClass::getName)
                .toList();
        return prefix + code.getName()
                + code.getParameterTypes().stream().map(type -> type.getName()).toList() + ": "
                + code.getReturnType().getName() + (thrown.isEmpty() ? "" : " throws " + thrown);
    }
}

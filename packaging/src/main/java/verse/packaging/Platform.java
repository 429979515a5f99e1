package verse.packaging;

import java.util.Locale;
import java.util.regex.Pattern;

/** An operating system and a processor, as they stand in the application's name. */
record Platform(String system, String processor) {
    private static final Pattern LIBRARY = Pattern.compile("\\.(so|dll|dylib|jnilib)$");
    private static final Pattern FOR_ARM = Pattern.compile("arm64|aarch_?64");
    private static final Pattern FOR_X64 = Pattern.compile("[/-]x64/|x86[-_]64|amd64");

    static Platform current() {
        String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        String arch = System.getProperty("os.arch", "");
        return new Platform(
                name.startsWith("windows") ? "windows" : name.startsWith("mac") ? "macos" : name,
                switch (arch) {
                    case "amd64", "x86_64" -> "x64";
                    case "aarch64" -> "arm64";
                    default -> arch;
                });
    }

    /** Whether a jar's entry is a native library that cannot be loaded here. In doubt it is not. */
    boolean isForeign(String entry) {
        if (!LIBRARY.matcher(entry).find()) {
            return false;
        }
        boolean otherSystem = switch (system) {
            case "windows" -> !entry.endsWith(".dll");
            case "macos" -> !entry.endsWith("lib");
            default -> !entry.endsWith(".so");
        };
        return otherSystem
                || (processor.equals("x64") && FOR_ARM.matcher(entry).find())
                || (processor.equals("arm64") && FOR_X64.matcher(entry).find());
    }

    @Override
    public String toString() {
        return system + "-" + processor;
    }
}

package verse.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Properties;

/** On Windows, Java passes arguments and redirected output through the ANSI code page, which lacks most letters. */
final class WindowsText {
    private WindowsText() {}

    static void writeUtf8WhereRedirected() {
        if (isRedirected("stdout", System.getProperties())) {
            System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        }
        if (isRedirected("stderr", System.getProperties())) {
            System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        }
    }

    /** Java names a console's code page, as in cp850. For anything else, 17 names none, and 19 the system's, as in Cp1252. */
    static boolean isRedirected(String stream, Properties java) {
        String named = java.getProperty(stream + ".encoding", java.getProperty("sun." + stream + ".encoding"));
        return named == null || named.equals(java.getProperty("native.encoding"));
    }

    /** The letters are lost before any of our code runs (JDK-8368853), and leave question marks. */
    static Optional<String> lostLetters(String[] arguments, String codePage) {
        for (String argument : arguments) {
            if (argument.contains("?") && !codePage.equals("UTF-8")) {
                return Optional.of("'" + argument + "' may have lost letters: Java on Windows turns those outside "
                        + codePage + " into '?'; turn on UTF-8 in Windows' system locale, or use other letters");
            }
        }
        return Optional.empty();
    }
}

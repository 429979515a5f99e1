package verse.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackagingTest {
    @TempDir
    Path folder;

    @Test
    void eachToolSeesJustItsOwnFilesAndNoneIsStoredTwice() throws Exception {
        Random random = new Random(1);
        Map<String, Path> jars = new HashMap<>();
        Map<String, Map<String, String>> contents = new HashMap<>();
        for (String tool : List.of("a", "b", "c", "d")) {
            Map<String, String> files = new HashMap<>();
            random.ints(30, 0, 40).forEach(n -> files.put("p/" + n, n + " in version " + random.nextInt(2)));
            contents.put(tool, files);
            jars.put(tool, jar(tool, files));
        }
        Path split = Files.createDirectory(folder.resolve("split"));
        SharedJars.split(jars, name -> false, split);

        for (String tool : jars.keySet()) {
            URL[] path = {split.resolve(tool + ".jar").toUri().toURL()};
            try (URLClassLoader loader = new URLClassLoader(path, null)) {
                for (int n = 0; n < 40; n++) {
                    InputStream in = loader.getResourceAsStream("p/" + n);
                    assertThat(in == null ? null : new String(in.readAllBytes(), UTF_8))
                            .isEqualTo(contents.get(tool).get("p/" + n));
                }
            }
        }
        List<String> stored = new ArrayList<>();
        try (Stream<Path> parts = Files.list(split)) {
            for (Path part : parts.toList()) {
                try (JarFile jar = new JarFile(part.toFile())) {
                    jar.stream()
                            .filter(entry -> entry.getName().startsWith("p/"))
                            .forEach(entry -> stored.add(entry.getName() + " " + entry.getCrc()));
                }
            }
        }
        assertThat(stored).isNotEmpty().doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "linux, x64, linux/x64/org/lwjgl/liblwjgl.so, false",
        "linux, x64, libglass.so, false",
        "linux, x64, META-INF/native/libnetty_transport_native_epoll_aarch_64.so, true",
        "linux, x64, glass.dll, true",
        "linux, x64, com/sun/jna/Arm64.class, false",
        "linux, arm64, com/sun/jna/linux-x86-64/libjnidispatch.so, true",
        "windows, x64, ffsampledsp-x86_64-win.dll, false",
        "windows, x64, libglass.dylib, true",
        "macos, arm64, jni/Darwin/libjffi-1.2.jnilib, false",
        "macos, arm64, macos/arm64/org/lwjgl/liblwjgl.dylib, false",
        "macos, arm64, macos/x64/org/lwjgl/liblwjgl.dylib, true"
    })
    void onlyOtherPlatformsLibrariesAreLeftOut(String system, String processor, String entry, boolean foreign) {
        assertThat(new Platform(system, processor).isForeign(entry)).isEqualTo(foreign);
    }

    @Test
    void completionHasEveryCommandAndOptionOfAHelp() {
        String help = """
                Usage: verse [OPTIONS] [COMMAND]
                  -h, -help, --help         Show this help.
                      -ip=HOST[:PORT]       The host, unlike
                                              -port.
                Commands:
                  rm         Remove a node, with all that
                               nothing else uses.
                  history    List what the host has kept.
                """;
        assertThat(Completion.words(help)).containsExactly("rm", "history", "-h", "-help", "--help", "-ip=");
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @CsvSource({"lib/runtime, lib/app", "Verse Suite.app/Contents/runtime/Contents/Home, Verse Suite.app/Contents/app"})
    void anUnpackedLauncherUsesTheApplicationsOwnJava(String runtime, String jars) throws Exception {
        Path suite = folder.resolve("my suite");
        Folders.copy(Path.of("launcher"), suite.resolve("bin/vcall"));
        suite.resolve("bin/vcall").toFile().setExecutable(true);
        Path java = Files.createDirectories(suite.resolve(runtime + "/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf '%s|' \"$LC_ALL\" \"$@\"\n")
                .toFile()
                .setExecutable(true);
        Files.createSymbolicLink(suite.resolve("link"), Path.of("bin/vcall"));
        Path archive = Folders.tar(suite);
        Folders.remove(suite);

        output("tar", "-xzf", archive.toString());
        assertThat(output("env", "-i", suite + "/link", "two words"))
                .isEqualTo(
                        "C.UTF-8|-Dverse.serve=verse serve|-jar|%s/%s/vcall.jar|two words|", suite.toRealPath(), jars);
    }

    private String output(String... command) throws Exception {
        Process process = new ProcessBuilder(command).directory(folder.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        return output;
    }

    private Path jar(String name, Map<String, String> files) throws IOException {
        Path jar = folder.resolve(name + ".jar");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (var file : files.entrySet()) {
                out.putNextEntry(new JarEntry(file.getKey()));
                out.write(file.getValue().getBytes(UTF_8));
            }
        }
        return jar;
    }
}

package verse.viewer.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL33C.GL_FALSE;
import static org.lwjgl.opengl.GL33C.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL33C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL33C.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL33C.glAttachShader;
import static org.lwjgl.opengl.GL33C.glCompileShader;
import static org.lwjgl.opengl.GL33C.glCreateProgram;
import static org.lwjgl.opengl.GL33C.glCreateShader;
import static org.lwjgl.opengl.GL33C.glDeleteProgram;
import static org.lwjgl.opengl.GL33C.glDeleteShader;
import static org.lwjgl.opengl.GL33C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL33C.glGetProgrami;
import static org.lwjgl.opengl.GL33C.glGetUniformLocation;
import static org.lwjgl.opengl.GL33C.glLinkProgram;
import static org.lwjgl.opengl.GL33C.glShaderSource;
import static org.lwjgl.opengl.GL33C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL33C.glUseProgram;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Matrix4dc;

/** A program from the resources NAME.vert and NAME.frag. */
final class Shader {
    private static final Pattern INCLUDE = Pattern.compile("#include (\\S+)");

    private final int program = glCreateProgram();
    private final float[] cells = new float[16];
    private final Map<String, Integer> uniforms = new HashMap<>();

    /** The material goes where the fragment shader asks for it. */
    Shader(String name, String definitions, String material) {
        attach(GL_VERTEX_SHADER, source(name + ".vert").replaceFirst("\n", "\n" + definitions));
        attach(
                GL_FRAGMENT_SHADER,
                source(name + ".frag").replaceFirst("\n", "\n" + definitions).replace("// MATERIAL", material));
        glLinkProgram(program);
    }

    Shader(String name) {
        this(name, "", "");
    }

    /** What the driver has against it. */
    Optional<String> problem() {
        return glGetProgrami(program, GL_LINK_STATUS) == GL_FALSE
                ? Optional.of(glGetProgramInfoLog(program))
                : Optional.empty();
    }

    void use() {
        glUseProgram(program);
    }

    /** Negative for one that the program does not use. */
    int uniform(String name) {
        Integer known = uniforms.get(name);
        if (known == null) {
            known = glGetUniformLocation(program, name);
            uniforms.put(name, known);
        }
        return known;
    }

    void set(String name, Matrix4dc matrix) {
        glUniformMatrix4fv(uniform(name), false, matrix.get(cells));
    }

    void delete() {
        glDeleteProgram(program);
    }

    private static String source(String file) {
        try (InputStream in = requireNonNull(Shader.class.getResourceAsStream(file), file)) {
            return INCLUDE.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(line -> Matcher.quoteReplacement(source(line.group(1))));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void attach(int stage, String source) {
        int shader = glCreateShader(stage);
        glShaderSource(shader, source);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
}

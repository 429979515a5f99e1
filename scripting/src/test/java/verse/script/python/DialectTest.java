package verse.script.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectTest {
    /** A semicolon stands for the end of a line. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "print(1 / 2)|CLASSIC",
                "import Blender;x.location = 1|CLASSIC",
                "import bpy;print ob.name|CLASSIC",
                "import bpy;ob.LocX = 1|CLASSIC",
                "import bpy;ob.type in ('MESH', 'Mesh')|CLASSIC",
                "import Blender, bpy;def frame_set(x): pass;me.frame_set(1)|CLASSIC",
                "import Blender, bpy;# ob.rotation_euler;x = 'a.from_pydata()'|CLASSIC",
                "# api: 2.4;import bpy;ob.location.x = 1|CLASSIC",
                "import bpy;print(ob.type)|UNDECIDED",
                "import bpy;self.location = 1|UNDECIDED",
                "import Blender, bpy;kind = ob.type;kind == 'MESH'|UNDECIDED",
                "import Blender, bpy;ob.type == 'MESH'|MODERN",
                "import math, bpy;print ob.location|MODERN",
                "from mathutils import Vector|MODERN",
                "import bpy;print(1, end='')|MODERN",
                "import bpy;bpy.data.objects.new('Empty', None)|MODERN",
                "import Blender, bpy;bpy.ops.curve.primitive_bezier_circle_add()|MODERN",
                "import bpy;scene.objects.link(ob);ob.location = a|EARLY",
                "import bpy;ob.select_set(True)|LATE",
                "# api: 2.79;x = 1|EARLY",
                "# api: 3;x = 1|LATE"
            })
    void aFileIsKnownByWhatItNames(String lines, Dialect dialect) {
        String text = lines.replace(';', '\n');
        assertThat(new DialectMarks(text, new BareCode(text)).decide(Dialect.CLASSIC, false))
                .isEqualTo(dialect);
    }

    @Test
    void whereTheApisDisagreeEachFileGetsItsOwnAnswerOrAWarning() throws IOException {
        try (ScriptHarness tool = new ScriptHarness()) {
            assertThat(tool.run("""
                            import Blender, bpy
                            bpy.context.scene.objects.new(Blender.Mesh.Primitives.Cube(), 'Cube')
                            print([o.name for o in bpy.data.objects if o.type == 'MESH'], 'Cube' in bpy.data.objects, 1 / 2)
                            """)).isEqualTo("['Cube'] True 0.5\n");
            String asks = """
                    import bpy
                    ob = bpy.data.objects['Cube']
                    print(ob.type, type(ob.data).__name__, 7 / 2, [ob], ob.copy().data.name)
                    """;
            assertThat(tool.run("# api: 3\n" + asks)).isEqualTo("MESH Mesh 3.5 [bpy.data.objects['Cube']] Cube\n");
            assertThat(tool.run("import Blender\n" + asks))
                    .isEqualTo("('Mesh', 'NMesh', 3, [[Object \"Cube\"]], 'Cube.001')\n");
            assertThat(tool.err()).isEmpty();
            assertThat(tool.run(asks)).isEqualTo("('Mesh', 'NMesh', 3, [[Object \"Cube\"]], 'Cube.002')\n");
            assertThat(tool.err()).contains("Object.type", "Object.data", "Object.copy", "division", "print(a, b)");
            assertThat(tool.run("import bpy\nprint(8 / 2 + 1 / 2.0)")).isEqualTo("4.5\n");
            assertThat(tool.err()).isEmpty();
            assertThat(tool.run("import mathutils\nprint(sum([" + "1 / 2, ".repeat(2000) + "]), 0.1 + 0.2, end='')"))
                    .isEqualTo("1000.0 0.30000000000000004");
            assertThat(tool.run("# api: 3\nimport bpy\nprint(eval(compile('bpy.data.objects[0].type', 'a', 'eval')))"))
                    .isEqualTo("MESH\n");
            assertThat(tool.run("import bpy\nprint(round(2.5))")).isEqualTo("3.0\n");
            assertThat(tool.err()).contains("rounded");
            String product = "\nfrom mathutils import Vector\nprint(Vector((1, 2)) * Vector((3, 4)))";
            assertThat(tool.run("# api: 2.79" + product)).isEqualTo("11.0\n");
            assertThat(tool.run("# api: 3" + product)).isEqualTo("<Vector (3.0000, 8.0000)>\n");
            assertThat(tool.run(product)).isEqualTo("11.0\n");
            assertThat(tool.err()).contains("dot product");
        }
    }
}

package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.Decimals;
import verse.FileSupport;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.room.Absorptions;
import verse.formats.room.MaterialTable;
import verse.formats.room.RoomSurvey;
import verse.scene.MeshInstance;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.SnapshotBuilder;
import verse.wire.Command;

/** Exports before Khronos's validator and Blender, and Blender's exports before us. {@code ./run test} installs both. */
class OtherProgramsTest {
    private static final Path VALIDATOR = Program.ROOT.resolve("target/gltf-validator/node_modules");
    private static final Path BLENDER = Path.of("/usr/bin/blender");

    /** Debian's Blender 3.4 uses a name that its NumPy has dropped. */
    private static final String START =
            "import bpy, glob, numpy\nnumpy.bool = bool\nbpy.ops.wm.read_factory_settings(use_empty=True)\n";

    @TempDir
    Path folder;

    @Test
    void theValidatorFindsNoErrorInAnyExport() throws Exception {
        assumeTrue(Files.isDirectory(VALIDATOR), "gltf-validator is not installed");
        int count = exportAll();
        String script = """
                const fs = require('fs');
                for (const name of fs.readdirSync('.').filter(each => /\\.gl(b|tf)$/.test(each))) {
                  require('gltf-validator').validateBytes(new Uint8Array(fs.readFileSync(name))).then(report =>
                    console.log(report.issues.numErrors ? name + JSON.stringify(report.issues.messages) : 'valid'));
                }
                """;
        assertThat(new Program(folder, Map.of("NODE_PATH", VALIDATOR.toString()), List.of("node", "-e", script))
                        .result()
                        .lines())
                .hasSize(2 * count)
                .containsOnly("valid");
    }

    @Test
    void blenderOpensEveryExport() throws Exception {
        int count = exportAll();
        String said = blender("""
                for name in glob.glob('*.glb'):
                    bpy.ops.wm.read_factory_settings(use_empty=True)
                    bpy.ops.import_scene.gltf(filepath=name)
                    print('opened', name, len(bpy.data.objects), len(bpy.data.lights), len(bpy.data.images))
                """);
        assertThat(said.lines().filter(line -> line.startsWith("opened")))
                .hasSize(count)
                .contains("opened room.glb 14 3 2");
    }

    @Test
    void aRoomFromBlenderIsTheSameInEveryFormat() throws Exception {
        blender("""
                bpy.ops.mesh.primitive_cube_add(size=1, location=(6, 4.5, 2.5))
                bpy.context.object.scale = 12, 9, 5
                bpy.ops.mesh.primitive_cube_add(size=0.2, location=(2, 3, 1.5))
                bpy.context.object.name = 'Speaker'
                bpy.ops.object.transform_apply()
                bpy.ops.export_scene.gltf(filepath='a.glb')
                bpy.ops.export_scene.fbx(filepath='a.fbx')
                bpy.ops.export_scene.fbx(filepath='z.fbx', axis_up='Z', axis_forward='Y', apply_scale_options='FBX_SCALE_UNITS')
                bpy.ops.wm.obj_export(filepath='a.obj')
                bpy.ops.wm.collada_export(filepath='a.dae')
                """);
        for (String name : List.of("a.glb", "a.fbx", "z.fbx", "a.obj", "a.dae")) {
            Scene scene = read(folder.resolve(name));
            RoomSurvey room =
                    RoomSurvey.of(MeshInstance.all(scene), new Absorptions(MaterialTable.EMPTY, problem -> {}));
            assertThat(room.size().distance(12, 5, 9)).as(name).isLessThan(1e-4);
            assertThat(Placement.all(scene))
                    .filteredOn(each -> each.object().name().equals("Speaker"))
                    .singleElement()
                    .satisfies(speaker -> assertThat(speaker.toWorld()
                                    .getTranslation(new Vector3d())
                                    .distance(2, 1.5, -3))
                            .as(name)
                            .isLessThan(1e-4));
        }
    }

    /** Blender bends a bar by two bones  while it moves it, and says where its corners then are. */
    @Test
    void anAnimationFromBlenderMovesAsItDoesThereAndGoesBack() throws Exception {
        String said = blender("""
   scene = bpy.context.scene
   scene.frame_start, scene.frame_end = 0, 24
   bpy.ops.object.armature_add(enter_editmode=True)
   rig = bpy.context.object
   tip = rig.data.edit_bones.new('tip')
   tip.head, tip.tail, tip.parent = (0, 0, 1), (0, 0, 2), rig.data.edit_bones[0]
   bpy.ops.object.mode_set(mode='OBJECT')
   bpy.ops.mesh.primitive_cube_add(size=2)
   bar = bpy.context.object
   bar.parent = rig
   bar.modifiers.new('skin', 'ARMATURE').object = rig
   bar.vertex_groups.new(name='Bone').add([0, 1, 2, 4, 6], 1, 'REPLACE')
   bar.vertex_groups.new(name='tip').add([1, 3, 5, 7], 1, 'REPLACE')
   rig.pose.bones['tip'].rotation_mode = 'XYZ'
   for frame in 0, 24:
       rig.pose.bones['tip'].rotation_euler.x = rig.location.y = frame / 20
       rig.pose.bones['tip'].keyframe_insert('rotation_euler', frame=frame)
       rig.keyframe_insert('location', frame=frame)
   scene.frame_set(0)
   bpy.ops.export_scene.gltf(filepath='a.glb')
   bpy.ops.export_scene.fbx(filepath='a.fbx', bake_anim_simplify_factor=0)
   bpy.ops.wm.collada_export(filepath='a.dae')
   scene.frame_set(12)
   for vertex in bar.evaluated_get(bpy.context.evaluated_depsgraph_get()).data.vertices:
       x, y, z = bar.matrix_world @ vertex.co
       print('corner', x, z, -y)
   """);
        List<Vector3d> corners = said.lines()
                .filter(line -> line.startsWith("corner "))
                .map(line -> new Vector3d(Decimals.parseAll(line.substring(7))))
                .toList();
        assertThat(corners).hasSize(8);
        for (String name : List.of("a.glb", "a.fbx", "a.dae")) {
            SceneFiles.write(read(folder.resolve(name)), folder.resolve("again.glb"), warning -> {}, bytes -> {});
            for (String file : List.of(name, "again.glb")) {
                Snapshot.Item bar = new SnapshotBuilder()
                        .read(
                                read(folder.resolve(file)),
                                Look.USUAL,
                                Instant.ofEpochMilli(500),
                                Command.NONE,
                                Command.NONE)
                        .build()
                        .items()
                        .get(0);
                var patch = bar.mesh().patches().get(0);
                assertThat(corners)
                        .as("%s as %s", name, file)
                        .allMatch(corner -> IntStream.of(patch.faces())
                                .anyMatch(vertex -> vertex >= 0
                                        && bar.toWorld()
                                                        .transformPosition(patch.point(vertex, new Vector3d()))
                                                        .distance(corner)
                                                < 1e-3));
            }
        }
    }

    @Test
    void aSavedWorldGivesTheSamePicture() throws Exception {
        VirtualScreen.assumeLinux();
        for (String format : List.of("vml", "glb")) {
            try (LiveWorld world = new LiveWorld()) {
                String file = format.equals("vml")
                        ? Program.ROOT.resolve("examples/room.vml").toString()
                        : "saved.glb";
                Program.tool(
                                folder,
                                "simple-renderer",
                                world.ip,
                                file,
                                "-from=seat",
                                "-size=200x150",
                                "-screenshot=" + format + ".png")
                        .result();
                Program.tool(folder, "verse", "save", world.ip, "saved.glb").result();
            }
        }
        int[] before = channels("vml.png");
        int[] after = channels("glb.png");
        assertThat(IntStream.of(before).distinct().count()).isGreaterThan(100);
        // glTF holds 32-bit numbers, which may round a pixel the other way.
        assertThat(IntStream.range(0, before.length)
                        .map(i -> Math.abs(before[i] - after[i]))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(1);
    }

    private int[] channels(String picture) throws IOException {
        return ImageIO.read(folder.resolve(picture).toFile()).getRaster().getPixels(0, 0, 200, 150, (int[]) null);
    }

    /** Our own scenes, and the samples of VML where they are to be had. */
    private int exportAll() throws IOException {
        List<Path> files = new ArrayList<>(
                List.of(Path.of("src/test/resources/released/format1.vml"), Program.ROOT.resolve("examples/hall.obj")));
        Stream.of("skin-pose.gltf", "morph-weight.gltf", "alpha-mask.gltf", "points.ply", "lines.obj")
                .map(Program.ROOT.resolve("verse-formats/src/test/resources/models")::resolve)
                .forEach(files::add);
        for (Path scenes : List.of(
                Program.ROOT.resolve("examples"),
                Program.ROOT.resolve(System.getProperty("verse.samples", "../shared/vml")))) {
            try (Stream<Path> all = Files.isDirectory(scenes) ? Files.list(scenes) : Stream.empty()) {
                all.filter(file -> file.toString().endsWith(".vml")).forEach(files::add);
            }
        }
        for (Path file : files) {
            for (String format : List.of(".glb", ".gltf")) {
                SceneFiles.write(
                        read(file), folder.resolve(FileSupport.stem(file) + format), warning -> {}, bytes -> {});
            }
        }
        return files.size();
    }

    private static Scene read(Path file) throws IOException {
        return SceneFiles.read(file, new UnitOptions(), SceneFiles.Purpose.CONVERSION, warning -> {}, share -> {})
                .scene();
    }

    /** With the system's own Python, whatever else is on the path. */
    private String blender(String script) throws Exception {
        assumeTrue(Files.isExecutable(BLENDER), "Blender is not installed");
        return new Program(
                        folder,
                        Map.of("PATH", "/usr/bin:/bin"),
                        List.of(BLENDER.toString(), "-b", "--python-exit-code", "1", "--python-expr", START + script))
                .result();
    }
}

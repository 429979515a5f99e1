package verse.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import verse.formats.model.LengthUnit;
import verse.formats.model.TextScanner;
import verse.formats.model.UpAxis;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.vml.Vml;

/** Units, axes, origins, polygons and limits, on files that are written here. */
class GeometryTest {
    private static final String COLLADA = """
            <?xml version="1.0" encoding="utf-8"?>
            <COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset>%s</asset>
            <library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">%s</float_array>
            <technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
            <param name="Z" type="float"/></accessor></technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
            <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
            <library_visual_scenes><visual_scene id="s"><node id="n" name="sail">%s<instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
            <scene><instance_visual_scene url="#s"/></scene></COLLADA>
            """;

    /** A wall 4 long, 0.25 thick and 3 high, from its site's place. */
    private static final String IFC = """
            ISO-10303-21;
            HEADER;
            FILE_DESCRIPTION((''),'2;1');
            FILE_NAME('','',(''),(''),'','','');
            FILE_SCHEMA(('%s'));
            ENDSEC;
            DATA;
            #1=IFCPROJECT('0000000000000000000001',#40,'P',$,$,$,$,(#5),#2);
            #40=IFCOWNERHISTORY(#41,#44,$,.ADDED.,$,$,$,0);
            #41=IFCPERSONANDORGANIZATION(#42,#43,$);
            #42=IFCPERSON($,'',$,$,$,$,$,$);
            #43=IFCORGANIZATION($,'',$,$,$);
            #44=IFCAPPLICATION(#43,'1','','');
            #2=IFCUNITASSIGNMENT((%s));
            #3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
            #30=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
            #31=IFCCONVERSIONBASEDUNIT(#33,.LENGTHUNIT.,'FOOT',#32);
            #32=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.3048),#3);
            #33=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);
            #5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#7,$);
            #6=IFCCARTESIANPOINT((0.,0.,0.));
            #7=IFCAXIS2PLACEMENT3D(#6,$,$);
            #8=IFCCARTESIANPOINT((%s));
            #9=IFCAXIS2PLACEMENT3D(#8,$,$);
            #10=IFCLOCALPLACEMENT($,#9);
            #11=IFCSITE('0000000000000000000002',#40,'S',$,$,#10,$,$,.ELEMENT.,$,$,$,$,$);
            #12=IFCRELAGGREGATES('0000000000000000000003',#40,$,$,#1,(#11));
            #13=IFCLOCALPLACEMENT(#10,#7);
            #14=IFCCARTESIANPOINT((2.,0.125));
            #15=IFCAXIS2PLACEMENT2D(#14,$);
            #16=IFCRECTANGLEPROFILEDEF(.AREA.,$,#15,4.,0.25);
            #17=IFCDIRECTION((0.,0.,1.));
            #18=IFCEXTRUDEDAREASOLID(#16,#7,#17,3.);
            #19=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#18));
            #20=IFCPRODUCTDEFINITIONSHAPE($,$,(#19));
            #21=IFCWALL('0000000000000000000004',#40,'W',$,$,#13,#20,$);
            #22=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000005',#40,$,$,(#21),#11);
            ENDSEC;
            END-ISO-10303-21;
            """;

    /** In millimetres: a wall, and a block with a square of 1 m that is inserted turned by 90 degrees. */
    private static final String DXF =
            ("0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 Brick 62 1 0 ENDSEC "
                            + "0 SECTION 2 BLOCKS 0 BLOCK 2 panel 10 0 20 0 30 0 0 3DFACE 8 0 10 0 20 0 30 0 11 1000 21 0 31 0 12 1000 22 0 32 1000 13 0 23 0 33 1000 0 ENDBLK 0 ENDSEC "
                            + "0 SECTION 2 ENTITIES 0 POLYLINE 8 Brick 70 64 0 VERTEX 70 192 10 0 20 0 30 0 0 VERTEX 70 192 10 4000 20 0 30 0 0 VERTEX 70 192 10 0 20 0 30 3000 "
                            + "0 VERTEX 70 128 71 1 72 -2 73 3 0 SEQEND 0 INSERT 8 Glass 2 panel 10 5000 20 2000 30 0 50 90 0 3DSOLID 8 0 0 ENDSEC 0 EOF ")
                    .replace(' ', '\n');

    @TempDir
    Path folder;

    @Test
    void oneNGonLeavesTheQuadsAloneAndConcaveShapesKeepTheirArea() throws IOException {
        Loaded model = read("a.obj", """
                v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf 3 4 5 6 1 2
                v 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\nf -4 -3 -2 -1
                v 0 0 2\nv 2 1 2\nv 4 0 2\nv 2 2 2\nf -4 -3 -2 -1
                """);
        assertThat(model.scene().nodes(GeometryNode.class).get(0).polygons().count())
                .isEqualTo(4 + 1 + 1);
        assertThat(model.area()).isCloseTo(3 + 1 + 2, within(1e-12));
        assertThat(model.triangles())
                .allSatisfy(each -> assertThat(
                                each.get(1).sub(each.get(0)).cross(each.get(2).sub(each.get(0))).z)
                        .as("clockwise")
                        .isNegative());
    }

    @Test
    void starsOfAnyShapeKeepTheAreaOfTheShoelaceFormula() throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 100; round++) {
            int corners = 4 + random.nextInt(20);
            double[] radii = random.doubles(corners, 0.2, 3).toArray();
            StringBuilder text = new StringBuilder();
            double area = 0;
            for (int at = 0; at < corners; at++) {
                Vector3d point = new Vector3d(radii[at], 0, 0)
                        .rotateZ(2 * Math.PI * at / corners)
                        .rotateX(round)
                        .rotateY(2.0 * round);
                text.append("v ")
                        .append(point.x)
                        .append(' ')
                        .append(point.y)
                        .append(' ')
                        .append(point.z)
                        .append('\n');
                area += radii[at] * radii[(at + 1) % corners] * Math.sin(2 * Math.PI / corners) / 2;
            }
            text.append(IntStream.rangeClosed(1, corners)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" ", "f ", "")));
            assertThat(read("star.obj", text.toString()).area()).isCloseTo(area, within(1e-9));
        }
    }

    @Test
    void numbersReadAsJavaReadsThem() {
        Random random = new Random(2);
        for (int round = 0; round < 5000; round++) {
            String text = String.format(
                    Locale.ROOT,
                    "%." + random.nextInt(19) + (round % 4 == 0 ? "e" : "f"),
                    random.nextGaussian() * Math.pow(10, random.nextInt(14) - 5));
            TextScanner scanner = new TextScanner(
                    (round % 2 == 0 ? text : text.replace('.', ',')).getBytes(StandardCharsets.UTF_8), share -> {});
            scanner.nextLine();
            assertThat(scanner.number()).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void anObjectStandsWhereItsMeshIs() throws IOException {
        Loaded model = read(
                "a.obj",
                "o Mic\nv 1 1 1\nv 3 1 1\nv 1 2 5\nf 1 2 3\no Desk\ng top\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 4 5 6\ng leg\nv 7 1 0\nf 5 6 7\n");
        assertThat(model.place("Mic")).isEqualTo(new Vector3d(2, 1.5, 3));
        assertThat(model.place("Desk")).isEqualTo(new Vector3d(3.5, 0.5, 0));
        assertThat(model.place("top")).isEqualTo(new Vector3d(0.5, 0.5, 0));
    }

    @Test
    void whatAFileStatesCountsBeforeTheOptions() throws IOException {
        String points = "0 0 0 100 0 0 0 200 300";
        UnitOptions options = new UnitOptions(LengthUnit.MM, UpAxis.Y);
        Loaded stated = Loaded.of(
                Files.writeString(
                        folder.resolve("a.dae"),
                        COLLADA.formatted("<unit meter='0.01'/><up_axis>Z_UP</up_axis>", points, "")),
                options);
        assertBounds(stated, new Vector3d(0, 0, -2), new Vector3d(1, 3, 0));
        assertThat(stated.warnings()).hasSize(2).allMatch(warning -> warning.contains("is not used"));
        Loaded silent =
                Loaded.of(Files.writeString(folder.resolve("b.dae"), COLLADA.formatted("", points, "")), options);
        assertBounds(silent, new Vector3d(), new Vector3d(0.1, 0.2, 0.3));
    }

    @Test
    void aShearGoesIntoTheMesh() throws IOException {
        Loaded model = read(
                "a.dae",
                COLLADA.formatted("", "0 0 0 1 0 0 0 1 0", "<matrix>1 2 0 5 0 1 0 0 0 0 1 0 0 0 0 1</matrix>"));
        assertBounds(model, new Vector3d(5, 0, 0), new Vector3d(7, 1, 0));
    }

    @Test
    void aFarColladaKeepsItsMillimetres() throws IOException {
        Loaded model = read(
                "a.dae",
                COLLADA.formatted(
                        "", "500000.001 10 4000000.002 500001.003 10 4000000.002 500000.001 12 4000001.004", ""));
        assertBounds(model, new Vector3d(500_000.001, 10, 4_000_000.002), new Vector3d(500_001.003, 12, 4_000_001.004));
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"#3,1,0.,0.", "#30,0.001,0.,0.", "#31,0.3048,0.,0.", "#3,1,500000.013,4000000.027"})
    void anIfcHasItsOwnUnitAndPlace(String unit, double metres, String east, String north) throws IOException {
        Loaded model = read("a.ifc", IFC.formatted("IFC2X3", unit, east + "," + north + ",0."));
        Vector3d site = new Vector3d(Double.parseDouble(east), 0, -Double.parseDouble(north));
        assertBounds(
                model,
                new Vector3d(0, 0, -0.25).mul(metres).add(site),
                new Vector3d(4, 3, 0).mul(metres).add(site));
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aDxfHasItsUnitLayersAndTurnedBlocks() throws IOException {
        Loaded model = read("a.dxf", DXF);
        assertBounds(model, new Vector3d(0, 0, -3), new Vector3d(5, 3, 0));
        assertThat(model.area()).isCloseTo(6 + 1, within(1e-9));
        assertThat(model.colourAt(1, 1)).isEqualTo("ff0000");
        assertThat(model.scene().nodes(MaterialNode.class))
                .extracting(Node::name)
                .containsExactly("Brick", "Glass");
        assertThat(model.warnings()).singleElement().asString().contains("1 3DSOLID");
    }

    @Test
    void aDamagedDxfIsReadOrRefusedByName() {
        Random random = new Random(4);
        int refused = 0;
        for (int round = 0; round < 500; round++) {
            char[] text = DXF.toCharArray();
            text[random.nextInt(text.length)] = "0179-\nx".charAt(random.nextInt(7));
            try {
                read("bad.dxf", new String(text));
            } catch (IOException named) {
                assertThat(named).hasMessageContaining("bad.dxf: ");
                refused++;
            }
        }
        assertThat(refused).isBetween(30, 470);
    }

    static Stream<List<String>> refusals() {
        return Stream.of(
                List.of(
                        "a.ply",
                        "ply\nformat ascii 1.0\nelement face 2000000000\nproperty list uchar int vertex_indices\nend_header\n",
                        "over 16777216"),
                List.of("a.stl", "x".repeat(84), "cut short"),
                List.of(
                        "a.gltf",
                        "{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"mesh\":0}],\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0}}]}],\"accessors\":[{\"count\":2000000000}]}",
                        "over 50331648"),
                List.of("a.gltf", "[".repeat(5000), "neither GLB nor JSON"),
                List.of("a.dxf", DXF.replace("0\nENDBLK", "0\nINSERT\n2\npanel\n0\nENDBLK"), "over 200 levels"),
                List.of("a.dxf", DXF.replace("50\n90", "70\n30000\n71\n30000"), "over 200000 objects"),
                List.of("a.obj", "v 0 0 0\nv 1 0 0\nf 1 2 3\n", "line 3: there is no vertex 3"),
                List.of("a.ifc", IFC.formatted("IFC4", "#3", "0.,0.,0."), "only IFC2X3"),
                List.of("a.fbx", "no model", "cannot read"),
                List.of("a.skp", "no model", ".skp files cannot be read"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aRefusalNamesItsCause(List<String> file) {
        assertThatThrownBy(() -> read(file.get(0), file.get(1)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(file.get(2));
    }

    @Test
    void aFileOverTheLimitIsRefusedByItsSize() throws IOException {
        try (FileChannel sparse = FileChannel.open(
                folder.resolve("big.obj"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.WRITE,
                StandardOpenOption.SPARSE)) {
            sparse.write(ByteBuffer.allocate(1), 1001L << 20);
        }
        assertThatThrownBy(() -> Loaded.of(folder.resolve("big.obj"))).hasMessageContaining("larger than 1000 MB");
    }

    @Test
    void vmlThatWasSavedUnderAModelsNameStillOpens() throws IOException {
        Scene scene = Loaded.of(Loaded.SAMPLES.resolve("shared.gltf")).scene();
        Vml.write(scene.nodes(), folder.resolve("old.glb"));
        assertThat(Loaded.of(folder.resolve("old.glb")).area())
                .isCloseTo(new Loaded(scene, List.of()).area(), within(1e-9));
    }

    private static void assertBounds(Loaded model, Vector3d min, Vector3d max) {
        assertThat(model.bounds().min().distance(min))
                .as("%s", model.bounds().min())
                .isLessThan(1e-5);
        assertThat(model.bounds().max().distance(max))
                .as("%s", model.bounds().max())
                .isLessThan(1e-5);
    }

    private Loaded read(String name, String text) throws IOException {
        return Loaded.of(Files.writeString(folder.resolve(name), text));
    }
}

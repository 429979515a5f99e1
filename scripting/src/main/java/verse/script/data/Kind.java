package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** The types of block, each with its numbers. A number is written as {@code name=usual} or {@code name=usual:least:most}. */
@Internal
public enum Kind {
    OBJECT(
            "Object",
            "LocX=0.0 LocY=0.0 LocZ=0.0 RotX=0.0 RotY=0.0 RotZ=0.0 SizeX=1.0 SizeY=1.0 SizeZ=1.0"
                    + " dLocX=0.0 dLocY=0.0 dLocZ=0.0 dRotX=0.0 dRotY=0.0 dRotZ=0.0 dSizeX=0.0 dSizeY=0.0 dSizeZ=0.0"
                    + " ColR=1.0 ColG=1.0 ColB=1.0 ColA=1.0 Layers=1 colbits=0 restrictDisplay=0 restrictRender=0"
                    + " restrictSelect=0 drawType=4 drawMode=0 timeOffset=0.0 passIndex=0 transp=0 wireMode=0 xRay=0"
                    + " axis=0 nameMode=0 texSpace=0 drawSize=1.0:0.01:10 emptyShape=1 protectFlags=0 duplicates=0"
                    + " rbFlags=0 rbMass=1.0:0:10000 rbRadius=1.0:0:10000 rbBounds=0:0:5"),
    MESH("Mesh", "mode=4 degr=30"),
    MATERIAL(
            "Material",
            "R=0.8:0:1 G=0.8:0:1 B=0.8:0:1 alpha=1.0:0:1 emit=0.0:0:2 spec=0.5:0:2 ref=0.8:0:1 amb=0.5:0:1"
                    + " specR=1.0:0:1 specG=1.0:0:1 specB=1.0:0:1 mirR=1.0:0:1 mirG=1.0:0:1 mirB=1.0:0:1 hard=50:1:511"
                    + " rayMirr=0.0:0:1 IOR=1.0:1:3 add=0.0:0:1 translucency=0.0:0:1 specTransp=1.0:0:1 zOffset=0.0:0:10"
                    + " mode=50397187 diffuseShader=0 specShader=0 roughness=0.5:0:3.14 specSize=0.5:0:1.53"
                    + " specSmooth=0.1:0:1 diffuseSize=0.5:0:3.14 diffuseSmooth=0.1:0:1 diffuseDarkness=1.0:0:2"
                    + " refracIndex=4.0:1:10 rms=0.1:0:0.4 filter=0.0:0:1 shadAlpha=1.0:0:1 rayMirrDepth=2:0:10"
                    + " transDepth=2:0:10 fresnelDepth=0.0:0:5 fresnelDepthFac=1.25:1:5 fresnelTrans=0.0:0:5"
                    + " fresnelTransFac=1.25:1:5 glossMir=1.0:0:1 glossTra=1.0:0:1 haloSize=0.5:0:100 haloSeed=0:0:255"
                    + " flareSize=1.0:0.1:25 flareSeed=6:0:255 flareBoost=1.0:0.1:10 subSize=1.0:0.1:25 nFlares=1:1:32"
                    + " nStars=4:3:50 nLines=12:0:250 nRings=4:0:24 rbFriction=0.5:0:100 rbRestitution=0.0:0:1"),
    LAMP(
            "Lamp",
            "R=1.0:0:1 G=1.0:0:1 B=1.0:0:1 energy=1.0:0:1000 dist=20.0:0.1:5000 type=0:0:5 mode=0"
                    + " spotSize=45.0:1:180 spotBlend=0.15:0:1 clipStart=0.5:0.1:1000 clipEnd=40.0:1:5000 quad1=0.0:0:1 quad2=1.0:0:1"
                    + " bias=1.0:0.01:5 softness=3.0:1:100 samples=3:1:16 bufferSize=512:512:5120 haloInt=1.0:0:5"
                    + " haloStep=0:0:12 raySamplesX=1:1:16 raySamplesY=1:1:16 areaSizeX=1.0:0.01:100"
                    + " areaSizeY=1.0:0.01:100 falloffType=1:0:4"),
    CAMERA(
            "Camera",
            "lens=35.0:1:250 clipStart=0.1:0:100 clipEnd=100.0:1:5000 scale=7.3:0.01:1000 ortho=0 mode=0"
                    + " drawSize=0.5:0.1:10 dofDist=0.0:0:5000 shiftX=0.0:-2:2 shiftY=0.0:-2:2 alpha=0.2:0:1"),
    CURVE("Curve", "flag=6 resolu=12 bevresol=0 width=1.0 ext1=0.0 ext2=0.0 pathlen=100"),
    TEXT3D(
            "Text3d",
            "size=1.0:0.1:10 extrudeDepth=0.0:0:100 shear=0.0:-1:1 lineSeparation=1.0:0:10"
                    + " xoffset=0.0:-50:50 yoffset=0.0:-50:50 alignment=0:0:2"),
    TEXTURE(
            "Texture",
            "type=0 imageFlags=7 extend=3 flags=8 brightness=1.0:0:2 contrast=1.0:0.01:5 filterSize=1.0:0.1:50"
                    + " xrepeat=1:1:512 yrepeat=1:1:512 cropMinX=0.0:-10:10 cropMinY=0.0:-10:10 cropMaxX=1.0:-10:10"
                    + " cropMaxY=1.0:-10:10 R=1.0:0:2 G=1.0:0:2 B=1.0:0:2"),
    IMAGE("Image", "depth=24 xrep=1 yrep=1 clampX=0 clampY=0 start=0:0:128 end=0:0:128 speed=0:0:100 premul=0:0:1"),
    TEXT("Text", ""),
    IPO("Ipo", ""),
    GROUP("Group", "layers=1048575:0:1048575 offsetX=0.0 offsetY=0.0 offsetZ=0.0"),
    LATTICE(
            "Lattice",
            "width=2:1:64 height=2:1:64 depth=2:1:64 widthSpline=2:0:2 heightSpline=2:0:2 depthSpline=2:0:2 outside=0:0:1"),
    METABALL("Metaball", "step=0.4:0.05:1 threshold=0.6:0:5 rendersize=0.2:0.05:1"),
    WORLD(
            "World",
            "horR=0.0:0:1 horG=0.0:0:1 horB=0.6:0:1 zenR=0.0:0:1 zenG=0.0:0:1 zenB=0.0:0:1 ambR=0.0:0:1 ambG=0.0:0:1"
                    + " ambB=0.0:0:1 skytype=1 mode=0 mistype=0:0:2 mistIntensity=0.0 mistStart=0.0 mistDepth=0.0"
                    + " mistHeight=0.0 starR=0.0 starG=0.0 starB=0.0 starSize=2.0 starMinDist=0.0 starDist=15.0"
                    + " starNoise=0.0 range=1.0:0.2:5 gravity=9.8:0:25"),
    SCENE(
            "SceneSettings",
            "Layers=1048575:1:1048575 sizeX=320:4:10000 sizeY=256:4:10000 aspectX=1.0:0.1:200 aspectY=1.0:0.1:200"),
    ARMATURE("Armature", ""),
    ACTION("Action", ""),
    KEY("Key", "");

    /** One of a kind's numbers. */
    public record Channel(int index, String name, double usual, double least, double most, boolean whole) {}

    /** The name of its module and its class in Python. */
    public final String title;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<String, Channel> channels = new LinkedHashMap<>();

    Kind(String title, String numbers) {
        this.title = title;
        for (StringTokenizer all = new StringTokenizer(numbers); all.hasMoreTokens(); ) {
            String[] parts = all.nextToken().replace('=', ':').split(":", -1);
            double least = parts.length > 2 ? Double.parseDouble(parts[2]) : Double.NEGATIVE_INFINITY;
            double most = parts.length > 2 ? Double.parseDouble(parts[3]) : Double.POSITIVE_INFINITY;
            channels.put(
                    parts[0].intern(),
                    new Channel(
                            channels.size(),
                            parts[0],
                            Double.parseDouble(parts[1]),
                            least,
                            most,
                            !parts[1].contains(".")));
        }
    }

    public static Optional<Kind> titled(String title) {
        return Stream.of(values()).filter(kind -> kind.title.equals(title)).findFirst();
    }

    public Collection<Channel> channels() {
        return channels.values();
    }

    public @Nullable Channel find(String name) {
        return channels.get(name);
    }

    Channel channel(String name) {
        return requireNonNull(channels.get(name), name);
    }
}

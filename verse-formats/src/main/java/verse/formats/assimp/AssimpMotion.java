package verse.formats.assimp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AILight;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIMeshMorphAnim;
import org.lwjgl.assimp.AIMeshMorphKey;
import org.lwjgl.assimp.AINodeAnim;
import org.lwjgl.assimp.AIQuatKey;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVectorKey;
import org.lwjgl.assimp.AIVertexWeight;
import org.lwjgl.system.MemoryUtil;
import verse.scene.Clip;
import verse.scene.Conventions;

/** Copies the lights, bones, morph targets and animations out of Assimp's memory. */
final class AssimpMotion {
    private static final double USUAL_TICKS_A_SECOND = 25;

    private AssimpMotion() {}

    static List<AssimpScene.Light> lights(AIScene scene) {
        return AssimpWorker.each(scene.mLights())
                .mapToObj(AILight::create)
                .map(light -> new AssimpScene.Light(
                        AssimpWorker.text(light.mName()),
                        light.mType(),
                        AssimpWorker.floats(light.mColorDiffuse().address(), 3),
                        AssimpWorker.floats(light.mDirection().address(), 3),
                        light.mAngleInnerCone(),
                        light.mAngleOuterCone()))
                .toList();
    }

    static List<AssimpScene.Bone> bones(AIMesh mesh) {
        return AssimpWorker.each(mesh.mBones())
                .mapToObj(AIBone::create)
                .filter(bone -> bone.mNumWeights() > 0)
                .map(bone -> new AssimpScene.Bone(
                        AssimpWorker.text(bone.mName()),
                        AssimpWorker.floats(bone.mOffsetMatrix().address(), 16),
                        bone.mWeights().stream()
                                .mapToInt(AIVertexWeight::mVertexId)
                                .toArray(),
                        bone.mWeights().stream()
                                .mapToDouble(AIVertexWeight::mWeight)
                                .toArray()))
                .toList();
    }

    static List<float[]> targets(AIMesh mesh) {
        return AssimpWorker.each(mesh.mAnimMeshes())
                .mapToObj(address -> AssimpWorker.floats(
                        MemoryUtil.memGetAddress(address + AIAnimMesh.MVERTICES),
                        3 * AIAnimMesh.create(address).mNumVertices()))
                .toList();
    }

    static List<AssimpScene.Animation> animations(AIScene scene) {
        return AssimpWorker.each(scene.mAnimations())
                .mapToObj(AIAnimation::create)
                .map(AssimpMotion::animation)
                .toList();
    }

    private static AssimpScene.Animation animation(AIAnimation animation) {
        double ticks = animation.mTicksPerSecond() > 0 ? animation.mTicksPerSecond() : USUAL_TICKS_A_SECOND;
        List<AssimpScene.Track> tracks = new ArrayList<>();
        AssimpWorker.each(animation.mChannels()).mapToObj(AINodeAnim::create).forEach(channel -> {
            String node = AssimpWorker.text(channel.mNodeName());
            tracks.add(new AssimpScene.Track(node, Clip.POSITION, vectors(channel.mPositionKeys(), ticks)));
            tracks.add(new AssimpScene.Track(node, Clip.SCALE, vectors(channel.mScalingKeys(), ticks)));
            tracks.add(new AssimpScene.Track(
                    node,
                    Clip.ROTATION,
                    Stream.ofNullable(channel.mRotationKeys())
                            .flatMap(AIQuatKey.Buffer::stream)
                            .map(key -> new double[] {
                                key.mTime() / ticks,
                                key.mValue().x(),
                                key.mValue().y(),
                                key.mValue().z(),
                                key.mValue().w()
                            })
                            .toList()));
        });
        AssimpWorker.each(animation.mMorphMeshChannels())
                .mapToObj(AIMeshMorphAnim::create)
                .forEach(channel -> {
                    Map<Integer, List<double[]>> keys = new TreeMap<>();
                    for (AIMeshMorphKey key : channel.mKeys()) {
                        for (int at = 0; at < key.mNumValuesAndWeights(); at++) {
                            keys.computeIfAbsent(key.mValues().get(at), any -> new ArrayList<>())
                                    .add(new double[] {
                                        key.mTime() / ticks, key.mWeights().get(at), 0, 0, 0
                                    });
                        }
                    }
                    // The FBX reader puts a star and a mesh's number after the node's name.
                    String node = AssimpWorker.text(channel.mName()).replaceFirst("\\*\\d+$", "");
                    keys.forEach((target, rows) ->
                            tracks.add(new AssimpScene.Track(node, Conventions.morphLayer(target), rows)));
                });
        return new AssimpScene.Animation(AssimpWorker.text(animation.mName()), tracks);
    }

    private static List<double[]> vectors(AIVectorKey.@Nullable Buffer keys, double ticks) {
        return Stream.ofNullable(keys)
                .flatMap(AIVectorKey.Buffer::stream)
                .map(key -> new double[] {
                    key.mTime() / ticks,
                    key.mValue().x(),
                    key.mValue().y(),
                    key.mValue().z(),
                    0
                })
                .toList();
    }
}

package verse.vml;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import verse.scene.CurveNode;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.KeyShape;

/** Curve nodes. */
final class CurveXml {
    private static final Pattern CURVE = Pattern.compile("curve-([1-4])d");

    private CurveXml() {}

    static boolean read(Element element, NodeInput node) {
        if (!element.name().equals("curves")) {
            return false;
        }
        for (Element curve = node.xml().nextChild();
                curve != null;
                curve = node.xml().nextChild()) {
            Matcher name = CURVE.matcher(curve.name());
            if (name.matches()) {
                int dimensions = Integer.parseInt(name.group(1));
                int id = node.create(
                        curve,
                        new CurveCreate(
                                node.id(), Command.ANY, curve.attribute("name").text(), dimensions));
                node.xml()
                        .eachChild(
                                "key",
                                key -> node.create(key, new Key(node.id(), id, Command.ANY, shape(key, dimensions))));
            } else {
                node.xml().skip(curve);
            }
        }
        return true;
    }

    static void write(CurveNode curves, XmlOutput out) {
        out.list("curves", curves.curves(), curve -> {
            out.start("curve-" + curve.dimensions() + "d", "name", curve.name());
            for (Key key : curve.keys()) {
                KeyShape shape = key.shape();
                out.start("key", "pos", Numbers.format(shape.position()));
                out.plain("pre-value", Numbers.join(shape.preValue()));
                out.plain("pre-pos", Numbers.join(shape.prePosition()));
                out.plain("value", Numbers.join(shape.value()));
                out.plain("post-value", Numbers.join(shape.postValue()));
                out.plain("post-pos", Numbers.join(shape.postPosition()));
                out.end();
            }
            out.end();
        });
    }

    private static KeyShape shape(Element key, int dimensions) {
        key.allowing("pre-value", "pre-pos", "value", "post-value", "post-pos");
        return new KeyShape(
                key.child("pre-value").list(dimensions),
                shares(key.child("pre-pos"), dimensions),
                key.child("value").list(dimensions),
                key.attribute("pos").real(),
                key.child("post-value").list(dimensions),
                shares(key.child("post-pos"), dimensions));
    }

    private static List<Long> shares(Element element, int dimensions) {
        return element.list(dimensions).stream()
                .map(share -> element.whole(share, 0xffff_ffffL))
                .toList();
    }
}

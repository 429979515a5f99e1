package verse.system;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Finds in source files what {@link PublicApi} finds in jars, with its comments. It only parses, which is quick. */
final class Declarations {
    /** A type or member. An overriding method is none, since it inherits its comment. */
    record Declaration(Path file, long line, String name, String comment, List<String> components) {
        List<String> undocumented() {
            if (comment.isBlank() || comment.strip().startsWith("@")) {
                return List.of(name);
            }
            return components.stream()
                    .filter(each -> !Pattern.compile("@param " + each + "\\s+[^@\\s]")
                            .matcher(comment)
                            .find())
                    .map(each -> name + "(" + each + ")")
                    .toList();
        }
    }

    private final Trees trees;
    private final List<Declaration> found = new ArrayList<>();

    private Declarations(Trees trees) {
        this.trees = trees;
    }

    static List<Declaration> promisedIn(List<Path> sources) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(sources));
            Declarations all = new Declarations(Trees.instance(task));
            for (CompilationUnitTree unit : task.parse()) {
                unit.getTypeDecls().forEach(type -> all.visit(new TreePath(new TreePath(unit), type), "", false));
            }
            return all.found;
        }
    }

    private void visit(TreePath path, String owner, boolean inInterface) {
        Tree tree = path.getLeaf();
        if (tree instanceof ClassTree type && isPromised(type.getModifiers(), inInterface)) {
            String name = (owner.isEmpty() ? "" : owner + ".") + type.getSimpleName();
            add(path, name, components(type));
            boolean open = type.getKind() == Tree.Kind.INTERFACE || type.getKind() == Tree.Kind.ANNOTATION_TYPE;
            type.getMembers().forEach(member -> visit(new TreePath(path, member), name, open));
            if (type.getKind() == Tree.Kind.CLASS
                    && type.getMembers().stream().noneMatch(Declarations::isConstructor)) {
                found.add(new Declaration(file(path), line(path), name + "#<init>", "", List.of()));
            }
        } else if (tree instanceof MethodTree method && isPromised(method.getModifiers(), inInterface)) {
            add(path, owner + "#" + method.getName(), List.of());
        } else if (tree instanceof VariableTree field && isPromised(field.getModifiers(), inInterface)) {
            add(path, owner + "#" + field.getName(), List.of());
        }
    }

    private void add(TreePath path, String name, List<String> components) {
        String comment = Objects.toString(trees.getDocComment(path), "");
        found.add(new Declaration(file(path), line(path), name, comment, components));
    }

    private long line(TreePath path) {
        CompilationUnitTree unit = path.getCompilationUnit();
        return unit.getLineMap().getLineNumber(trees.getSourcePositions().getStartPosition(unit, path.getLeaf()));
    }

    private static Path file(TreePath path) {
        return Path.of(path.getCompilationUnit().getSourceFile().toUri());
    }

    private static List<String> components(ClassTree type) {
        return type.getMembers().stream()
                .filter(member -> type.getKind() == Tree.Kind.RECORD
                        && member instanceof VariableTree field
                        && !field.getModifiers().getFlags().contains(Modifier.STATIC))
                .map(member -> ((VariableTree) member).getName().toString())
                .toList();
    }

    private static boolean isConstructor(Tree member) {
        return member instanceof MethodTree method && method.getName().contentEquals("<init>");
    }

    private static boolean isPromised(ModifiersTree modifiers, boolean inInterface) {
        boolean visible = inInterface
                ? !modifiers.getFlags().contains(Modifier.PRIVATE)
                : modifiers.getFlags().contains(Modifier.PUBLIC);
        return visible
                && modifiers.getAnnotations().stream()
                        .noneMatch(each -> each.getAnnotationType().toString().matches("(verse\\.)?Internal|Override"));
    }
}

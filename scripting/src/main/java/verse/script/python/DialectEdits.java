package verse.script.python;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.python.antlr.Visitor;
import org.python.antlr.ast.AugAssign;
import org.python.antlr.ast.BinOp;
import org.python.antlr.ast.Call;
import org.python.antlr.ast.Import;
import org.python.antlr.ast.ImportFrom;
import org.python.antlr.ast.Name;
import org.python.antlr.ast.Num;
import org.python.antlr.ast.Print;
import org.python.antlr.ast.Tuple;
import org.python.antlr.ast.alias;
import org.python.antlr.ast.expr_contextType;
import org.python.antlr.ast.operatorType;
import org.python.antlr.base.expr;
import org.python.antlr.base.mod;
import org.python.core.Py;
import org.python.core.PyFloat;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.imp;

/** Fits a file's syntax tree and its globals to its dialect, with the help of {@code _api.modern.language}. */
final class DialectEdits {
    private static final String MATH = "_api.modern.math3";

    private DialectEdits() {}

    static void apply(Dialect dialect, mod tree, String name, PyObject globals) {
        if (dialect == Dialect.CLASSIC) {
            return;
        }
        imp.importName("_api.modern.language", false).invoke("prepare", globals, Py.newBoolean(dialect.isModern()));
        try {
            (dialect.isModern() ? new NewMath() : new Doubts(name)).visit(tree);
        } catch (Exception failed) {
            throw Py.JavaError(failed);
        }
    }

    /** A modern file's {@code math} is that of Python 3. */
    private static final class NewMath extends Visitor {
        @Override
        public @Nullable Object visitImport(Import node) {
            for (alias each : node.getInternalNames()) {
                if (each.getInternalName().equals("math")) {
                    each.setAsname(new PyString(each.getInternalAsname() == null ? "math" : each.getInternalAsname()));
                    each.setName(new PyString(MATH));
                }
            }
            return null;
        }

        @Override
        public @Nullable Object visitImportFrom(ImportFrom node) {
            if (node.getInternalModule().equals("math") && node.getInternalLevel() == 0) {
                node.setModule(new PyString(MATH));
            }
            return null;
        }
    }

    /** An undecided file warns where Python 2 and 3 would differ. */
    private static final class Doubts extends Visitor {
        private final String file;

        Doubts(String file) {
            this.file = file;
        }

        @Override
        public @Nullable Object visitBinOp(BinOp node) throws Exception {
            traverse(node);
            if (node.getInternalOp() == operatorType.Div) {
                expr left = node.getInternalLeft();
                node.setLeft(new Call(
                        left,
                        new Name(left, "__dividend__", expr_contextType.Load),
                        new ArrayList<>(List.of(left)),
                        new ArrayList<>(),
                        null,
                        null));
            }
            return null;
        }

        @Override
        public @Nullable Object visitAugAssign(AugAssign node) throws Exception {
            traverse(node);
            if (node.getInternalOp() == operatorType.Div
                    && !(node.getInternalValue() instanceof Num number && number.getInternalN() instanceof PyFloat)) {
                Dialect.doubt(file, "the division of whole numbers");
            }
            return null;
        }

        @Override
        public @Nullable Object visitPrint(Print node) throws Exception {
            traverse(node);
            if (node.getInternalValues().size() == 1 && node.getInternalValues().get(0) instanceof Tuple) {
                Dialect.doubt(file, "print(a, b)");
            }
            return null;
        }
    }
}

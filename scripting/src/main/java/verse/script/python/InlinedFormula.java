package verse.script.python;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A formula that Java compiles in one piece. HotSpot gives a method handle that is called often code of its own, in which
 * the bound formula and its parts are constants, so their virtual calls go. That costs a class for each.
 */
final class InlinedFormula implements Formula {
    private final MethodHandle handle;

    InlinedFormula(Formula formula) {
        try {
            handle = MethodHandles.lookup()
                    .findVirtual(Formula.class, "value", MethodType.methodType(double.class, Context.class))
                    .bindTo(formula);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public double value(Context context) {
        try {
            return (double) handle.invokeExact(context);
        } catch (RuntimeException | Error passedOn) {
            throw passedOn;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

package verse.script.python;

import verse.script.data.Block;

/**
 * A driver's expression, or a part of it, worked out without Python's objects and frames. Where Python would raise an
 * error or leave the numbers that a double holds, it gives NaN, and the caller asks Python.
 */
@FunctionalInterface
interface Formula {
    /** One driver's state. */
    final class Context {
        final Block self;

        /** Whether Python would have an integer for the value that was given last. */
        boolean whole;

        Context(Block self) {
            this.self = self;
        }

        double real(double value) {
            whole = false;
            return value;
        }

        double integer(double value) {
            whole = true;
            return Math.abs(value) < 0x1p53 ? value : Double.NaN;
        }

        double truth(boolean value) {
            whole = true;
            return value ? 1 : 0;
        }
    }

    record Constant(double number, boolean whole) implements Formula {
        @Override
        public double value(Context context) {
            context.whole = whole;
            return number;
        }
    }

    double value(Context context);
}

package verse.script.python;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyList;
import org.python.core.PyObject;
import verse.cli.Terminal;

/** The calls of operators that other clients have sent. Each is a job, unless a script that waits takes it first. */
final class OperatorCalls {
    private record Call(String group, String name, List<Object> arguments) {
        void run() {
            Interpreter.session(
                    "call_operator",
                    Strings.toPython(group),
                    Strings.toPython(name),
                    new PyList(arguments.stream()
                            .map(value -> value instanceof String text
                                    ? Strings.toPython(text)
                                    : value instanceof List<?> cells ? new PyList(cells) : Py.java2py(value))
                            .toArray(PyObject[]::new)));
        }
    }

    /** Calls can come faster than they are done. */
    private static final int MAX_WAITING = 1000;

    private final Interpreter python;
    private final BlockingQueue<Call> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicBoolean scheduled = new AtomicBoolean();

    OperatorCalls(Interpreter python) {
        this.python = python;
    }

    /** Any thread may give one. */
    void take(String group, String name, List<Object> arguments) {
        if (!waiting.offer(new Call(group, name, arguments)) && dropped.getAndIncrement() == 0) {
            python.tell("scripting: " + MAX_WAITING + " calls are waiting, so further ones are dropped, from " + group
                    + "." + name + " on\n");
        }
        schedule();
    }

    /** A call that fails is reported, and the script that waits goes on. */
    void runWaiting() {
        for (int left = waiting.size(); left > 0; left--) {
            try {
                runNext();
            } catch (PyException failed) {
                if (python.isStopping()) {
                    throw failed;
                }
                python.tell(Tracebacks.format(failed));
            }
        }
    }

    private void schedule() {
        if (!scheduled.getAndSet(true)) {
            python.submit(() -> {
                scheduled.set(false);
                if (waiting.size() > 1) {
                    schedule();
                }
                runNext();
            });
        }
    }

    private void runNext() {
        Call call = waiting.poll();
        if (waiting.isEmpty() && dropped.get() > 0) {
            python.tell("scripting: dropped " + Terminal.count(dropped.getAndSet(0), "operator call") + "\n");
        }
        if (call != null) {
            call.run();
        }
    }
}

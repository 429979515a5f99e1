package verse.viewer.edit;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import verse.Internal;
import verse.Worker;
import verse.cli.HostLink;
import verse.client.Session;
import verse.formats.world.UndoStack;
import verse.viewer.model.LiveWorld;
import verse.wire.Command;

/** Carries out the user's edits in their order, away from the window's thread. Each waits for the one before, so that quick presses add up. */
@Internal
public final class Editor implements AutoCloseable {
    /** An edit of the selection. */
    @FunctionalInterface
    public interface ObjectEdit {
        void run(ObjectEdits object) throws IOException;
    }

    @FunctionalInterface
    private interface Job {
        void run(UndoStack stack) throws IOException;
    }

    private final HostLink link;
    private final LiveWorld world;
    private final Consumer<String> notes;
    private final Worker worker = new Worker("edits");
    private final AtomicReference<List<Command>> dragged = new AtomicReference<>(List.of());

    /** The worker owns this. A new login has other ids, and so starts a new stack. */
    private final Map<Session, UndoStack> stacks = new HashMap<>();

    /** The notes may come on any thread. */
    public Editor(HostLink link, LiveWorld world, Consumer<String> notes) {
        this.link = link;
        this.world = world;
        this.notes = notes;
    }

    /** The label names the edit when it is undone. */
    public void perform(String label, UndoStack.Edit edit) {
        submit(stack -> stack.perform(label, edit));
    }

    public void change(String label, int object, ObjectEdit edit) {
        if (object == Command.NONE) {
            notes.accept("select an object first: click it, or use the right button's menu");
        } else {
            perform(label, transaction -> edit.run(new ObjectEdits(transaction, object)));
        }
    }

    public void change(String label, ObjectEdit edit) {
        change(label, world.selected(), edit);
    }

    /** Shows a step of a drag to everybody. Steps that the link has no time for are skipped. */
    public void drag(List<Command> values) {
        if (dragged.getAndSet(values).isEmpty()) {
            worker.submit(() -> link.session()
                    .orElseThrow()
                    .send(dragged.getAndSet(List.of()).toArray(Command[]::new)));
        }
    }

    public void undo() {
        submit(stack -> tell(stack.undo(), "undo", "undone"));
    }

    public void redo() {
        submit(stack -> tell(stack.redo(), "redo", "redone"));
    }

    /** Runs a job once the edits so far are done. */
    public void afterwards(Runnable job) {
        worker.submit(job);
    }

    /** A key that was pressed just before quitting still counts. */
    @Override
    public void close() {
        worker.finish();
    }

    private void tell(Optional<UndoStack.Outcome> outcome, String verb, String done) {
        notes.accept(outcome.map(result -> !result.changed()
                        ? "not " + done + ", since somebody has changed it: " + result.label()
                        : done + ": " + result.label()
                                + (result.spared() ? ", but for what somebody has changed since" : ""))
                .orElse("there is nothing to " + verb));
    }

    private void submit(Job job) {
        Session session = link.session().orElseThrow();
        if (!session.isConnected()) {
            notes.accept("there is no host to change");
            return;
        }
        worker.submit(() -> {
            stacks.keySet().retainAll(Set.of(session));
            try {
                job.run(stacks.computeIfAbsent(session, UndoStack::new));
            } catch (IOException | IllegalArgumentException failed) {
                notes.accept(String.valueOf(failed.getMessage()));
            }
        });
    }
}

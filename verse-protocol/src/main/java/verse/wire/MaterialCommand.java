package verse.wire;

/** Commands for material nodes. */
public sealed interface MaterialCommand extends Command {
    record FragmentSet(int node, int id, Fragment fragment) implements MaterialCommand, Creation<FragmentSet> {
        @Override
        public FragmentSet withId(int newId) {
            return new FragmentSet(node, newId, fragment);
        }
    }

    record FragmentDestroy(int node, int id) implements MaterialCommand {}
}

package verse.wire;

/** Commands for material nodes. */
public sealed interface MaterialCommand extends Command {
    /**
     * Adds a fragment to a material, or replaces one.
     *
     * @param node the material node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param fragment what it computes, and from which other fragments
     */
    record FragmentSet(int node, int id, Fragment fragment) implements MaterialCommand, Creation<FragmentSet> {
        @Override
        public FragmentSet withId(int newId) {
            return new FragmentSet(node, newId, fragment);
        }
    }

    /**
     * Removes a fragment. Others that name it keep the dangling id.
     *
     * @param node the material node's id
     * @param id the fragment's id
     */
    record FragmentDestroy(int node, int id) implements MaterialCommand {}
}

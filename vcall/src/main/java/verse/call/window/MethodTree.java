package verse.call.window;

import atlantafx.base.theme.Styles;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableView;
import org.jspecify.annotations.Nullable;
import verse.cli.Terminal;
import verse.formats.call.Target;

/** Object nodes, their groups and their methods. Items last, so what is open and selected stays so. */
final class MethodTree extends TreeTableView<Row> {
    /** In a larger world, nodes start closed. */
    private static final int MAX_OPEN_NODES = 100;

    private static final Comparator<Row> BY_ID = Comparator.comparingLong(Row::id);

    private final Map<Long, TreeItem<Row>> nodes = new HashMap<>();
    private Comparator<TreeItem<Row>> order = Comparator.comparing(TreeItem::getValue, BY_ID);
    private boolean changing;
    private int methods;

    MethodTree(Consumer<Target> chosen) {
        super(new TreeItem<>(Row.ROOT));
        setId("tree");
        setShowRoot(false);
        setFixedCellSize(26);
        getStyleClass().add(Styles.DENSE);
        setPlaceholder(new Label("No objects"));
        TreeTableColumn<Row, String> ids = column("ID", row -> Long.toString(row.id()));
        ids.setMinWidth(110);
        ids.setMaxWidth(160);
        getColumns().addAll(List.of(ids, column("Name", row -> Terminal.safe(row.name()))));
        setMinWidth(260);
        setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_LAST_COLUMN);
        setSortPolicy(table -> {
            boolean byName = !getSortOrder().isEmpty() && !getSortOrder().get(0).equals(ids);
            Comparator<Row> rising = byName
                    ? Comparator.comparing(Row::name, String.CASE_INSENSITIVE_ORDER)
                            .thenComparing(BY_ID)
                    : BY_ID;
            boolean falling = !getSortOrder().isEmpty()
                    && getSortOrder().get(0).getSortType() == TreeTableColumn.SortType.DESCENDING;
            order = Comparator.comparing(TreeItem::getValue, falling ? rising.reversed() : rising);
            keepingSelection(() -> sortBelow(getRoot()));
            return true;
        });
        getSelectionModel().selectedItemProperty().addListener((property, before, item) -> {
            if (!changing && item != null) {
                Optional.ofNullable(item.getValue().target()).ifPresent(chosen);
            }
        });
    }

    String summary() {
        return Terminal.count(nodes.size(), "object") + ", " + Terminal.count(methods, "method");
    }

    /** Sorts by the other column, for those without a mouse. */
    void sortNext() {
        getSortOrder()
                .setAll(List.of(
                        getColumns().get(getSortOrder().contains(getColumns().get(1)) ? 0 : 1)));
    }

    void clear() {
        keepingSelection(getRoot().getChildren()::clear);
        nodes.clear();
        methods = 0;
    }

    /** An empty row says that the node is gone, or no object. */
    void update(Map<Long, Optional<Row>> changes) {
        Map<Long, Optional<Row>> real = new HashMap<>(changes);
        real.entrySet()
                .removeIf(change -> change.getValue()
                        .equals(Optional.ofNullable(nodes.get(change.getKey())).map(TreeItem::getValue)));
        if (!real.isEmpty()) {
            keepingSelection(() -> {
                boolean open = nodes.size() + real.size() <= MAX_OPEN_NODES;
                real.forEach((id, row) -> nodes.compute(id, (any, item) -> {
                    methods +=
                            row.map(MethodTree::methodsIn).orElse(0) - (item == null ? 0 : methodsIn(item.getValue()));
                    return row.map(now -> merge(item, now, open)).orElse(null);
                }));
                arrange(getRoot(), nodes.values());
            });
        }
    }

    /** Every item, in the order shown, also those that are folded away. */
    Stream<TreeItem<Row>> items() {
        Stream.Builder<TreeItem<Row>> all = Stream.builder();
        collect(getRoot(), all);
        return all.build();
    }

    void reveal(TreeItem<Row> item) {
        for (TreeItem<Row> above = item.getParent(); above != null; above = above.getParent()) {
            above.setExpanded(true);
        }
        int row = getRow(item);
        getSelectionModel().clearAndSelect(row);
        scrollTo(Math.max(0, row - 3));
    }

    private TreeItem<Row> merge(@Nullable TreeItem<Row> known, Row row, boolean open) {
        TreeItem<Row> item = known == null ? new TreeItem<>(row) : known;
        item.setValue(row);
        if (!row.children().isEmpty() || !item.isLeaf()) {
            Map<Long, TreeItem<Row>> old = item.getChildren().stream()
                    .collect(Collectors.toMap(child -> child.getValue().id(), child -> child));
            boolean wasLeaf = item.isLeaf();
            arrange(
                    item,
                    row.children().stream()
                            .map(child -> merge(old.get(child.id()), child, true))
                            .toList());
            item.setExpanded(wasLeaf ? open : item.isExpanded());
        }
        return item;
    }

    private void sortBelow(TreeItem<Row> item) {
        if (!item.isLeaf()) {
            item.getChildren().forEach(this::sortBelow);
            arrange(item, item.getChildren());
        }
    }

    private void arrange(TreeItem<Row> parent, Collection<TreeItem<Row>> children) {
        List<TreeItem<Row>> sorted = children.stream().sorted(order).toList();
        if (!sorted.equals(parent.getChildren())) {
            parent.getChildren().setAll(sorted);
        }
    }

    /** The table would move the selection to a neighbour, and count all its rows again for each item that changes. */
    private void keepingSelection(Runnable change) {
        TreeItem<Row> selected = getSelectionModel().getSelectedItem();
        changing = true;
        getSelectionModel().clearSelection();
        getRoot().setExpanded(false);
        change.run();
        getRoot().setExpanded(true);
        int row = selected == null ? -1 : getRow(selected);
        if (row >= 0 && Objects.equals(selected, getTreeItem(row))) {
            getSelectionModel().clearAndSelect(row);
        } else {
            getSelectionModel().clearSelection();
        }
        changing = false;
    }

    private static void collect(TreeItem<Row> parent, Consumer<TreeItem<Row>> all) {
        if (!parent.isLeaf()) {
            parent.getChildren().forEach(child -> {
                all.accept(child);
                collect(child, all);
            });
        }
    }

    private static int methodsIn(Row node) {
        return node.children().stream()
                .mapToInt(group -> group.children().size())
                .sum();
    }

    private static TreeTableColumn<Row, String> column(String title, Function<Row, String> text) {
        TreeTableColumn<Row, String> column = new TreeTableColumn<>(title);
        column.setId(title.toLowerCase(Locale.ROOT) + "-column");
        column.setCellValueFactory(cell -> cell.getValue().valueProperty().map(text));
        return column;
    }
}

package verse.fx;

import atlantafx.base.theme.Styles;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import verse.Internal;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.net.HostAddress;

/** The host's address and status, reconnection, and the choice of theme. */
@Internal
public final class ConnectionBar extends HBox {
    private final HostLink link;
    private final TextField address = new TextField();
    private final Label status = new Label();

    /** A tool that holds things of one world cannot move to another. */
    public ConnectionBar(HostLink link, boolean movable) {
        super(8);
        this.link = link;
        address.setId("host");
        address.setText(link.address().toString());
        address.setPrefColumnCount(14);
        address.setEditable(movable);
        address.setOnAction(event -> connect());
        Label label = new Label(movable ? "_Host" : "Host");
        label.setMnemonicParsing(movable);

        label.setLabelFor(address);
        CheckBox retry = new CheckBox("Reconnect");
        retry.setSelected(link.isRetrying());
        retry.setOnAction(event -> link.setRetrying(retry.isSelected()));
        status.setId("status");
        status.setMaxWidth(Double.MAX_VALUE);
        setHgrow(status, Priority.ALWAYS);
        getChildren()
                .addAll(
                        label,
                        address,
                        Controls.button("connect", "Connect", this::connect),
                        retry,
                        status,
                        Controls.button("theme", "Light / dark", Windows::switchTheme));
        Stream.of(label, retry).forEach(control -> control.setMinWidth(USE_PREF_SIZE));
        setAlignment(Pos.CENTER_LEFT);
        setPadding(new Insets(6, 10, 6, 10));
        link.observe(() -> Platform.runLater(this::showStatus));
        showStatus();
    }

    private void connect() {
        try {
            link.switchTo(HostAddress.parse(address.getText().strip()));
        } catch (IllegalArgumentException wrong) {
            show(String.valueOf(wrong.getMessage()), false);
        }
    }

    private void showStatus() {
        show(link.status(), link.isConnected());
    }

    private void show(String text, boolean good) {
        status.setText(Terminal.safe(text));
        status.getStyleClass().setAll("label", good ? Styles.SUCCESS : Styles.DANGER);
    }
}

package verse.client;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.PartKind;
import verse.wire.TagValue;

/** Sets a tag by the names of its group and itself. */
final class Tagging {
    private Tagging() {}

    static CompletableFuture<Void> set(LoginSession talk, int node, String group, String name, TagValue value) {
        Codec.check(new Tag(node, 0, 0, name, value));
        if (talk.control().isReadOnly() && node != talk.avatar()) {
            return CompletableFuture.failedFuture(
                    new IOException("the host takes no tag, because the user is read-only"));
        }
        return talk.checked(() -> send(talk, node, group, name, value));
    }

    private static CompletableFuture<Void> send(
            LoginSession talk, int node, String group, String name, TagValue value) {
        return talk.create(new TagGroupCreate(node, Command.ANY, group))
                .thenCompose(created -> {
                    talk.follow(node, PartKind.TAG_GROUP, created.id());
                    return talk.settled()
                            .thenCompose(settled -> talk.await(scene -> Optional.of(existingId(scene, created, name))))
                            .thenApply(id -> new Tag(node, created.id(), id, name, value));
                })
                .thenCompose(tag -> {
                    talk.send(List.of(tag));
                    return talk.settled();
                });
    }

    private static int existingId(Scene scene, TagGroupCreate group, String name) {
        return scene.node(group.node())
                .flatMap(node -> node.tagGroup(group.name()))
                .flatMap(found -> found.tag(name))
                .map(Tag::id)
                .orElse(Command.ANY);
    }
}

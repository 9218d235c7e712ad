package io.tidegraph.txn.internal.power;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Follows the calls of a trace, and knows at each moment what is durable and what a power cut could take. */
public final class SimulatedDisk {
    private final Path root;
    private final FolderNode top = new FolderNode();
    /** The ends of the syncs that are under way, by thread. */
    private final Map<Long, Runnable> syncs = new HashMap<>();

    /** A disk for calls under {@code root}, on which all of {@code start} is durable. */
    public SimulatedDisk(Path root, Image start) {
        this.root = root;
        start.folders.stream().skip(1).forEach(path -> addDurably(Path.of(root + path), new FolderNode()));
        start.files.forEach((path, contents) ->
                addDurably(Path.of(root + path), new FileNode(contents.start(), contents.length())));
    }

    public void apply(Call call) {
        switch (call.kind()) {
            case CREATE -> parent(call).add(call.name(), new FileNode(new byte[0], 0));
            case MAKE_FOLDER -> parent(call).add(call.name(), new FolderNode());
            case LINK -> parent(call).add(call.name(), find(call.source()));
            case DELETE -> parent(call).delete(call.name());
            case RENAME -> {
                assertThat(call.source().getParent())
                        .as("Only renames within a folder are simulated")
                        .isEqualTo(call.path().getParent());
                parent(call).rename(call.source().getFileName().toString(), call.name());
            }
            case WRITE, WRITE_ZEROS -> file(call).write(call.offset(), call.length(), call.data());
            case TRUNCATE -> file(call).truncate(call.offset());
            case START_SYNC -> syncs.put(call.thread(), startSync(call));
            case END_SYNC -> syncs.remove(call.thread()).run();
            case SYNC_LAST_WRITE -> file(call).syncLastWrite();
        }
    }

    public Image cut(Luck luck) {
        Image image = new Image();
        top.cut("", luck, image);
        return image;
    }

    /** RocksDB points to a new manifest before it syncs the folder, since common file systems sync a new file's name with it. */
    private Runnable startSync(Call call) {
        Runnable contents = find(call.path()).startSync();
        return !call.name().startsWith("MANIFEST-")
                ? contents
                : () -> {
                    contents.run();
                    parent(call).keepName(call.name());
                };
    }

    private FolderNode parent(Call call) {
        return (FolderNode) find(call.path().getParent());
    }

    private FileNode file(Call call) {
        return (FileNode) find(call.path());
    }

    private Node<?> find(Path path) {
        if (path.equals(root)) {
            return top;
        }
        FolderNode parent = (FolderNode) find(path.getParent());
        return requireNonNull(parent.entries.get(path.getFileName().toString()), () -> "No call made " + path);
    }

    private void addDurably(Path path, Node<?> node) {
        FolderNode parent = (FolderNode) find(path.getParent());
        parent.add(path.getFileName().toString(), node);
        parent.startSync().run();
    }
}

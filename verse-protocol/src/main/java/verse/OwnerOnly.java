package verse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.List;
import java.util.Set;

/** Keeps other users out of a file or folder: by its mode on POSIX systems, and by its access control list on Windows. */
@Internal
public final class OwnerOnly {
    private OwnerOnly() {}

    public static void restrict(Path path) throws IOException {
        boolean folder = Files.isDirectory(path);
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(folder ? "rwx------" : "rw-------"));
        } else if (hasAcl(path)) {
            AclEntry entry = AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(user(path))
                    .setPermissions(AclEntryPermission.values())
                    .setFlags(folder ? Set.of(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT) : Set.of())
                    .build();
            acl(path).setAcl(List.of(entry));
        }
    }

    /** Returns a new temporary file, which on Windows has its folder's list, with that of the file that it will replace. */
    static Path guardDraft(Path draft, Path file) throws IOException {
        if (hasAcl(draft) && Files.exists(file)) {
            acl(draft).setAcl(acl(file).getAcl());
        } else if (hasAcl(draft)) {
            restrict(draft);
        }
        return draft;
    }

    /** A FAT drive has none. */
    private static boolean hasAcl(Path path) throws IOException {
        return path.getFileSystem().supportedFileAttributeViews().contains("acl")
                && Files.getFileStore(path).supportsFileAttributeView("acl");
    }

    private static AclFileAttributeView acl(Path path) {
        return Files.getFileAttributeView(path, AclFileAttributeView.class);
    }

    /** What an elevated program makes belongs to the administrators, and its user could not read that later. */
    private static UserPrincipal user(Path path) throws IOException {
        try {
            return path.getFileSystem()
                    .getUserPrincipalLookupService()
                    .lookupPrincipalByName(System.getProperty("user.name"));
        } catch (UserPrincipalNotFoundException unknown) {
            return Files.getOwner(path);
        }
    }
}

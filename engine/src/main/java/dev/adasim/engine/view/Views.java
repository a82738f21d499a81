package dev.adasim.engine.view;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.security.Security;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens the files of a running nucleus for its users. */
public final class Views {
    private final Database database;
    private final Security security;
    private final Map<AdabasFile, Components> components = new HashMap<>();

    private final IntObjectHashMap<AdabasFile> userFiles = new IntObjectHashMap<>();
    private @Nullable Opened latest;

    private record Opened(AdabasFile file, Credentials credentials, FileView view) {}

    public Views(Database database) {
        this.database = database;
        security = Security.of(database);
    }

    /** A loaded file that users may name; for any other number, response 17. */
    public AdabasFile userFile(int number) {
        AdabasFile file = userFiles.get(number);
        if (file == null) {
            file = checkedFile(number);
            userFiles.put(number, file);
        }
        return file;
    }

    private AdabasFile checkedFile(int number) {
        int maxFiles = database.settings().maxFiles();
        if (number < 1 || number > maxFiles) {
            throw Response.FILE_NOT_AVAILABLE.because(
                    4, Words.of("There is no file %d. Give a number from 1 to MAXFILES=%d.", number, maxFiles));
        }
        AdabasFile file = database.file(number)
                .orElseThrow(() -> Response.FILE_NOT_AVAILABLE.because(
                        5, "File " + number + " is not loaded. Load it with ADALOD, or name another."));
        SystemFiles.requireOpenToUsers(file);
        if (file.anchorNumber() != number) {
            throw Response.FILE_NOT_AVAILABLE.because(
                    5,
                    Words.of(
                            "File %d is a component of an expanded file. Name its anchor, file %d.",
                            number, file.anchorNumber()));
        }
        return file;
    }

    /** Most calls want what the call before them had. */
    public FileView open(AdabasFile file, Credentials credentials) {
        if (latest == null
                || !latest.file().equals(file)
                || !latest.credentials().equals(credentials)) {
            latest = new Opened(file, credentials, viewOf(file, credentials));
        }
        return latest.view();
    }

    private FileView viewOf(AdabasFile file, Credentials credentials) {
        return new FileView(
                components.computeIfAbsent(file, this::componentsOf),
                Owner.of(file, credentials.ownerId()),
                security.permit(file, credentials.password()),
                credentials.cipherCode());
    }

    /** The number of the physical file in which an ISN of a file lies. */
    public int componentNumber(int file, long isn) {
        return database.file(file)
                .map(named -> components
                        .computeIfAbsent(named, this::componentsOf)
                        .of(isn)
                        .number())
                .orElse(file);
    }

    private Components componentsOf(AdabasFile file) {
        return file.settings().features().expansion().isPresent()
                ? new ExpandedFile(database.componentsOf(file))
                : new SingleFile(file);
    }
}

package dev.adasim.engine.user;

import static java.util.Objects.requireNonNull;

import dev.adasim.engine.query.Dialect;
import dev.adasim.engine.query.FileUsage;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.transaction.RecordId;
import dev.adasim.engine.transaction.Transaction;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A user queue element: what the nucleus knows of one user between its commands. */
public final class User {
    /** The ETID of a user that gave none. */
    public static final long NO_ETID = 0;

    public enum Type {
        ACCESS_ONLY,
        ET,
        /** Has files to itself and updates them without transactions. */
        EXCLUSIVE
    }

    /**
     * What OP set up.
     *
     * @param restricted whether the user is confined to the files it listed
     */
    public record Profile(
            Type type,
            long etid,
            boolean restricted,
            Duration transactionLimit,
            Duration inactivityLimit,
            long mostHolds,
            long mostCommandIds) {
        public Profile as(Type newType) {
            return new Profile(newType, etid, restricted, transactionLimit, inactivityLimit, mostHolds, mostCommandIds);
        }
    }

    private final String name;
    final Map<Integer, FileUsage> files = new TreeMap<>();
    final Set<RecordId> holds = new LinkedHashSet<>();

    @Nullable
    Profile profile;

    @Nullable
    ResponseException unreported;

    @Nullable
    RecordId awaited;

    @Nullable
    Instant transactionStart;

    Instant lastActive = Instant.EPOCH;
    Transaction transaction = newTransaction();
    boolean awaitsShare;
    boolean inCommand;
    boolean awaitsLog;
    long backouts;
    private boolean inGlobalTransaction;
    private String owner = "";
    private Dialect dialect = Dialect.PLAIN;
    private long transactionNumber;
    private byte[] etData = {};
    private long commands;
    private long ios;

    public User(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public boolean isOpen() {
        return profile != null;
    }

    public Profile profile() {
        return requireNonNull(profile);
    }

    public Transaction transaction() {
        return transaction;
    }

    public List<RecordId> holds() {
        return List.copyOf(holds);
    }

    public boolean holds(RecordId record) {
        return holds.contains(record);
    }

    /** Whether a file is on its list for this usage or a higher one. */
    public boolean lists(int file, FileUsage usage) {
        FileUsage listed = files.get(file);
        return listed != null && listed.compareTo(usage) >= 0;
    }

    public boolean hasExclusive(int file) {
        return files.get(file) == FileUsage.EXU || files.get(file) == FileUsage.EXF;
    }

    public boolean hasExclusiveFiles() {
        return files.keySet().stream().anyMatch(this::hasExclusive);
    }

    /** Whether it has updates or holds that wait for an ET. */
    public boolean isInTransaction() {
        return transaction.hasUpdates() || !holds.isEmpty();
    }

    /** How often the nucleus has backed it out unasked. */
    public long backouts() {
        return backouts;
    }

    /** Gives, once, the response 9 of a backout that happened between its commands. */
    public @Nullable ResponseException takeUnreported() {
        ResponseException response = unreported;
        unreported = null;
        return response;
    }

    public boolean isInGlobalTransaction() {
        return inGlobalTransaction;
    }

    public void setInGlobalTransaction(boolean associated) {
        inGlobalTransaction = associated;
    }

    /** While its ET is being written, no time limit may touch it. */
    public void setAwaitsLog(boolean waiting) {
        awaitsLog = waiting;
    }

    /** The owner ID that its profile had at OP; empty if none. */
    public String owner() {
        return owner;
    }

    public void setOwner(String ownerId) {
        owner = ownerId;
    }

    /** The time zone and encodings that it named at OP. */
    public Dialect dialect() {
        return dialect;
    }

    public void setDialect(Dialect chosen) {
        dialect = chosen;
    }

    public void becomeEtUser() {
        profile = profile().as(Type.ET);
    }

    /** Of its last transaction with updates. */
    public long transactionNumber() {
        return transactionNumber;
    }

    public void countTransaction() {
        transactionNumber++;
    }

    /** The ET data of a user without an ETID, which lasts as long as its session. */
    public byte[] etData() {
        return etData;
    }

    public void setEtData(byte[] data) {
        etData = data.clone();
    }

    public long commands() {
        return commands;
    }

    public long ios() {
        return ios;
    }

    public void countCommand(long itsIos) {
        commands++;
        ios += itsIos;
    }

    Transaction newTransaction() {
        return new Transaction(() -> new Transaction.Owner(
                name, profile == null ? NO_ETID : profile.etid(), profile != null && profile.type() == Type.EXCLUSIVE));
    }

    void forgetSession() {
        profile = null;
        owner = "";
        dialect = Dialect.PLAIN;
        files.clear();
        transactionNumber = 0;
        etData = new byte[0];
        commands = 0;
        ios = 0;
    }
}

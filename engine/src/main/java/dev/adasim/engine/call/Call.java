package dev.adasim.engine.call;

import dev.adasim.annotation.Internal;
import dev.adasim.ckd.text.CodePage;
import dev.adasim.engine.architecture.Architecture;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.error.BadInputException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One direct call: the fields of a control block and its buffers, going in and coming back. Like a control block it is
 * mutable and may be issued again, which is how a sequential read goes on.
 *
 * <pre>{@code Call.of("S1").file(11).searchBuffer("AE,5.").valueBuffer("SMITH").isnBufferSize(8)}</pre>
 *
 * <p>Text given for a buffer of bytes is converted to EBCDIC, code page 37, or for an ASCII caller to ISO 8859-1.
 */
public final class Call {
    /** The command ID that asks the nucleus to generate one. */
    public static final int GENERATE_COMMAND_ID = 0xFFFFFFFF;

    private static final int OPTIONS = 8;
    private static final int ADDITIONS_BYTES = 8;
    private static final int BLANK_COMMAND_ID = 0x40404040;
    private static final byte[] BLANKS = padded("", ADDITIONS_BYTES);

    private static final Set<Response> KEEP_THEIR_ANSWER =
            Set.of(Response.WARNING, Response.PARTLY_DONE, Response.HOLD_REFUSED);

    private String command;
    private Architecture architecture = Architecture.MAINFRAME;
    private int file;
    private long isn;
    private long isnLowerLimit;
    private long isnQuantity;
    private int commandId;
    private final char[] options = " ".repeat(OPTIONS).toCharArray();
    private byte[] additions1 = BLANKS;
    private byte[] additions3 = BLANKS;
    private byte[] additions4 = BLANKS;
    private byte[] additions5 = BLANKS;

    private final List<BufferSet> bufferSets = new ArrayList<>(List.of(new BufferSet(0)));
    private String searchBuffer = "";
    private byte[] valueBuffer = {};
    private final Buffer isnBuffer = new Buffer("ISN buffer", 2);

    private int response;
    private int subcode;
    private String message = "";
    private long compressedLength;
    private long decompressedLength;
    private Duration commandTime = Duration.ZERO;
    private @Nullable Input input;

    /** The fields that a refusal gives back as they came. */
    @SuppressWarnings("ArrayRecordComponent") // additions are replaced, never changed
    private record Input(long isn, long isnLowerLimit, long isnQuantity, int commandId, byte[] additions1) {}

    private Call(String command) {
        this.command = command;
    }

    public static Call of(String command) {
        return new Call(command);
    }

    /** A call whose field values, in the record and value buffers, have another machine's form. */
    public static Call of(String command, Architecture caller) {
        return of(command).architecture(caller);
    }

    public String command() {
        return command;
    }

    public Call command(String code) {
        command = code;
        return this;
    }

    public Architecture architecture() {
        return architecture;
    }

    /** The form of the field values in the record and value buffers, which the nucleus converts from and to. */
    @Internal
    public Call architecture(Architecture caller) {
        architecture = caller;
        return this;
    }

    public int file() {
        return file;
    }

    public Call file(int number) {
        file = number;
        return this;
    }

    public long isn() {
        return isn;
    }

    public Call isn(long value) {
        isn = value;
        return this;
    }

    public long isnLowerLimit() {
        return isnLowerLimit;
    }

    public Call isnLowerLimit(long value) {
        isnLowerLimit = value;
        return this;
    }

    public long isnQuantity() {
        return isnQuantity;
    }

    public Call isnQuantity(long value) {
        isnQuantity = value;
        return this;
    }

    /** The four bytes of the command ID. */
    public int commandId() {
        return commandId;
    }

    public Call commandId(int bytes) {
        commandId = bytes;
        return this;
    }

    /** Up to four characters, padded with blanks. */
    public Call commandId(String text) {
        return commandId(ByteBuffer.wrap(padded(text, Integer.BYTES)).getInt());
    }

    /** False if the command ID is blank or zero. */
    @Internal
    public boolean hasCommandId() {
        return isCommandId(commandId);
    }

    /** False for four blanks or four zeros. */
    @Internal
    public static boolean isCommandId(int bytes) {
        return bytes != 0 && bytes != BLANK_COMMAND_ID;
    }

    /** Command option 1 to 8; a blank if it is not set. */
    public char option(int number) {
        return options[number - 1];
    }

    public Call option(int number, char value) {
        options[number - 1] = value == 0 ? ' ' : value;
        return this;
    }

    public byte[] additions1() {
        return additions1.clone();
    }

    /** Additions 1 as text, without trailing blanks or zeros. */
    @Internal
    public String additions1Text() {
        return CodePage.IBM037.decode(additions1).replace('\0', ' ').stripTrailing();
    }

    public Call additions1(byte[] bytes) {
        additions1 = padded(bytes, ADDITIONS_BYTES);
        return this;
    }

    public Call additions1(String text) {
        return additions1(CodePage.IBM037.encode(text));
    }

    /** The password. */
    public byte[] additions3() {
        return additions3.clone();
    }

    public Call additions3(byte[] bytes) {
        additions3 = padded(bytes, ADDITIONS_BYTES);
        return this;
    }

    /** The cipher code; for S9 a command ID, for OP the user's limits. */
    public byte[] additions4() {
        return additions4.clone();
    }

    public Call additions4(byte[] bytes) {
        additions4 = padded(bytes, ADDITIONS_BYTES);
        return this;
    }

    /** Additions 3 as text; empty if there is none. */
    @Internal
    public String password() {
        return textOf(additions3);
    }

    /** Additions 4 as text; empty if there is none. */
    @Internal
    public String cipherCode() {
        return textOf(additions4);
    }

    /** Additions 5 as a number. */
    @Internal
    public long formatId() {
        return ByteBuffer.wrap(additions5).getLong();
    }

    /** The format ID. */
    public byte[] additions5() {
        return additions5.clone();
    }

    public Call additions5(byte[] bytes) {
        additions5 = padded(bytes, ADDITIONS_BYTES);
        return this;
    }

    /** Every set of format, record and multifetch buffers; there is at least one. */
    @Internal
    public List<BufferSet> bufferSets() {
        return Collections.unmodifiableList(bufferSets);
    }

    @Internal
    public int bufferSetCount() {
        return bufferSets.size();
    }

    /** The set with this index, counted from 0; it is added if the call has fewer. */
    public BufferSet bufferSet(int index) {
        while (bufferSets.size() <= index) {
            bufferSets.add(new BufferSet(bufferSets.size()));
        }
        return bufferSets.get(index);
    }

    public String formatBuffer() {
        return bufferSet(0).format();
    }

    public Call formatBuffer(String text) {
        bufferSet(0).format(text);
        return this;
    }

    public Buffer recordBuffer() {
        return bufferSet(0).record();
    }

    public Call recordBuffer(byte[] bytes) {
        recordBuffer().send(bytes);
        return this;
    }

    public Call recordBuffer(String text) {
        // The record buffer of OP holds no field values, and is never converted.
        return recordBuffer(command.equals("OP") ? CodePage.IBM037.encode(text) : inCallersCharacters(text));
    }

    public Call recordBufferSize(int bytes) {
        recordBuffer().size(bytes);
        return this;
    }

    public String searchBuffer() {
        return searchBuffer;
    }

    public Call searchBuffer(String text) {
        searchBuffer = text;
        return this;
    }

    public byte[] valueBuffer() {
        return valueBuffer;
    }

    public Call valueBuffer(byte[] bytes) {
        valueBuffer = bytes;
        return this;
    }

    public Call valueBuffer(String text) {
        return valueBuffer(inCallersCharacters(text));
    }

    /** Also takes the multifetch elements of a call that has no multifetch buffer. */
    public Buffer isnBuffer() {
        return isnBuffer;
    }

    public Call isnBuffer(byte[] bytes) {
        isnBuffer.send(bytes);
        return this;
    }

    public Call isnBufferSize(int bytes) {
        isnBuffer.size(bytes);
        return this;
    }

    /** The ISN buffer as it came back, read as unsigned four-byte numbers. */
    public List<Long> isns() {
        ByteBuffer received = ByteBuffer.wrap(isnBuffer.received());
        List<Long> isns = new ArrayList<>();
        while (received.remaining() >= Integer.BYTES) {
            isns.add(Integer.toUnsignedLong(received.getInt()));
        }
        return isns;
    }

    public int response() {
        return response;
    }

    public int subcode() {
        return subcode;
    }

    /** The reason for the response, in words; empty with response 0. */
    public String message() {
        return message;
    }

    /** The left half of Additions 2: the record's length in Data Storage. */
    public long compressedLength() {
        return compressedLength;
    }

    /** The right half of Additions 2: the bytes of the record buffer that were used. */
    public long decompressedLength() {
        return decompressedLength;
    }

    @Internal
    public Call recordLengths(long compressed, long decompressed) {
        compressedLength = compressed;
        decompressedLength = decompressed;
        return this;
    }

    /** Simulated time. */
    public Duration commandTime() {
        return commandTime;
    }

    @Internal
    public Call commandTime(Duration time) {
        commandTime = time;
        return this;
    }

    /** For the nucleus: forgets the last answer, and remembers the fields that a refusal must give back. */
    @Internal
    public void begin() {
        input = new Input(isn, isnLowerLimit, isnQuantity, commandId, additions1);
        response = 0;
        subcode = 0;
        message = "";
        clearAnswer();
    }

    /** For the nucleus: answers with a refusal. Except after 1, 2 and 145, the fields go back to how they came. */
    @Internal
    public void refuse(ResponseException refusal) {
        response = refusal.response().code();
        subcode = refusal.subcode();
        message = String.valueOf(refusal.getMessage());
        if (input == null || KEEP_THEIR_ANSWER.contains(refusal.response())) {
            return;
        }
        isn = input.isn();
        isnLowerLimit = input.isnLowerLimit();
        isnQuantity = input.isnQuantity();
        commandId = input.commandId();
        additions1 = input.additions1();
        clearAnswer();
    }

    private void clearAnswer() {
        recordLengths(0, 0);
        isnBuffer.clearAnswer();
        for (BufferSet set : bufferSets) {
            set.record().clearAnswer();
            set.multifetch().clearAnswer();
        }
    }

    private static String textOf(byte[] additions) {
        return Arrays.equals(additions, BLANKS)
                ? ""
                : CodePage.IBM037.decode(additions).replace('\0', ' ').strip();
    }

    private byte[] inCallersCharacters(String text) {
        return architecture.toCaller(CodePage.IBM037).text(CodePage.IBM037.encode(text));
    }

    private static byte[] padded(String text, int length) {
        return padded(CodePage.IBM037.encode(text), length);
    }

    private static byte[] padded(byte[] bytes, int length) {
        if (bytes.length > length) {
            throw new BadInputException("'%s' has %d bytes, but its control block field holds %d; shorten it"
                    .formatted(CodePage.IBM037.decode(bytes), bytes.length, length));
        }
        byte[] field = Arrays.copyOf(bytes, length);
        Arrays.fill(field, bytes.length, length, CodePage.BLANK);
        return field;
    }
}

package dev.adasim.ckd.text;

import dev.adasim.error.BadInputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** A single-byte EBCDIC code page. Each is a round trip over all 256 bytes: X'15' is NEL and X'25' is LF. */
public enum CodePage {
    IBM037(37, "IBM037"),
    IBM273(273, "IBM273"),
    IBM500(500, "IBM500"),
    IBM1047(1047, "IBM1047"),
    IBM1140(1140, "IBM01140");

    public static final byte BLANK = 0x40;

    private final int number;

    @SuppressWarnings("ImmutableEnumChecker") // Filled by the constructor and never handed out.
    private final char[] characters;

    @SuppressWarnings("ImmutableEnumChecker") // Likewise.
    private final short[] bytes;

    CodePage(int number, String javaName) {
        this.number = number;
        byte[] all = new byte[256];
        for (int value = 0; value < all.length; value++) {
            all[value] = (byte) value;
        }
        characters = new String(all, Charset.forName(javaName)).toCharArray();
        // Java maps both of these bytes to LF in most pages, which loses one of them.
        characters[0x15] = 0x85;
        characters[0x25] = '\n';
        int highest = new String(characters).chars().max().orElseThrow();
        bytes = new short[highest + 1];
        Arrays.fill(bytes, (short) -1);
        for (short value = 0; value < characters.length; value++) {
            bytes[characters[value]] = value;
        }
    }

    /** The page with this number, such as 37 or 1140. */
    public static CodePage of(int number) {
        for (CodePage page : values()) {
            if (page.number == number) {
                return page;
            }
        }
        throw new BadInputException("code page " + number + " is not known; use 37, 273, 500, 1047 or 1140");
    }

    public int number() {
        return number;
    }

    /** The byte for a character, from 0 to 255, or -1 if this page lacks it. */
    public int byteOf(int character) {
        return character < bytes.length ? bytes[character] : -1;
    }

    public char characterOf(byte value) {
        return characters[value & 0xFF];
    }

    /** Refuses a character that this page lacks. */
    public byte[] encode(String text) {
        // One copy and a pass over bytes are quicker than a pass over characters. What Latin-1 lacks becomes '?'.
        byte[] encoded = text.getBytes(StandardCharsets.ISO_8859_1);
        boolean doubtful = false;
        for (int index = 0; index < encoded.length; index++) {
            int value = bytes[encoded[index] & 0xFF];
            doubtful |= value < 0 || encoded[index] == '?';
            encoded[index] = (byte) value;
        }
        return doubtful ? encodeEach(text) : encoded;
    }

    private byte[] encodeEach(String text) {
        byte[] encoded = new byte[text.length()];
        for (int index = 0; index < encoded.length; index++) {
            int value = byteOf(text.charAt(index));
            if (value < 0) {
                throw lacks(text.codePointAt(index));
            }
            encoded[index] = (byte) value;
        }
        return encoded;
    }

    public String decode(byte[] encoded) {
        return decode(encoded, 0, encoded.length);
    }

    public String decode(byte[] encoded, int offset, int length) {
        char[] text = new char[length];
        for (int index = 0; index < length; index++) {
            text[index] = characterOf(encoded[offset + index]);
        }
        return new String(text);
    }

    private BadInputException lacks(int character) {
        if (character == TextEncoding.UNCLEAR) {
            return new BadInputException("a character is in an encoding that cannot be told; save the file as UTF-8");
        }
        String remedy = Arrays.stream(values())
                .filter(page -> page.byteOf(character) >= 0)
                .findFirst()
                .map(page -> "replace it, or use code page " + page.number)
                .orElse("replace it, or keep it in a field of format W");
        String name = Objects.requireNonNullElse(Character.getName(character), "unassigned");
        return new BadInputException("code page %d has no character '%s' (U+%04X, %s); %s"
                .formatted(number, Character.toString(character), character, name, remedy));
    }
}

package dev.adasim.engine.utility.tape;

import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.block.Names;
import java.util.zip.CRC32C;

/**
 * A kind of sequential data set: variable records with RDWs, each ending in a CRC-32C of its number and its bytes.
 *
 * <pre>
 * first record   the utility's name in EBCDIC (6), format version (2), a header of the utility's own
 * then           the utility's records, each starting with a mark other than X'C5'
 * last record    X'C5'
 * </pre>
 *
 * @param version the one that is written, and the highest that is read
 * @param origin what writes such data sets, as messages name it
 */
public record TapeFormat(String utility, int version, String origin) {
    static final byte END_MARK = (byte) 0xC5;
    static final int NAME_BYTES = 6;
    static final int HEADER_OFFSET = NAME_BYTES + Short.BYTES;

    byte[] magic() {
        return Names.encode(utility, NAME_BYTES);
    }

    static int checksum(long number, byte[] bytes, int length) {
        CRC32C sum = new CRC32C();
        byte[] place = new byte[Long.BYTES];
        Bytes.put(place, 0, Long.BYTES, number);
        sum.update(place);
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }
}
